using Ageing.Numerics.Differentiation;

namespace Ageing.Numerics.Special;

/// <summary>The beta function and the regularised incomplete one, in log space.</summary>
internal static class IncompleteBeta
{
    private const int MostTerms = 2000;

    /// <summary>
    /// log B(a, b), by Stirling's formula with its error, which does not cancel when a or b is large.
    /// </summary>
    public static T LogBeta<T>(T a, T b)
        where T : IReal<T>
    {
        T leading = -(a - 0.5) * Log1p(b / a) - (b - 0.5) * Log1p(a / b) - 0.5 * Log(a + b) + LogRootTwoPi;
        return leading + Error(a) + Error(b) - Error(a + b);

        static T Error(T z) => GammaFunction.StirlingError(1 / z);
    }

    /// <summary>log of I(x; a, b) over xᵃ(1 − x)ᵇ/B(a, b), for odds of x up to (a + 1)/(b + 1).</summary>
    public static T LogFraction<T>(T a, T b, T logX)
        where T : IReal<T> => T.Call(new FractionRoutine(0, 0), a, b, logX);

    // The m-th numerator and denominator of DiDonato and Morris's (1992) continued fraction, which takes 1 − x as
    // given.
    private static (T Top, T Bottom) Step<T>(int m, T a, T b, double x, double rest)
        where T : IReal<T>
    {
        T late = (a + m) * (a * rest - b * x + (1 + m * (1 + rest))) / (a + (2 * m + 1));
        if (m == 0)
            return (0, late);
        T early = m * x * (b - m) / (a + (2 * m - 1));
        return (early * (a + (m - 1)) / (a + (2 * m - 1)) * (a + b + (m - 1)) * x, m + early + late);
    }

    // The depth is found by Lentz's method, away from a whole b: there the value ends early and its derivative does
    // not.
    private static int Depth(double a, double b, double x, double rest)
    {
        double broken = b < MostTerms ? Math.Floor(b) + 0.5 : b;
        (double upper, double lower) = (Step<Real>(0, a, broken, x, rest).Bottom.Value, 0);
        for (int m = 1; m < MostTerms; m++)
        {
            (Real top, Real bottom) = Step<Real>(m, a, broken, x, rest);
            (upper, lower) = (bottom.Value + top.Value / upper, 1 / (bottom.Value + top.Value * lower));
            if (!(Abs(upper * lower - 1) > 2e-15))
                return m + 3 + m / 4;
        }
        return 0;
    }

    private static T Compute<T>(T a, T b, double x, double rest, int depth)
        where T : IReal<T>
    {
        T tail = 0;
        for (int m = depth; m > 0; m--)
        {
            (T top, T bottom) = Step(m, a, b, x, rest);
            tail = top / (bottom + tail);
        }
        return -Log(Step(0, a, b, x, rest).Bottom + tail);
    }

    /// <summary>The log of the fraction, differentiated so many times in a and in b by running it on duals.</summary>
    private sealed class FractionRoutine(int inA, int inB) : Routine
    {
        private (int InA, int InB) Orders => (inA, inB);

        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            (double a, double b) = (arguments[0], arguments[1]);
            (double x, double rest) = (Exp(arguments[2]), -Expm1(arguments[2]));
            if (
                !(a > 0 && b > 0 && x * (b + 1) <= 1.001 * rest * (a + 1))
                || Depth(a, b, x, rest) is not (> 0 and var depth)
            )
                return double.NaN;
            return (inA + inB) switch
            {
                0 => Compute<Real>(a, b, x, rest, depth),
                1 => Compute<Dual<Real>>(new(a, inA), new(b, inB), x, rest, depth).Slope,
                _ => Compute(Twice(a, inA > 0, inA > 1), Twice(b, inB > 1, inB > 0), x, rest, depth).Slope.Slope,
            };

            static Dual<Dual<Real>> Twice(double value, bool first, bool second) =>
                new(new(value, first ? 1 : 0), second ? 1 : 0);
        }

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value)
        {
            if (inA + inB > 1)
                return base.Slope(argument, arguments, value);
            if (argument < 2)
                return T.Call(new FractionRoutine(inA + 1 - argument, inB + argument), arguments);

            // From the density, and then that line differentiated in a or in b.
            (T a, T b, T logX) = (arguments[0], arguments[1], arguments[2]);
            T reciprocal = Exp(-LogFraction(a, b, logX));
            T rise = inA + inB == 0 ? reciprocal - a + (a + b) * Exp(logX) : Exp(logX) - inA - reciprocal * value;
            return rise / -Expm1(logX);
        }

        public override bool Equals(object? obj) => obj is FractionRoutine other && Orders == other.Orders;

        public override int GetHashCode() => Orders.GetHashCode();
    }
}
