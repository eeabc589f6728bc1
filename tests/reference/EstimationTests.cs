using Ageing.Estimation;
using Ageing.Estimation.Kernels;
using Ageing.Samples;

namespace Ageing.Reference;

/// <summary>Expected values are from R, from SciPy, or from the definitions summed directly.</summary>
public class EstimationTests
{
    private const string Points = "at 41.737, 53.737, 68.837, 105.637";

    internal static Lifetimes Truncated { get; } =
        Lifetimes.Of(
            new[]
            {
                (0, 3, true),
                (1, 4, true),
                (2, 5, false),
                (2, 7, true),
                (3, 6, true),
                (0, 2.5, false),
                (4, 9, true),
                (5, 8, false),
            }.Select(row =>
                (row.Item3 ? Observation.Failure(row.Item2) : Observation.RightCensored(row.Item2)) with
                {
                    Entry = row.Item1,
                }
            )
        );

    [Theory]
    [InlineData("ai kernel")]
    [InlineData("ai classical")]
    [InlineData("rai(-1) plugin bandwidth 12")]
    [InlineData("mrl empirical")]
    [InlineData("mrl v1 epanechnikov bandwidth 15")]
    [InlineData("mrl v2 epanechnikov bandwidth 15")]
    [InlineData("mrl v3 epanechnikov bandwidth 15")]
    public void Estimates_of_the_bearings_match_SciPy(string request) =>
        AllNear(Constant(request), Last($"data bearings; estimate {request} {Points}").Column("estimate"), 1e-9);

    [Theory]
    [InlineData("silverman", 1e-10)]
    [InlineData("nrd0", 1e-10)]
    [InlineData("sj", 1e-5)]
    [InlineData("mad", 1e-4)]
    [InlineData("lcv", 1e-4)]
    public void Bandwidths_match_R(string rule, double tolerance) =>
        AllNear(
            Constant("bandwidth " + rule),
            Last($"data bearings; estimate density kernel {rule} at 50").Column("bandwidth"),
            tolerance
        );

    [Fact]
    public void The_amise_bandwidth_follows_corollary_2_2()
    {
        LifetimeModel pilot = Bearings.Fit(Families.Weibull).Model!;
        Func<double, double> slope = MathNet.Numerics.Differentiate.FirstDerivativeFunc(pilot.Density);
        double variance = Over(t => t * t * pilot.Density(t)),
            bias = Over(t => Math.Pow(pilot.Density(t) - t * slope(t), 2));
        Near(
            Math.Cbrt(9.0 / 35 * 25 * variance / bias / 23),
            Last("data bearings; estimate mrl v1 epanechnikov at 50").Column("bandwidth")[0],
            1e-5
        );

        double Over(Func<double, double> term) =>
            MathNet.Numerics.Integrate.GaussLegendre(
                t => term(t) / Math.Pow(pilot.Survival(t), 2),
                pilot.Quantile(0.05),
                pilot.Quantile(0.9)
            );
    }

    [Fact]
    public void Step_estimators_match_survfit()
    {
        IReadOnlyList<Estimate> survival = Pumps.Estimate(TimeFunction.Survival, [2000, 4000]).Estimates;
        AllNear(Constant("pumps km"), survival.SelectMany(one => new[] { one.Value, one.Lower, one.Upper }), 1e-9);
        AllNear(Constant("pumps na"), Values(Pumps, TimeFunction.CumulativeHazard, Estimator.Na, 2000, 4000), 1e-9);
        AllNear(
            Constant("pumps quantiles"),
            new[] { 0.1, 0.5 }.Select(new Estimators(Pumps, new(), default).Percentile),
            0
        );
        AllNear(
            Constant("pumps restricted mean"),
            Values(Pumps, TimeFunction.MeanResidualLife, Estimator.Empirical, 0),
            1e-10
        );
        AllNear(Constant("entered km"), Values(Truncated, TimeFunction.Survival, Estimator.Km, 4.5, 7.5), 1e-12);
    }

    [Fact]
    public void Turnbull_reduces_to_Kaplan_Meier_and_to_isotonic_regression()
    {
        var narrowed = Lifetimes.Of(
            Truncated.Select(row =>
                row.Kind == ObservationKind.Failure
                    ? Observation.Between(row.Time - 0.01, row.Time) with
                    {
                        Entry = row.Entry,
                    }
                    : row
            )
        );
        AllNear(Constant("entered km"), Values(narrowed, TimeFunction.Survival, Estimator.Turnbull, 4.5, 7.5), 1e-8);

        // The shares found failed at times 1 to 4 are 1/4, 3/4, 1/4 and 3/4; the middle two pool.
        ResultTable table = Last(
            "data [1-, 1+ x 3, 2- x 3, 2+, 3-, 3+ x 3, 4- x 3, 4+]; estimate cdf at 1, 2, 3, 4, 5"
        );
        AllNear([0.25, 0.5, 0.5, 0.75], table.Column("estimate")[..4], 1e-8);
        Assert.Null(table[4, "estimate"]);
    }

    [Theory]
    [InlineData(Kernel.Gaussian)]
    [InlineData(Kernel.Epanechnikov)]
    [InlineData(Kernel.Biweight)]
    [InlineData(Kernel.Triangular)]
    [InlineData(Kernel.Uniform)]
    public void The_fast_transform_matches_the_direct_sum(Kernel kernel)
    {
        ProductLimit curve = Models.InverseLomax(2, 3).Sample(1500, 1, Censoring.Random(0.3)).ProductLimit;
        foreach (double width in (double[])[0.05, 2, 300])
        {
            double[] fast = KernelTransform.Apply(
                KernelShape.Of(kernel),
                KernelPart.Cdf,
                curve.Times,
                curve.Jumps,
                width
            );
            var smoother = new Smoother(curve, KernelShape.Of(kernel), width);
            for (int i = 0; i < fast.Length; i += 7)
            {
                double direct = curve
                    .Times.Zip(curve.Jumps, (x, jump) => jump * Cdf((curve.Times[i] - x) / width))
                    .Sum();
                Assert.Equal(direct, fast[i], 1e-12);
                Assert.Equal(direct, smoother.At(curve.Times[i]).Cdf, 1e-12);
            }
        }

        double Cdf(double u) =>
            Math.Clamp(u, -1, 1) is var v && kernel == Kernel.Gaussian
                ? MathNet.Numerics.Distributions.Normal.CDF(0, 1, u)
                : kernel switch
                {
                    Kernel.Epanechnikov => 0.5 + 0.75 * v - v * v * v / 4,
                    Kernel.Biweight => 0.5 + 15.0 / 16 * (v - 2 * Math.Pow(v, 3) / 3 + Math.Pow(v, 5) / 5),
                    Kernel.Triangular => 0.5 + v - v * Math.Abs(v) / 2,
                    _ => (1 + v) / 2,
                };
    }

    // Under a flat kernel the intensity is (t/Sₙ)/∫1/Sₙ, which at 3 is 6/(1 + 4/3 + 2). The widths lie on both sides
    // of the one at which differences of the cdf are given up.
    [Theory]
    [InlineData("bandwidth 2.9e7")]
    [InlineData("bandwidth 3.1e7")]
    [InlineData("bandwidth 1e300")]
    [InlineData("epanechnikov bandwidth 1e15")]
    public void A_bandwidth_far_wider_than_the_data_loses_no_digit_that_is_shown(string width)
    {
        ResultTable table = Last($"data [1, 2, 4, 8]; estimate ai kernel {width} at 0.5, 3");
        AllNear([1, 18.0 / 13], table.Column("estimate"), 1e-6);
    }

    [Fact]
    public void The_kernel_intensity_is_the_same_in_a_unit_near_overflow()
    {
        AllNear(Intensity(""), Intensity("e307"), 1e-12);

        static double[] Intensity(string e) =>
            Last($"data [1{e}, 2{e}, 4{e}, 8{e}]; estimate ai kernel bandwidth 3{e} at 3{e}").Column("estimate");
    }

    // The times cross the ends of the series' stretch, and gaps in which the density is too small for it.
    [Theory]
    [InlineData(3, 0.2)]
    [InlineData(30, 0.05)]
    [InlineData(30, 0.5)]
    [InlineData(400, 0.1)]
    [InlineData(400, 50)]
    public void The_fast_transform_keeps_eleven_digits_between_the_failures(int size, double width)
    {
        ProductLimit curve = Models.LogNormal(0, 1).Sample(size, 2, Censoring.Random(0.2)).ProductLimit;
        var smoother = new Smoother(curve, KernelShape.Of(Kernel.Gaussian), width);
        for (double t = 0.01; t < 8; t += 0.0071)
        {
            double density = Sum(t, MathNet.Numerics.Distributions.Normal.PDF);
            KernelSums sums = smoother.AmongFailures(t);
            Assert.Equal(density, sums.Density, 1e-11 * density + 1e-250);
            Assert.Equal(Sum(t, MathNet.Numerics.Distributions.Normal.CDF), sums.Cdf, 1e-13);
        }
        Assert.Equal(Sum(0, MathNet.Numerics.Distributions.Normal.CDF), smoother.CdfAtZero(), 1e-13);

        double Sum(double t, Func<double, double, double, double> part) =>
            curve.Times.Zip(curve.Jumps, (x, jump) => jump * part(x, width, t)).Sum();
    }

    [Theory]
    [InlineData("ai kernel")]
    [InlineData("hazard kernel epanechnikov")]
    [InlineData("rai(-1) plugin")]
    [InlineData("survival km")]
    [InlineData("mrl empirical")]
    [InlineData("hazard")]
    [InlineData("density")]
    [InlineData("cumhazard")]
    [InlineData("mrl")]
    [InlineData("rai(1)")]
    public void Bounds_cover_at_about_their_level(string request) =>
        Assert.InRange(
            Last($"simulate 300 samples of 300 from Weibull(3, 2) censor 20% {{ estimate {request} at P3, P5, P7 }}")
                .Column("coverage")
                .Average(),
            0.88,
            0.99
        );

    [Fact]
    public void Auto_beats_the_kernel_estimator_fivefold_with_honest_bands()
    {
        ResultTable study = Last(
            "simulate 150 samples of 100 from Exponential(2), Weibull(4, "
                + "2), Gompertz(2, 2), Makeham(2, 3, 4), InverseLomax(2, 3) "
                + "{ estimate ai kernel; estimate ai }"
        );
        Assert.True(Math.Exp(Auto("efficiency").Average(Math.Log)) > 5);
        Assert.InRange(Auto("coverage").Average(), 0.92, 0.985);

        IEnumerable<double> Auto(string column) =>
            study.Column(column).Where((_, row) => study[row, "estimator"] is "auto");
    }

    [Fact]
    public void Auto_beats_the_kernel_estimator_after_a_failure_free_period()
    {
        ResultTable study = Last(
            "simulate 60 samples of 1000 from Weibull3(1.5, 1, 2) { estimate ai kernel; estimate ai }"
        );
        IEnumerable<double> gains = study.Column("efficiency").Where((_, row) => study[row, "estimator"] is "auto");
        Assert.True(Math.Exp(gains.Average(Math.Log)) > 1.2);
    }

    [Fact]
    public void Auto_takes_intervals_and_delayed_entry_in_bulk()
    {
        LifetimeModel truth = Models.LogNormal(1, 0.6);
        IEnumerable<Observation> seen = truth
            .Sample(60_000)
            .Select((row, i) => (row.Time, Entry: i % 3 * 0.8))
            .Where(one => one.Time > one.Entry)
            .Select(one =>
                Observation.Between(
                    Math.Max(Math.Floor(one.Time * 4) / 4, one.Entry),
                    Math.Floor(one.Time * 4 + 1) / 4
                ) with
                {
                    Entry = one.Entry,
                }
            );
        double[] times = [1.5, 3, 6];
        AllNear(
            [.. times.Select(truth.AgeingIntensity)],
            Values(Lifetimes.Of(seen), TimeFunction.AgeingIntensity, Estimator.Auto, times),
            0.04
        );
    }

    [Theory]
    [InlineData(TestKind.Weibull, 30)]
    [InlineData(TestKind.Weibull, 200)]
    [InlineData(TestKind.Exponential, 30)]
    [InlineData(TestKind.Exponential, 200)]
    public void A_test_of_ageing_raises_about_five_false_alarms_in_a_hundred(TestKind test, int size)
    {
        var sampler = new Sampler(
            test == TestKind.Weibull ? Models.Weibull(2.5, 9) : Models.Exponential(3),
            Censoring.None
        );
        Assert.InRange(
            Enumerable.Range(0, 2000).Count(seed => sampler.Draw(size, new([seed])).Test(test).P < 0.05),
            60,
            140
        );
    }

    [Theory]
    [InlineData("Weibull(2, 80)")]
    [InlineData("LogLogistic(4, 0.5)")]
    [InlineData("InverseWeibull(2, 3)")]
    [InlineData("ModifiedWeibull(0.5, 5, 1)")]
    [InlineData("Burr(3, 0.3, 1)")]
    [InlineData("ExponentiatedExponential(4, 1)")]
    public void Identification_names_the_true_family(string model) =>
        Assert.Equal(model.Split('(')[0], Model("model " + model).Sample(5000).Identify()[0].Fit.Family.Name);

    [Fact]
    public void Buonos_example_5_is_reproduced()
    {
        IdentifiedShape found = LifetimeFile
            .BuiltIn("components")
            .IdentifyAs(
                TimeFunction.ReversedAgeingIntensity,
                IntensityShape.Linear,
                new() { Estimator = Estimator.Plugin, BandwidthRule = BandwidthRule.Mad },
                trim: 1
            );
        AllNear(
            [0.3441, 31.6785, 549.97, 0.7072],
            [found.Intercept, found.Slope, found.Fit["lambda"].Estimate, found.Fit.Test(TestKind.Ks).P],
            2e-3
        );
    }

    [Fact]
    public void A_bootstrap_of_the_two_steps_repeats_both_from_CSharp_as_from_a_script()
    {
        Fit fit = Bearings
            .IdentifyAs(TimeFunction.AgeingIntensity, IntensityShape.Constant, new() { Estimator = Estimator.Kernel })
            .Fit;
        double p = fit.Test(TestKind.Ad, new() { Resamples = 300 }).BootstrapP;
        Assert.Equal(Last("data bearings; identify ai constant kernel; test ad bootstrap 300")[0, "p_bootstrap"], p);

        // Refitting only the scale leaves the resamples' statistics larger, and so flatters the model.
        Fit second = Bearings.Fit(
            Families.Weibull,
            new() { Fixed = new Dictionary<string, double> { ["shape"] = fit["shape"].Estimate } }
        );
        Assert.True(p < second.Test(TestKind.Ad, new() { Resamples = 300 }).BootstrapP - 0.02);
    }

    [Fact]
    public void A_study_reproduces_the_exact_moments_of_an_estimator()
    {
        // For an exponential law of rate 2 and n = 10, the estimate has mean 2n/(n − 1) and variance mean²/(n − 2).
        ResultTable study = new Simulation(40_000, [10], [Models.Exponential(2)]).Fit(Families.Exponential).Run();
        (double mean, double variance) = (20.0 / 9, 400.0 / 81 / 8);
        AllNear(
            [mean, variance, variance + 4.0 / 81, Math.Sqrt(variance / 40_000)],
            new[] { "mean", "variance", "mse", "bias_se" }.Select(column => study.Column(column)[0]),
            0.04
        );
    }

    private static IEnumerable<double> Values(
        Lifetimes data,
        TimeFunction function,
        Estimator estimator,
        params double[] times
    ) => data.Estimate(function, times, new() { Estimator = estimator }).Estimates.Select(one => one.Value);
}
