namespace Ageing.Reference;

/// <summary>Fits of typed families: the highest peak, the edges, and what is said where there is no peak.</summary>
public sealed class OptimumTests
{
    private const string Weibull = "1 - exp(-(l * x)^k)";

    // The log-likelihoods are those of the NumPy multi-start in bench/optima.py.
    [Theory]
    [InlineData("a > 0, k > 0, l > 0) cdf = (a^(" + Weibull + ") - 1) / (a - 1)", "bearings", -113.03392256885752)]
    [InlineData("a > 0, k > 0, s > 0) cdf = (a^exp(-(s / x)^k) - 1) / (a - 1)", "aircon", -84.07400994565762)]
    [InlineData(
        "a > 0, m, s > 0) cdf = (0.5 + 0.5 * erf((ln(x) - m) / (s * sqrt(2))))^a",
        "bearings",
        -112.9190574799959
    )]
    [InlineData("a > 0, k > 0, s > 0) cdf = gamma_p(a, k * ln(1 + x / s))", "head_neck", -277.35033905402275)]
    [InlineData("a > 0, b > 0, l > 0) cdf = beta_i(a, b, 1 - exp(-l * x))", "bearings", -112.97294789970836)]
    [InlineData("d > 0, t > 0, b > 0) hazard = d * x + t / (1 + b * x)", "aircon", -85.96637530934098)]
    public void The_best_optimum_is_found(string definition, string data, double logLikelihood)
    {
        Fit fit = LifetimeFile.BuiltIn(data).Fit(Families.Define("M(" + definition));
        Assert.Equal(FitStatus.Ok, fit.Status);
        Near(logLikelihood, fit.LogLikelihood, 1e-8);
    }

    [Fact]
    public void An_incomplete_beta_function_is_fitted_under_censoring()
    {
        var data = Lifetimes.Of(
            Bearings.Select(row => row.Time < 120 ? row : new(ObservationKind.Right, 120, count: row.Count))
        );
        Fit fit = data.Fit(Families.Define("M(a > 0, b > 0, l > 0) cdf = beta_i(a, b, 1 - exp(-l * x))"));
        double[] expected = Constant("beta-exponential, censored");
        AllNear(expected[..3], fit.Parameters.Select(one => one.Estimate), 1e-4);
        Near(-expected[3], fit.LogLikelihood, 1e-9);
    }

    [Theory]
    [InlineData("M(k > 0, l > 0) quantile = (-ln(1 - u))^(1 / k) * l")]
    [InlineData("M(k > 0, l > 0) pdf = Weibull(k, l).hazard(x) * exp(-(x / l)^k)")]
    [InlineData("M(k > 0, l > 0) survival = 1 - (1 + 1e9 * (1 - exp(-(x / l)^k)) - 1) / 1e9")]
    public void Each_way_to_write_a_family_gives_the_same_fit(string definition)
    {
        (Fit typed, Fit known) = (Pumps.Fit(Families.Define(definition)), Pumps.Fit(Families.Weibull));
        AllNear([.. known.Parameters.Select(one => one.Estimate)], typed.Parameters.Select(one => one.Estimate), 1e-7);
        AllNear(
            [.. known.Parameters.Select(one => one.StandardError)],
            typed.Parameters.Select(one => one.StandardError),
            1e-6
        );
    }

    [Theory]
    [InlineData("survival = (m / x)^a for x > m", 17.88)]
    [InlineData("pdf = a * x^(a - 1) / m^a for x in 0..m", 173.4)]
    public void An_end_of_the_support_stops_at_the_data(string formula, double end)
    {
        Fit fit = Bearings.Fit(Families.Define("M(a > 0, m > 0) " + formula));
        double power = Bearings.Units / Bearings.Sum(row => row.Count * Math.Abs(Math.Log(row.Time / end)));
        Assert.Equal(FitStatus.Boundary, fit.Status);
        AllNear([power, end], fit.Parameters.Select(one => one.Estimate), 1e-8);
    }

    [Fact]
    public void A_change_point_is_tried_at_each_failure()
    {
        // For each age, the two hazards are the failures over the time at risk on each side.
        double[] times = [.. Bearings.SelectMany(row => Enumerable.Repeat(row.Time, (int)row.Count))];
        double best = times[2..^2].SelectMany(t => new[] { t * (1 - 1e-12), t * (1 + 1e-12) }).Max(LogLikelihood);
        Fit fit = Bearings.Fit(Families.Define("M(a > 0, b > 0, c > 0) hazard = if(x < c, a, b)"));
        Assert.Equal(FitStatus.Boundary, fit.Status);
        Near(best, fit.LogLikelihood, 1e-9);

        double LogLikelihood(double age) =>
            Piece(times.Count(t => t < age), times.Sum(t => Math.Min(t, age)))
            + Piece(times.Count(t => t >= age), times.Sum(t => Math.Max(t - age, 0)));

        static double Piece(int failures, double exposure) => failures * (Math.Log(failures / exposure) - 1);
    }

    [Fact]
    public void The_far_end_of_a_closed_range_is_tried()
    {
        // At m = −1 the transmuted law is G², and so an exponentiated Weibull.
        Lifetimes data = LifetimeFile.BuiltIn("aircon");
        Fit fit = data.Fit(
            Families.Define($"M(m in -1..1, k > 0, l > 0) cdf = G + m * G * (1 - G) where G = {Weibull}")
        );
        var squared = new FitOptions { Fixed = new Dictionary<string, double> { ["power"] = 2 } };
        Assert.Equal((FitStatus.Boundary, -1), (fit.Status, fit["m"].Estimate));
        Near(data.Fit(Families.ExponentiatedWeibull, squared).LogLikelihood, fit.LogLikelihood, 1e-9);
    }

    [Fact]
    public void A_peak_below_an_edge_is_local()
    {
        Fit typed = Bearings.Fit(Families.Define("M(k > 0, s > 0, m >= 0) survival = exp(-((x - m) / s)^k) for x > m"));
        Fit known = Bearings.Fit(Families.Weibull3);
        Assert.Equal((FitStatus.Local, FitStatus.Ok), (typed.Status, known.Status));
        Near(known.LogLikelihood, typed.LogLikelihood, 1e-9);
        Assert.Equal(double.PositiveInfinity, typed.Supremum);
        Assert.Contains("nears the first failure", typed.Notes[0]);
    }

    [Theory]
    [InlineData("fit Lomax")]
    [InlineData("define M(a > 0, s > 0) survival = (1 + x / s)^-a; fit M")]
    public void A_fit_with_no_maximum_gives_its_supremum(string script)
    {
        // The Lomax law tends to the exponential, whose log-likelihood is −n(1 + log of the mean).
        ResultTable fits = Script.Run("data bearings; " + script).Tables[^2];
        Assert.Equal("no_maximum", fits[0, "status"]);
        Near(-Bearings.Units * (1 + Math.Log(Constant("summary")[1])), fits.Column("loglik")[0], 1e-8);
        Assert.Null(fits[0, "aic"]);
    }

    [Fact]
    public void A_ridge_where_two_terms_are_alike_has_no_estimates()
    {
        // The data lie on a Weibull law's own quantiles, and the ranges rule out a spike on the last of them.
        var data = Lifetimes.Of(Enumerable.Range(1, 40).Select(i => Models.Weibull(2, 3).Quantile(i / 41.0)));
        Fit fit = data.Fit(Families.Define("M(a > 0, 1 < b < 2.6, c > 0) cumhazard = (a * x)^b + c * (a * x)^b"));
        Assert.Equal(FitStatus.NotIdentifiable, fit.Status);
    }
}
