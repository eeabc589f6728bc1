using Ageing.Numerics.Differentiation;

namespace Ageing.Numerics.Numbers;

/// <summary>
/// A number that a formula can run on. A formula written once over this interface gives values
/// (<see cref="Real"/>), eight values at a time (<see cref="Lanes"/>), exact derivatives (<see cref="Dual{T}"/>)
/// and a recording of itself (<see cref="Term"/>).
/// </summary>
internal interface IReal<T>
    where T : IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T Exp(T x);
    static abstract T Log(T x);
    static abstract T Expm1(T x);
    static abstract T Log1p(T x);
    static abstract T Sqrt(T x);

    /// <summary>log(a/b), also where the quotient would overflow.</summary>
    static abstract T LogRatio(T a, T b);

    /// <summary>
    /// The only branch that a formula has. Both arms are computed, and a NaN in the arm not taken does no harm.
    /// </summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary>Applies a function that has to loop, and so cannot be written with the members above.</summary>
    static abstract T Call(Routine routine, params ReadOnlySpan<T> arguments);

    /// <summary>Whether this is known to be exactly zero, so that a derivative's term can be left out.</summary>
    bool IsZero { get; }
}

/// <summary>A number with one value, on which a loop can test for convergence.</summary>
internal interface IScalar
{
    double Value { get; }
}
