using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Samples;

namespace Ageing.Reference;

/// <summary>Expected values are from R's survival package, SciPy's optimisers or the papers.</summary>
public class FittingTests
{
    [Fact]
    public void Right_censored_fits_match_survreg()
    {
        Fit weibull = Pumps.Fit(Families.Weibull),
            normal = Pumps.Fit(Families.LogNormal);
        AllNear(
            Constant("pumps weibull"),
            [.. Estimates(weibull), weibull.LogLikelihood],
            1e-9
        );
        Near(Constant("pumps weibull shape se")[0], weibull["shape"].StandardError, 1e-8);
        AllNear(
            Constant("pumps lognormal"),
            [.. Estimates(normal), normal["mu"].StandardError],
            1e-8
        );
        Estimate life = weibull.Evaluate(Scalar.Quantile(0.1));
        AllNear(Constant("pumps weibull b10"), [life.Value, life.Lower, life.Upper], 1e-7);
    }

    [Fact]
    public void Intervals_match_survreg() =>
        AllNear(
            Constant("intervals weibull"),
            Last("data [3-, 2..5, 3, 5..9, 4+, 8..12, 6+, 1..4, 9, 7..10]; fit Weibull").Column("estimate"),
            1e-8
        );

    [Fact]
    public void Delayed_entry_matches_a_likelihood_maximised_in_R()
    {
        Fit fit = EstimationTests.Truncated.Fit(Families.Weibull);
        AllNear(Constant("entered weibull"), [.. Estimates(fit), fit.LogLikelihood], 1e-7);
    }

    [Theory]
    [InlineData(FitMethod.Mle)]
    [InlineData(FitMethod.Mps)]
    [InlineData(FitMethod.Lse)]
    [InlineData(FitMethod.Wlse)]
    [InlineData(FitMethod.Cvm)]
    [InlineData(FitMethod.Ade)]
    [InlineData(FitMethod.Pce)]
    [InlineData(FitMethod.Rrx)]
    public void Every_method_matches_SciPy_for_a_built_in_family_and_a_formula(FitMethod method)
    {
        double[] expected = Constant("bearings " + method.ToString().ToLowerInvariant());
        Family[] families = [Families.Weibull, Families.Define("W(k > 0, s > 0) hazard = k / s * (x / s)^(k - 1)")];
        Assert.All(families, family =>
            AllNear(expected, Estimates(Bearings.Fit(family, new() { Method = method })), 1e-6)
        );
    }

    [Theory]
    [InlineData("censored mps", "[10, 20+, 30 x 2, 40, 55+, 70, 90+]; fit Weibull by mps", 1e-6)]
    [InlineData("narrow mps", "[1000000.1 x 2, 1000000.2 x 2, 1000000.3 x 2, 1000000.4 x 2]; fit Weibull by mps", 1e-5)]
    [InlineData("far interval", "[9..10 x 1000, 10..11 x 1000, 11..12 x 1000, 300..301]; fit Gamma", 1e-6)]
    public void Spacings_and_intervals_match_SciPy(string constant, string script, double tolerance) =>
        AllNear(Constant(constant)[..2], Last("data " + script).Column("estimate"), tolerance);

    [Fact]
    public void A_narrow_interval_is_as_good_as_an_exact_time()
    {
        var narrowed = Lifetimes.Of(Bearings.Select(row => Observation.Between(row.Time, row.Time * (1 + 1e-12))));
        AllNear(Constant("bearings mle"), Estimates(narrowed.Fit(Families.Weibull)), 1e-6);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(8)]
    [InlineData(23)]
    public void The_AD_and_CvM_tests_match_goftest(int size)
    {
        var data = Lifetimes.Of(Bearings.Take(size));
        (TestResult ad, TestResult cvm) = (
            data.Test(TestKind.Ad, Models.Weibull(2, 60)),
            data.Test(TestKind.Cvm, Models.Weibull(2, 60))
        );
        AllNear(Constant($"ad cvm {size}"), [ad.Statistic, cvm.Statistic, ad.P, cvm.P], 1e-6);
    }

    [Theory]
    [InlineData("data [3, 5, 5, 9, 14, 30]")]
    [InlineData("data [30, 5 x 2, 14, 9, 3]")]
    public void Loading_the_same_units_again_keeps_the_refitting(string reload)
    {
        const string Fitted = "data [3, 5, 5, 9, 14, 30]; fit Weibull";
        AllNear(
            Last($"{Fitted}; test ks bootstrap 400").Column("p_bootstrap"),
            Last($"{Fitted}; data aircon; {reload}; test ks bootstrap 400").Column("p_bootstrap"),
            0
        );
        Assert.Contains("fitted to other data", Last($"{Fitted}; data [3, 5, 6, 9, 14, 30]; test ks").Notes.Single());
    }

    [Fact]
    public void Rank_regression_on_y_uses_Johnsons_adjusted_ranks()
    {
        // In 10, 20+, 30, 40 the adjusted ranks are 1, 7/3 and 11/3.
        double[] y = [.. new[] { 1, 7.0 / 3, 11.0 / 3 }.Select(rank => Math.Log(-Math.Log(1 - (rank - 0.3) / 4.4)))];
        (double intercept, double slope) = MathNet.Numerics.Fit.Line([Math.Log(10), Math.Log(30), Math.Log(40)], y);
        AllNear(
            [slope, Math.Exp(-intercept / slope)],
            Last("data [10, 20+, 30, 40]; fit Weibull by rry").Column("estimate"),
            1e-9
        );
    }

    [Fact]
    public void Pandeys_percentile_estimate_solves_his_equation_12()
    {
        Lifetimes data = LifetimeFile.BuiltIn("aircon");
        double root = MathNet.Numerics.FindRoots.OfFunction(
            theta =>
                data.Select((row, i) => (x: row.Time, p: (i + 1) / 16.0))
                    .Sum(one =>
                        (one.p * (one.x + theta) - one.x * Math.Exp(-theta / one.x))
                        * (one.p + Math.Exp(-theta / one.x))
                    ),
            1,
            200
        );
        Near(
            root,
            data.Fit(Families.LomaxInverseExponential, new() { Method = FitMethod.PcePandey })["theta"].Estimate,
            1e-7
        );
    }

    [Fact]
    public void Profile_bounds_on_a_parameter_and_on_a_function_that_equals_it_match_SciPy()
    {
        Fit fit = Bearings.Fit(Families.Weibull, new() { Interval = IntervalMethod.Profile });
        Estimate intensity = fit.Evaluate(TimeFunction.AgeingIntensity, 50);
        AllNear(
            [.. Constant("bearings profile"), .. Constant("bearings profile")],
            [fit["shape"].Lower, fit["shape"].Upper, intensity.Lower, intensity.Upper],
            1e-7
        );
    }

    [Fact]
    public void The_bootstrap_error_of_a_mean_is_the_textbook_one()
    {
        Fit fit = Bearings.Fit(Families.LogNormal, new() { Interval = IntervalMethod.Bootstrap, Resamples = 8000 });
        Near(fit["sigma"].Estimate / Math.Sqrt(23), fit["mu"].StandardError, 0.03);
    }

    [Fact]
    public void A_bootstrap_p_value_allows_for_the_fitting()
    {
        // Stephens (1974): for a normal law with both parameters estimated, 5% of modified KS statistics exceed 0.895.
        Lifetimes sample = Enumerable
            .Range(1, 500)
            .Select(seed => Models.LogNormal(0, 1).Sample(100, seed))
            .MinBy(one => Math.Abs(one.Fit(Families.LogNormal).Test(TestKind.Ks).Statistic * 10.075 - 0.895))!;
        TestResult result = sample.Fit(Families.LogNormal).Test(TestKind.Ks, new() { Resamples = 4000 });
        Assert.InRange(result.BootstrapP, 0.035, 0.065);
        Assert.True(result.P > 0.3);
    }

    [Fact]
    public void Chi_square_merges_classes_until_each_expects_five()
    {
        // Uniform on 0..10, in five classes that each expect 4: they merge into 0..4 and 4..10.
        ResultTable table = Last(
            "data [1 x 6, 3 x 6, 5 x 3, 7 x 3, 10 x 2]; model GeneralizedPareto(1, 10); test chisq bins 5"
        );
        AllNear([16.0 / 8 + 16.0 / 12, 1], [table.Column("statistic")[0], table.Column("df")[0]], 1e-12);
    }

    [Theory]
    [InlineData("data [5+, 6+]; fit Weibull", "no_maximum", "No unit failed")]
    [InlineData("data [3+, 8+, 20]; fit Weibull", "no_maximum", "shape grows without limit")]
    [InlineData("data [5, 5, 5]; fit LogNormal", "no_maximum", "sigma tends to 0")]
    [InlineData("data [1, 2]; fit Burr", "failed", "3 parameters")]
    [InlineData("data [1, 2+, 4]; fit Weibull by lse", "failed", "cannot use censored data")]
    [InlineData("data bearings; fit Lomax", "no_maximum", "shape grows without limit and scale grows")]
    [InlineData("data aircon; fit Weibull3", "no_maximum", "mps")]
    [InlineData("data components; fit InverseModifiedWeibull", "boundary", "delta = 0")]
    [InlineData("data bearings; fit EWIRD", "not_identifiable", "lambda")]
    [InlineData("data [5- x 4, 5+ x 6]; fit Weibull", "not_identifiable", "shape and scale")]
    [InlineData(
        "define M(a > 0, b > 0, k > 0) cumhazard = (a + b) * x^k; data aircon; fit M",
        "not_identifiable",
        "determine a and b:"
    )]
    [InlineData("define M(g > 0, d in 0..1) ai(0) = g + d * x; data bearings; fit M", "boundary", "d = 0")]
    [InlineData("define M(a > 0) cdf = 0.5 * (1 - exp(-a * x)); data aircon; fit M", "failed", "not a distribution")]
    public void A_fit_with_no_plain_answer_has_a_status_and_a_sentence(string script, string status, string sentence)
    {
        ResultTable fits = Script.Run(script).Tables[^2];
        Assert.Equal(status, fits[0, "status"]);
        Assert.Contains(fits.Notes, note => note.Contains(sentence, StringComparison.Ordinal));
    }

    private static IEnumerable<double> Estimates(Fit fit) => fit.Parameters.Select(parameter => parameter.Estimate);

    [Fact]
    public void A_fitter_that_is_used_again_answers_as_a_new_one_does()
    {
        var candidate = new Candidate(Catalogue.LomaxInverseExponential);
        Lifetimes[] samples =
        [
            Lifetimes.Of(1, 2, 4, 9, 30),
            Lifetimes.Of(70, 110, 500, 800, 4000),
            Lifetimes.Of(3, 5, 21),
            Lifetimes.Of(2, 6, 7, 15, 90),
        ];
        foreach (FitMethod method in Enum.GetValues<FitMethod>())
        {
            Fitter used = New(method);
            Assert.All(samples, sample => Assert.Equal(New(method).Solve(sample).Value, used.Solve(sample).Value));
        }

        Fitter New(FitMethod method) => new(candidate, method, Descent.Precise(default));
    }
}
