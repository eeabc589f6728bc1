using System.Runtime.CompilerServices;

namespace Ageing.Numerics.Numbers;

/// <summary>
/// A number of about 32 digits, as the sum of two doubles (Dekker 1971).
/// </summary>
internal readonly record struct DoubleDouble(double High, double Low) : IReal<DoubleDouble>
{
    public static readonly DoubleDouble PreciseLogTwo = new(LogTwo, 2.3190468138462996e-17);

    public bool IsZero => High == 0;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble high = Sum(a.High, b.High),
            low = Sum(a.Low, b.Low);
        DoubleDouble partial = Sum(high.High, high.Low + low.High);
        return Sum(partial.High, partial.Low + low.Low);
    }

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        double error = Math.FusedMultiplyAdd(a.High, b.High, -product) + a.High * b.Low + a.Low * b.High;
        return double.IsFinite(product) ? Sum(product, error) : product;
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        return double.IsNormal(quotient) ? Sum(quotient, (a - b * quotient).High / b.High) : quotient;
    }

    public static DoubleDouble Exp(DoubleDouble x)
    {
        if (!(Math.Abs(x.High) < 700))
            return Math.Exp(x.High);
        double doublings = Math.Round(x.High / LogTwo);
        return (1 + Expm1(x - PreciseLogTwo * doublings)) * Math.ScaleB(1, (int)doublings);
    }

    public static DoubleDouble Expm1(DoubleDouble x)
    {
        if (!(Math.Abs(x.High) < 0.5))
            return Exp(x) - 1;

        // A short series at x/256, then eight times e²ʸ − 1 = (eʸ − 1)(eʸ + 1).
        DoubleDouble small = x * (1.0 / 256),
            sum = 0;
        for (int k = 10; k > 0; k--)
            sum = (1 + sum) * small / k;
        for (int i = 0; i < 8; i++)
            sum *= sum + 2;
        return sum;
    }

    // Each inverse function takes one Newton step from the double's answer.
    public static DoubleDouble Log(DoubleDouble x)
    {
        double guess = Math.Log(x.High);
        return Math.Abs(guess) < 650 ? guess + (x * Exp(-guess) - 1) : guess;
    }

    public static DoubleDouble Log1p(DoubleDouble x)
    {
        if (!(Math.Abs(x.High) < 0.3))
            return Log(1 + x);
        double guess = Real.Log1p(x.High);
        return guess + (x - Expm1(guess)) / (1 + x);
    }

    public static DoubleDouble Sqrt(DoubleDouble x)
    {
        double guess = Math.Sqrt(x.High);
        return double.IsNormal(guess) ? (guess + x / guess) * 0.5 : guess;
    }

    public static DoubleDouble LogRatio(DoubleDouble a, DoubleDouble b) => Log(a) - Log(b);

    public static DoubleDouble IfLess(DoubleDouble a, DoubleDouble b, DoubleDouble then, DoubleDouble otherwise) =>
        a.High < b.High || (a.High == b.High && a.Low < b.Low) ? then : otherwise;

    /// <summary>A routine keeps a double's precision.</summary>
    public static DoubleDouble Call(Routine routine, params ReadOnlySpan<DoubleDouble> arguments) =>
        routine.Evaluate(Array.ConvertAll(arguments.ToArray(), argument => argument.High));

    // Knuth's exact sum of two doubles.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Sum(double a, double b)
    {
        double sum = a + b,
            share = sum - a;
        return double.IsFinite(sum) ? new DoubleDouble(sum, a - (sum - share) + (b - share)) : sum;
    }
}
