using System.Runtime.InteropServices;

namespace Ageing.Numerics.Numbers;

/// <summary>A <see cref="double"/> as a formula's number.</summary>
internal readonly record struct Real(double Value) : IReal<Real>, IScalar
{
    public bool IsZero => Value == 0;

    public static implicit operator Real(double value) => new(value);

    public static implicit operator double(Real x) => x.Value;

    public static Real operator +(Real a, Real b) => a.Value + b.Value;

    public static Real operator -(Real a, Real b) => a.Value - b.Value;

    public static Real operator *(Real a, Real b) => a.Value * b.Value;

    public static Real operator /(Real a, Real b) => a.Value / b.Value;

    public static Real operator -(Real a) => -a.Value;

    public static Real Exp(Real x) => Math.Exp(x.Value);

    public static Real Log(Real x) => Math.Log(x.Value);

    public static Real Sqrt(Real x) => Math.Sqrt(x.Value);

    // double.ExpM1 and double.LogP1 are the naive formulas: they keep four digits at 1e-12.
    public static Real Expm1(Real x) => Math.Abs(x.Value) < 0.5 ? Expm1NearZero(x) : Math.Exp(x.Value) - 1;

    public static Real Log1p(Real x)
    {
        double sum = 1 + x.Value;
        double lostInRounding = x.Value - (sum - 1);
        return sum is > 0 and < 1e300 ? Math.Log(sum) + lostInRounding / sum : Math.Log(sum);
    }

    public static Real LogRatio(Real a, Real b) =>
        (a.Value / b.Value) switch
        {
            > 0.5 and < 2 => Log1p((a - b) / b),
            > 1e-300 and < 1e300 and var ratio => Math.Log(ratio),
            _ => Math.Log(a.Value) - Math.Log(b.Value),
        };

    public static Real IfLess(Real a, Real b, Real then, Real otherwise) => a.Value < b.Value ? then : otherwise;

    public static Real Call(Routine routine, params ReadOnlySpan<Real> arguments) =>
        routine.Evaluate(MemoryMarshal.Cast<Real, double>(arguments));

    public static ReadOnlySpan<Real> From(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Real>(values);
}
