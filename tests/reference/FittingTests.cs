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
            [1 / 0.363185118985, Math.Exp(8.26636549429), -288.879852264],
            [.. Estimates(weibull), weibull.LogLikelihood],
            1e-9
        );
        Near(0.142335043688 / 0.363185118985, weibull["shape"].StandardError, 1e-8);
        AllNear(
            [8.05950254, 0.530186435906, 0.0881449470647],
            [.. Estimates(normal), normal["mu"].StandardError],
            1e-8
        );
        Estimate life = weibull.Evaluate(Scalar.Quantile(0.1));
        AllNear([1718.25680215, 1300.24133735, 2270.66034076], [life.Value, life.Lower, life.Upper], 1e-7);
    }

    [Fact]
    public void Intervals_match_survreg() =>
        AllNear(
            [2.1216348807, 6.91483405574],
            Last("data [3-, 2..5, 3, 5..9, 4+, 8..12, 6+, 1..4, 9, 7..10]; fit Weibull").Column("estimate"),
            1e-8
        );

    [Fact]
    public void Delayed_entry_matches_a_likelihood_maximised_in_R()
    {
        Fit fit = EstimationTests.Truncated.Fit(Families.Weibull);
        AllNear([2.6074681347, 6.99834656448, -12.039953688], [.. Estimates(fit), fit.LogLikelihood], 1e-7);
    }

    [Theory]
    [InlineData(FitMethod.Mle, 2.1026225521957507, 81.8838723973384)]
    [InlineData(FitMethod.Mps, 1.8581545465514842, 83.08391576796929)]
    [InlineData(FitMethod.Lse, 1.9694074736130276, 79.70894395116785)]
    [InlineData(FitMethod.Wlse, 1.998805450149556, 80.81694519175969)]
    [InlineData(FitMethod.Cvm, 2.0928389658972844, 78.8055342931711)]
    [InlineData(FitMethod.Ade, 2.0652899426039526, 80.41568370637526)]
    [InlineData(FitMethod.Pce, 1.7801120919972033, 81.90825862201733)]
    [InlineData(FitMethod.Rrx, 2.248621997082641, 80.97884056162015)]
    public void Every_method_matches_SciPy_for_a_built_in_family_and_a_formula(
        FitMethod method,
        double shape,
        double scale
    )
    {
        foreach (
            Family family in (Family[])
                [Families.Weibull, Families.Define("W(k > 0, s > 0) hazard = k / s * (x / s)^(k - 1)")]
        )
            AllNear([shape, scale], Estimates(Bearings.Fit(family, new() { Method = method })), 1e-6);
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
            [1.5045855779, 2.7922010902, 1.5045855779, 2.7922010902],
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

        Fitter New(FitMethod method) => new(candidate, method, Fitter.Precise, default);
    }
}
