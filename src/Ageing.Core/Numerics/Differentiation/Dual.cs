namespace Ageing.Numerics.Differentiation;

/// <summary>A value with its derivative in one direction. A dual of duals carries a second derivative.</summary>
internal readonly record struct Dual<T>(T Primal, T Slope) : IReal<Dual<T>>, IScalar
    where T : IReal<T>
{
    public bool IsZero => Primal.IsZero && Slope.IsZero;

    /// <summary>The innermost value; NaN unless that is a <see cref="Real"/>.</summary>
    public double Value =>
        Primal switch
        {
            Real real => real.Value,
            Dual<Real> dual => dual.Primal.Value,
            _ => double.NaN,
        };

    public static Dual<T> Constant(T value) => new(value, 0);

    public static implicit operator Dual<T>(double value) => new(value, 0);

    public static Dual<T> operator +(Dual<T> a, Dual<T> b) => new(a.Primal + b.Primal, a.Slope + b.Slope);

    public static Dual<T> operator -(Dual<T> a, Dual<T> b) => new(a.Primal - b.Primal, a.Slope - b.Slope);

    public static Dual<T> operator -(Dual<T> a) => new(-a.Primal, -a.Slope);

    public static Dual<T> operator *(Dual<T> a, Dual<T> b) =>
        new(a.Primal * b.Primal, a.Slope * b.Primal + a.Primal * b.Slope);

    public static Dual<T> operator /(Dual<T> a, Dual<T> b)
    {
        T quotient = a.Primal / b.Primal;
        return new(quotient, a.Slope / b.Primal - quotient * (b.Slope / b.Primal));
    }

    public static Dual<T> Exp(Dual<T> x)
    {
        T value = T.Exp(x.Primal);
        return new(value, value * x.Slope);
    }

    public static Dual<T> Sqrt(Dual<T> x)
    {
        T root = T.Sqrt(x.Primal);
        return new(root, 0.5 * x.Slope / root);
    }

    public static Dual<T> Log(Dual<T> x) => new(T.Log(x.Primal), x.Slope / x.Primal);

    public static Dual<T> Expm1(Dual<T> x) => new(T.Expm1(x.Primal), T.Exp(x.Primal) * x.Slope);

    public static Dual<T> Log1p(Dual<T> x) => new(T.Log1p(x.Primal), x.Slope / (1 + x.Primal));

    public static Dual<T> LogRatio(Dual<T> a, Dual<T> b) =>
        new(T.LogRatio(a.Primal, b.Primal), a.Slope / a.Primal - b.Slope / b.Primal);

    public static Dual<T> IfLess(Dual<T> a, Dual<T> b, Dual<T> then, Dual<T> otherwise) =>
        new(
            T.IfLess(a.Primal, b.Primal, then.Primal, otherwise.Primal),
            T.IfLess(a.Primal, b.Primal, then.Slope, otherwise.Slope)
        );

    public static Dual<T> Call(Routine routine, params ReadOnlySpan<Dual<T>> arguments)
    {
        var primals = new T[arguments.Length];
        for (int i = 0; i < primals.Length; i++)
            primals[i] = arguments[i].Primal;

        T value = T.Call(routine, primals);
        T slope = 0;
        for (int i = 0; i < primals.Length; i++)
        {
            if (!arguments[i].Slope.IsZero)
                slope += routine.Slope<T>(i, primals, value) * arguments[i].Slope;
        }
        return new(value, slope);
    }
}
