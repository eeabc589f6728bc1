using MathNet.Numerics;

namespace Ageing.Numerics.Special;

/// <summary>log Γ and its derivatives.</summary>
internal static class GammaFunction
{
    private static readonly Routine[] Derivatives = [.. Enumerable.Range(0, 6).Select(order => new Polygamma(order))];

    // B₂, B₄, …, B₁₄.
    private static readonly double[] Bernoulli =
    [
        1.0 / 6,
        -1.0 / 30,
        1.0 / 42,
        -1.0 / 30,
        5.0 / 66,
        -691.0 / 2730,
        7.0 / 6,
    ];

    public static double LogGamma(double x) => SpecialFunctions.GammaLn(x);

    public static T LogGamma<T>(T x)
        where T : IReal<T> => T.Call(Derivatives[0], x);

    /// <summary>log of n choose k.</summary>
    public static double LogChoose(double n, double k)
    {
        k = Math.Min(k, n - k);
        if (k == 0)
            return 0;
        double correction = Stirling(n) - Stirling(k) - Stirling(n - k);
        return k * Log(n / k) - (n - k) * Log1p(-k / n) + 0.5 * Log(n / (k * (n - k))) - LogRootTwoPi + correction;

        static double Stirling(double a) => StirlingError<Real>(1 / a);
    }

    /// <summary>log Γ(a) less Stirling's formula, as a function of 1/a so that it is smooth at a = ∞.</summary>
    public static T StirlingError<T>(T reciprocal)
        where T : IReal<T>
    {
        T square = reciprocal * reciprocal;
        T series = 0;
        for (int k = Bernoulli.Length; k > 0; k--)
            series = Bernoulli[k - 1] / (2 * k * (2 * k - 1)) + square * series;

        T a = 1 / reciprocal;
        T direct = LogGamma(a) - (a - 0.5) * Log(a) + a - LogRootTwoPi;
        return T.IfLess(reciprocal, 0.1, reciprocal * series, direct);
    }

    private sealed class Polygamma(int order) : Routine
    {
        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            double x = arguments[0];
            if (!(x > 0 && double.IsFinite(x)))
                return double.NaN;
            if (order == 0)
                return LogGamma(x);

            // The Hurwitz zeta function by Euler–Maclaurin summation; at order 1 its finite part, −ψ.
            double sum = 0;
            for (; x < 15; x++)
                sum += Math.Pow(x, -order);
            double power = Math.Pow(x, -order);
            sum += (order == 1 ? -Log(x) : x * power / (order - 1)) + power / 2;
            double factor = order * power / (2 * x);
            for (int k = 1; k <= Bernoulli.Length; k++)
            {
                sum += Bernoulli[k - 1] * factor;
                factor *= (order + 2.0 * k - 1) * (order + 2 * k) / ((2 * k + 1) * (2 * k + 2) * x * x);
            }
            return (order % 2 == 0 ? 1 : -1) * SpecialFunctions.Factorial(order - 1) * sum;
        }

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) =>
            order + 1 < Derivatives.Length
                ? T.Call(Derivatives[order + 1], arguments)
                : base.Slope(argument, arguments, value);
    }
}
