using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Ordering;
using Ageing.Numerics.Special;
using Ageing.Testing;

namespace Ageing.Reference;

/// <summary>Expected values are from mpmath, R or SciPy, as each test says.</summary>
public class NumericsTests
{
    [Theory]
    [InlineData(1e-12, 1.0000000000005e-12, 9.999999999995e-13)]
    [InlineData(0.07, 0.07250818125421649, 0.06765864847381481)]
    [InlineData(-0.49, -0.3873736058155839, -0.6733445532637656)]
    [InlineData(3, 19.085536923187668, 1.3862943611198906)]
    [InlineData(-1e-300, -1e-300, -1e-300)]
    public void Expm1_and_log1p_match_mpmath_on_every_number_type(double x, double expm1, double log1p)
    {
        var dual = new Dual<Real>(x, 1);
        AllNear([expm1, expm1, expm1], [Real.Expm1(x), Lanes.Expm1(x)[3], Dual<Real>.Expm1(dual).Value], 5e-16);
        AllNear([log1p, log1p, log1p], [Real.Log1p(x), Lanes.Log1p(x)[3], Dual<Real>.Log1p(dual).Value], 5e-16);
        AllNear([Math.Exp(x), 1 / (1 + x)], [Dual<Real>.Expm1(dual).Slope, Dual<Real>.Log1p(dual).Slope], 5e-16);
    }

    [Fact]
    public void The_vector_exponential_matches_the_scalar_one_over_its_whole_range()
    {
        for (double x = -708; x < 709.7; x += 0.0137)
            Near(Math.Exp(x), Lanes.Exp(x)[0], 5e-16);
        Assert.Equal(
            [0, double.PositiveInfinity, double.NaN],
            [Lanes.Exp(-800)[0], Lanes.Exp(800)[0], Lanes.Exp(double.NaN)[0]]
        );
    }

    [Fact]
    public void The_vector_logarithm_matches_the_scalar_one_over_its_whole_range()
    {
        for (double power = -744; power < 709.7; power += 0.0137)
            Near(Math.Log(Math.Exp(power)), Lanes.Log(Math.Exp(power))[0], 5e-16);
        for (double gap = 1e-15; gap < 1; gap *= 1.01)
            AllNear([Math.Log(1 + gap), Math.Log(1 - gap)], [Lanes.Log(1 + gap)[0], Lanes.Log(1 - gap)[0]], 5e-16);
        Assert.Equal(
            [0, double.NegativeInfinity, double.PositiveInfinity, double.NaN, double.NaN],
            ((double[])[1, 0, double.PositiveInfinity, -1, double.NaN]).Select(x => Lanes.Log(x)[0])
        );
    }

    [Fact]
    public void The_vector_log1p_matches_MathNet_over_its_whole_range()
    {
        for (double x = 1e-300; x < 1e308; x *= 1.037)
        {
            Near(MathNet.Numerics.SpecialFunctions.Log1p(x), Lanes.Log1p(x)[5], 7e-16);
            if (x < 1)
                Near(MathNet.Numerics.SpecialFunctions.Log1p(-x), Lanes.Log1p(-x)[5], 7e-16);
        }
        Assert.Equal(
            [0, double.NegativeInfinity, double.PositiveInfinity, double.NaN, double.NaN],
            ((double[])[0, -1, double.PositiveInfinity, -2, double.NaN]).Select(x => Lanes.Log1p(x)[0])
        );
    }

    [Fact]
    public void The_sine_and_cosine_of_turns_match_the_runtime()
    {
        for (double turns = -2; turns <= 2; turns += 0.000137)
        {
            Elementary.SinCosOfTurns<Lanes>(turns, out Lanes sine, out Lanes cosine);
            Assert.Equal(double.SinPi(2 * turns), sine[2], 2e-15);
            Assert.Equal(double.CosPi(2 * turns), cosine[6], 2e-15);
        }
    }

    // Blocks have 128 rows. The rows here are all below 100, all above, and on both sides in the first or last block.
    [Theory]
    [InlineData(1, 99)]
    [InlineData(100, 300)]
    [InlineData(1, 300)]
    [InlineData(-28, 129)]
    [InlineData(99, 3)]
    public void A_tape_gives_each_row_its_own_arm(int first, int rows)
    {
        Term[] inputs = Term.Inputs(2);
        (Term a, Term x) = (inputs[0], inputs[1]);
        Term shared = Term.Exp(x / 100);
        Term inner = Term.IfLess(x, 200, Term.Log(x) * shared, Term.Sqrt(x));
        Term branch = Term.IfLess(x, 100, a * x * x + shared, inner);
        var runner = new TapeRunner(new([branch, -(x * (branch + branch)), -a]), parameterCount: 1);
        double[] times = [.. Enumerable.Range(first, rows).Select(i => (double)i)];
        double[] values = Array.ConvertAll(times, Expected);
        double[][] expected = [values, [.. times.Zip(values, (t, y) => -2 * t * y)], [.. times.Select(_ => -3.0)]];

        (double[] each, double[] totals) = (new double[3 * rows], new double[3]);
        runner.Map([3], [times], rows, each);
        runner.Accumulate([3], [times], 0, rows, totals);
        AllNear([.. expected.SelectMany(output => output)], each, 1e-14);
        AllNear([.. expected.Select(output => output.Sum())], totals, 1e-13);

        static double Expected(double t) =>
            t switch
            {
                < 100 => 3 * t * t + Math.Exp(t / 100),
                < 200 => Math.Log(t) * Math.Exp(t / 100),
                _ => Math.Sqrt(t),
            };
    }

    [Fact]
    public void A_tie_anywhere_is_seen()
    {
        for (int length = 0; length < 27; length++)
        {
            double[] strict = [.. Enumerable.Range(0, length).Select(i => (double)i)];
            Assert.True(Ascending.IsStrict(strict));
            for (int tie = 1; tie < length; tie++)
            {
                double[] tied = [.. strict.Select(value => value == tie ? tie - 1 : value)];
                Assert.False(Ascending.IsStrict(tied));
            }
        }
    }

    [Fact]
    public void A_double_double_keeps_what_a_double_loses()
    {
        DoubleDouble x = 1e-10;
        Near(5.0000000001666666e-21, (DoubleDouble.Exp(x) - 1 - x).High, 1e-10);
        Assert.InRange((DoubleDouble.Exp(DoubleDouble.Log(7)) - 7).High, -1e-29, 1e-29);
    }

    [Fact]
    public void Chi_square_tails_match_R() =>
        AllNear(
            Constant("chi-square tails"),
            new[] { 9.3209, 200, 0.1 }.Zip([7.0, 3, 12], IncompleteGamma.ChiSquareTail),
            1e-11
        );

    [Fact]
    public void Small_sample_p_values_match_goftest()
    {
        double[] sizes = [4, 10];
        IEnumerable<double> ad =
            from n in sizes
            from a in (double[])[0.15, 0.4, 1, 2.5, 5]
            select NullDistributions.AndersonDarling(a, n);
        IEnumerable<double> cvm =
            from n in sizes
            from w in (double[])[0.04, 0.1, 0.3, 0.6]
            select NullDistributions.CramerVonMises(w, n);

        // The published correction takes the first a little past 1.
        AllNear([.. Constant("ad p").Select(p => Math.Min(p, 1))], ad, 1e-6);
        AllNear(Constant("cvm p"), cvm, 1e-6);
    }

    [Fact]
    public void The_derivatives_of_log_gamma_match_R()
    {
        Dual<Dual<Real>> result = GammaFunction.LogGamma(new Dual<Dual<Real>>(new(0.3, 1), 1));
        AllNear(Constant("digamma trigamma"), [result.Primal.Slope, result.Slope.Slope], 1e-10);
    }

    [Theory]
    [InlineData(0.3, 5, 1e-12)]
    [InlineData(0.6, 10, 1e-9)]
    [InlineData(0.05, 140, 1e-10)]
    [InlineData(0.04, 1000, 1e-6)]
    [InlineData(0.09, 1000, 1e-8)]
    [InlineData(0.01, 10000, 1e-4)]
    public void Kolmogorov_Smirnov_p_values_match_SciPy(double d, double n, double tolerance) =>
        Near(
            Constant(FormattableString.Invariant($"ks p {d} {n}"))[0],
            NullDistributions.KolmogorovSmirnov(d, n),
            tolerance
        );

    [Theory]
    [InlineData(0.05, 10)]
    [InlineData(0.461, 50)]
    [InlineData(1.2, 200)]
    public void Cramer_von_Mises_p_values_match_SciPy(double w, double n) =>
        Near(Constant(FormattableString.Invariant($"cvm p {w} {n}"))[0], NullDistributions.CramerVonMises(w, n), 1e-6);

    [Theory]
    [InlineData(1.933, 0.10)]
    [InlineData(2.492, 0.05)]
    [InlineData(3.878, 0.01)]
    public void Anderson_Darling_p_values_match_the_classical_critical_points(double a, double p) =>
        Near(p, NullDistributions.AndersonDarling(a, 1e6), 2e-3);
}
