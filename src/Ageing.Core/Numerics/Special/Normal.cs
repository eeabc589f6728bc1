using MathNet.Numerics;

namespace Ageing.Numerics.Special;

/// <summary>The standard normal law, with tails that do not underflow.</summary>
internal static class Normal
{
    private static readonly Routine Excess = new ExcessRoutine();

    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / Math.Sqrt(2));

    public static T LogDensity<T>(T z)
        where T : IReal<T> => -0.5 * z * z - LogRootTwoPi;

    /// <summary>φ(z)/Φ(−z) − z for z ≥ 0: the hazard less its asymptote, which falls like 1/z.</summary>
    public static T HazardExcess<T>(T z)
        where T : IReal<T> => T.Call(Excess, z);

    /// <summary>log Φ(−z), and so log-erfc.</summary>
    public static T LogSurvival<T>(T z)
        where T : IReal<T>
    {
        T size = Abs(z);
        T smallerTail = LogDensity(z) - Log(size + HazardExcess(size));
        return T.IfLess(z, 0, Log1mExp(smallerTail), smallerTail);
    }

    /// <summary>The z at which Φ(−z) = exp(−h), for h ≥ log 2.</summary>
    public static double UpperQuantile(double h)
    {
        // −log Φ(−z) is convex, so Newton's method descends from this upper bound without overshooting.
        double z = Math.Sqrt(2 * Math.Max(h - LogTwo, 0));
        for (int i = 0; i < 50 && z < 1e150; i++)
        {
            double hazard = z + HazardExcess<Real>(z).Value;
            double step = (0.5 * z * z + LogRootTwoPi + Log(hazard) - h) / hazard;
            z = Math.Max(z - step, 0);
            if (Abs(step) < 1e-9)
                break;
        }
        return z;
    }

    /// <summary>The half-width, in standard errors, of a two-sided interval.</summary>
    public static double Critical(double level) =>
        level == 0.95 ? 1.959963984540054 : UpperQuantile(-Log((1 - level) / 2));

    private sealed class ExcessRoutine : Routine
    {
        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            double z = arguments[0];
            if (z < 3)
                return Exp(-0.5 * z * z - LogRootTwoPi) / Cdf(-z) - z;

            // Laplace's continued fraction, from the inside out.
            int depth = z switch
            {
                < 5 => 64,
                < 10 => 28,
                _ => 14,
            };
            double tail = 0;
            for (int k = depth; k > 0; k--)
                tail = k / (z + tail);
            return tail;
        }

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) =>
            (arguments[0] + value) * value - 1;
    }
}
