namespace Ageing.Numerics.Differentiation;

/// <summary>
/// A value with a running bound on its rounding error, to first order (Wilkinson 1963). The bound is NaN once the log
/// has been taken of something that overflowed, underflowed or cancelled.
/// </summary>
internal readonly record struct Tracked<T>(T Value, T Error) : IReal<Tracked<T>>
    where T : IReal<T>
{
    private const double Rounding = 1.2e-16;

    // What underflow may take. It is a normal double, since subnormal ones are slow.
    private const double Underflow = 1e-300;

    public bool IsZero => Value.IsZero && Error.IsZero;

    private T Size => Abs(Value);

    public static implicit operator Tracked<T>(double value) => new(value, 0);

    public static Tracked<T> operator -(Tracked<T> a) => new(-a.Value, a.Error);

    public static Tracked<T> operator +(Tracked<T> a, Tracked<T> b) => Rounded(a.Value + b.Value, a.Error + b.Error);

    public static Tracked<T> operator -(Tracked<T> a, Tracked<T> b) => Rounded(a.Value - b.Value, a.Error + b.Error);

    public static Tracked<T> operator *(Tracked<T> a, Tracked<T> b) =>
        Rounded(a.Value * b.Value, Times(a.Size, b.Error) + Times(b.Size, a.Error) + Underflow);

    public static Tracked<T> operator /(Tracked<T> a, Tracked<T> b)
    {
        T quotient = a.Value / b.Value;
        return Rounded(quotient, a.Error / b.Size + Abs(quotient) * Share(b.Error, b.Size) + Underflow);
    }

    public static Tracked<T> Exp(Tracked<T> x)
    {
        T value = T.Exp(x.Value);
        return Rounded(value, Grown(value, x.Error) + Underflow);
    }

    public static Tracked<T> Expm1(Tracked<T> x) => Rounded(T.Expm1(x.Value), Grown(T.Exp(x.Value), x.Error));

    public static Tracked<T> Log(Tracked<T> x) => Rounded(T.Log(x.Value), Share(x.Error, x.Size));

    public static Tracked<T> Log1p(Tracked<T> x) => Rounded(T.Log1p(x.Value), Share(x.Error, Abs(1 + x.Value)));

    public static Tracked<T> Sqrt(Tracked<T> x)
    {
        T root = T.Sqrt(x.Value);
        return Rounded(root, root * Share(x.Error, x.Size));
    }

    public static Tracked<T> LogRatio(Tracked<T> a, Tracked<T> b) =>
        Rounded(T.LogRatio(a.Value, b.Value), Share(a.Error, a.Size) + Share(b.Error, b.Size) + Rounding);

    public static Tracked<T> IfLess(Tracked<T> a, Tracked<T> b, Tracked<T> then, Tracked<T> otherwise) =>
        new(
            T.IfLess(a.Value, b.Value, then.Value, otherwise.Value),
            T.IfLess(a.Value, b.Value, then.Error, otherwise.Error)
        );

    // The slopes of a routine with several arguments are costly, so there it is taken to be well conditioned.
    public static Tracked<T> Call(Routine routine, params ReadOnlySpan<Tracked<T>> arguments)
    {
        var values = new T[arguments.Length];
        T share = Routine.Rounding;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = arguments[i].Value;
            share += arguments[i].Error / (1 + arguments[i].Size);
        }
        T value = T.Call(routine, values);
        if (arguments is not [var only] || only.Error.IsZero)
            return new(value, Abs(value) * share);
        return new(value, Routine.Rounding * Abs(value) + Abs(routine.Slope<T>(0, values, value)) * only.Error);
    }

    private static Tracked<T> Rounded(T value, T error) => new(value, error + Rounding * Abs(value));

    // An infinite size does not make an exact factor wrong.
    private static T Times(T size, T error) => error.IsZero ? error : T.IfLess(0, error, size * error, error);

    // The exponential of a log that has overflowed to −∞ is simply zero.
    private static T Grown(T slope, T error) =>
        T.IfLess(double.MaxValue, error, slope * double.MaxValue, slope * error);

    private static T Share(T error, T size) =>
        error.IsZero ? error : T.IfLess(0, error, T.IfLess(error, 0.5 * size, error / size, double.NaN), error);
}
