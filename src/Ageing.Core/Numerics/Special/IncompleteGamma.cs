using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Integration;

namespace Ageing.Numerics.Special;

/// <summary>
/// The incomplete gamma function in log space. It takes Prentice's (1974) variables, a = 1/q² and x = a·exp(q·w),
/// in which it is smooth through q = 0, where w is standard normal.
/// </summary>
internal static class IncompleteGamma
{
    private const int MostTerms = 2000;

    private static readonly Routine[] Derivatives = [new MillsRoutine(0), new MillsRoutine(1), new MillsRoutine(2)];

    /// <summary>The log density of w.</summary>
    public static T LogDensity<T>(T q, T w)
        where T : IReal<T> => -w * w * ExpRemainder(q * w) - LogRootTwoPi - GammaFunction.StirlingError(q * q);

    /// <summary>log of the probability above w ≥ 0 over the density at w. Negate both for the lower tail.</summary>
    public static T LogMillsRatio<T>(T q, T w)
        where T : IReal<T> => T.Call(Derivatives[0], q, w);

    /// <summary>The probability that a chi-square variable exceeds the statistic.</summary>
    public static double ChiSquareTail(double statistic, double degrees)
    {
        if (statistic <= 0 || double.IsPositiveInfinity(statistic))
            return statistic <= 0 ? 1 : 0;
        double q = Sqrt(2 / degrees),
            w = Log(statistic / degrees) / q,
            side = w < 0 ? -1 : 1;
        double smaller = LogDensity<Real>(q, w) + LogMillsRatio<Real>(side * q, side * w);
        return w < 0 ? -Expm1(smaller) : Exp(smaller);
    }

    // The slope of −LogDensity in w: (exp(q·w) − 1)/q.
    private static T Decay<T>(T q, T w)
        where T : IReal<T> => w * Exp(LogExprel(q * w));

    private static T Compute<T>(T q, T w)
        where T : IReal<T>, IScalar
    {
        if (q.Value * w.Value > 100)
            return Log(q) - q * w;
        if (Abs(q.Value) < 0.1)
            return Log(ByQuadrature(q, w));

        T a = 1 / (q * q),
            x = a * Exp(q * w);
        if (q.Value < 0)
            return Log(LowerSeries(a, x) / -q);
        if (x.Value >= a.Value + 1)
            return Log(UpperFraction(a, x) / q);
        return Log(Exp(-LogDensity(q, w)) - LowerSeries(a, x) / q);
    }

    // γ(a, x)/(xᵃe⁻ˣ).
    private static T LowerSeries<T>(T a, T x)
        where T : IReal<T>, IScalar
    {
        T term = 1 / a,
            sum = term;
        for (int k = 1; k < MostTerms && term.Value > 1e-18 * sum.Value; k++)
        {
            term *= x / (a + k);
            sum += term;
        }
        return sum;
    }

    // Γ(a, x)/(xᵃe⁻ˣ) by Legendre's continued fraction, from the inside out. The depth is fixed beforehand because
    // at a whole a the value ends early while its derivative in a does not.
    private static T UpperFraction<T>(T a, T x)
        where T : IReal<T>, IScalar
    {
        T tail = 0;
        for (int k = (int)(14 + 110 / x.Value + 4 * Sqrt(a.Value)); k > 0; k--)
            tail = k * (k - a) / (x - a + (2 * k + 1) - tail);
        return 1 / (x - a + 1 - tail);
    }

    // For a > 100 the series are long, but the integrand is close to exp(−linear − quadratic).
    private static T ByQuadrature<T>(T q, T w)
        where T : IReal<T>, IScalar
    {
        T linear = Decay(q, w),
            quadratic = Exp(q * w);
        double length = 100 / (linear.Value + Sqrt(Square(linear.Value) + 100 * quadratic.Value));
        T sum = 0;
        foreach ((double node, double weight) in GaussLegendre.Fine.Points)
        {
            double d = length * node;
            sum += weight * Exp(-d * (linear + quadratic * d * ExpRemainder(q * d)));
        }
        return length * sum;
    }

    /// <summary>The log Mills ratio differentiated so many times in q, by running the same sums on duals.</summary>
    private sealed class MillsRoutine(int order) : Routine
    {
        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            (double q, double w) = (arguments[0], arguments[1]);
            if (!double.IsFinite(q * w))
                return double.NaN;
            return order switch
            {
                0 => Compute<Real>(q, w),
                1 => Compute(new Dual<Real>(q, 1), w).Slope,
                _ => Compute(new Dual<Dual<Real>>(new(q, 1), 1), w).Slope.Slope,
            };
        }

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value)
        {
            (T q, T w) = (arguments[0], arguments[1]);
            if (order == Derivatives.Length - 1)
                return base.Slope(argument, arguments, value);
            if (argument == 0)
                return T.Call(Derivatives[order + 1], q, w);
            if (order == 0)
                return Decay(q, w) - Exp(-value);

            // The line above, differentiated in q.
            T y = q * w;
            return w * w * Exp(y) * ExpRemainder(-y) + Exp(-LogMillsRatio(q, w)) * value;
        }
    }
}
