namespace Ageing.Reference;

/// <summary>Modes, limited and mixed populations and logs of repairs, beside R and closed forms.</summary>
public class PopulationTests
{
    private static readonly Lifetimes Controllers = LifetimeFile.Read(Beside("controllers.csv"));
    private static readonly Lifetimes Compressors = LifetimeFile.Read(Beside("compressors.csv"));
    private static readonly Family TwoWeibulls = Families.Mixture(Families.Weibull, Families.Weibull);

    [Fact]
    public void Each_mode_and_their_system_match_survreg()
    {
        Fit system = Controllers.FitModes([Families.Weibull]);
        Assert.Equal(
            ["Fan:shape", "Fan:scale", "Surge:shape", "Surge:scale"],
            system.Parameters.Select(one => one.Name)
        );
        AllNear(Constant("controllers modes"), system.Parameters.Select(one => one.Estimate), 1e-7);
        (double value, double lower, double upper) = system.Evaluate(TimeFunction.Survival, 800);
        AllNear(Constant("controllers survival"), [value, lower, upper], 1e-6);
        Assert.Equal(
            system.Modes["Fan"].Evaluate(Scalar.Median).Value,
            system.Without("surge").Evaluate(Scalar.Median).Value,
            1e-7
        );
    }

    [Fact]
    public void Incidence_matches_survfit()
    {
        Estimate[] found = [.. Controllers.EstimateIncidence([500, 1000]).Values.SelectMany(curve => curve)];
        AllNear(
            Constant("controllers incidence"),
            found.SelectMany(one => new[] { one.Value, one.Lower, one.Upper }),
            1e-7
        );
    }

    [Fact]
    public void A_mode_that_no_family_fits_keeps_a_constant_hazard_in_the_system()
    {
        var sample = Lifetimes.OfRows(
            [.. new double[] { 3, 5, 8, 9, 15 }.Select(Observation.Failure), Observation.RightCensored(10)],
            SampleColumn.OfModes(["A", "A", "A", "A", "B", null])
        );
        Fit system = sample.FitModes([Families.Weibull]);
        Assert.Equal((Families.Weibull, Families.Exponential), (system.Modes["A"].Family, system.Modes["B"].Family));
        Near(1.0 / 50, system["B:rate"].Estimate, 1e-9);
        Assert.Contains(system.Notes, note => note.Contains("Group B: There is only one failure"));
    }

    [Fact]
    public void A_limited_law_has_its_closed_forms()
    {
        LifetimeModel law = Models.Limited(0.3, Models.Exponential(2));
        Near(0.3 * 2 * Math.Exp(-60) / (0.7 + 0.3 * Math.Exp(-60)), law.Hazard(30), 1e-12);
        Near(0.3 * 2e-200, law.Cdf(1e-200), 1e-12);
        Near(Math.Log(3) / 2, law.Quantile(0.2), 1e-12);
        Near(0.3 * 2 / 5, law.Evaluate(Scalar.MomentGenerating(-3)), 1e-9);
        Near(0.3 * (1 - Math.Log(0.6)), law.Evaluate(Scalar.Shannon), 1e-9);
        Near(0.3 * 2 / 3, Models.Exponential(1).Reliability(law), 1e-8);
        Near(1 - 0.3 / 3 * 2, law.Reliability(Models.Exponential(1)), 1e-8);
        double[] endless =
        [
            law.Mean,
            law.Quantile(0.3),
            law.Quantile(0.9),
            law.MeanResidualLife(1),
            law.Evaluate(Scalar.Variance),
        ];
        Assert.All(endless, value => Assert.Equal(double.PositiveInfinity, value));
        Assert.Throws<ArgumentException>(() => Models.Inverse(law));
    }

    [Fact]
    public void What_is_built_of_limited_laws_is_limited_only_if_it_should_be()
    {
        LifetimeModel weak = Models.Limited(0.5, Models.Exponential(1));
        LifetimeModel pair = Models.Series(weak, weak);
        Near(Math.Log(1 / (2 * Math.Sqrt(0.3) - 1)), pair.Quantile(0.7), 1e-9);
        Assert.Equal(double.PositiveInfinity, pair.Quantile(0.76));
        Near(0.5 + 0.5 / 2, Models.Series(weak, Models.Exponential(1)).Mean, 1e-9);
    }

    [Fact]
    public void A_limited_law_is_sampled_only_up_to_an_age()
    {
        LifetimeModel law = Models.Limited(0.2, Models.Weibull(2, 1));
        Assert.InRange(law.Sample(20_000, censoring: Censoring.At(50)).Failures, 3800, 4200);
        Assert.Contains("never fail", Assert.Throws<AgeingException>(() => law.Sample(10)).Message);
    }

    [Fact]
    public void A_limited_fit_matches_optim()
    {
        Fit fit = Weak(0.9, 1.2, 2, 2.2, 3.5, 4, 6.5).Fit(Families.Limited(Families.Weibull));
        AllNear(Constant("limited weibull"), [.. fit.Parameters.Select(one => one.Estimate), fit.LogLikelihood], 1e-5);
        Assert.Equal(FitStatus.Ok, fit.Status);
    }

    [Theory]
    [InlineData(9, 15, 21, 24, 28, 29)]
    [InlineData(4, 7, 11, 15, 22)]
    public void A_share_that_cannot_be_told_from_one_is_on_the_boundary(params int[] times)
    {
        Fit fit = Weak([.. times.Select(t => (double)t)]).Fit(Families.Limited(Families.Weibull));
        Assert.Equal(FitStatus.Boundary, fit.Status);
        Assert.Contains("no evidence of a limit", fit.Notes[0]);
    }

    [Fact]
    public void A_series_with_its_causes_unknown_matches_optim_and_orders_its_parts()
    {
        Fit fit = Controllers.Fit(Families.Series(Families.Weibull, Families.Weibull));
        AllNear(
            Constant("controllers series"),
            [.. fit.Parameters.Select(one => one.Estimate), fit.LogLikelihood],
            1e-4
        );
        Assert.Contains(fit.Notes, note => note.StartsWith("Every part is needed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    public void Three_parts_are_found_under_inspection_in_any_unit(double unit)
    {
        LifetimeModel truth = Models.Mixture(
            (0.2, Models.Weibull(3, unit)),
            (0.5, Models.Weibull(5, 4 * unit)),
            (0.3, Models.Weibull(6, 9 * unit))
        );
        Lifetimes sample = truth.Sample(
            20_000,
            censoring: Censoring.InspectedAt(Enumerable.Range(1, 24).Select(k => k * unit / 2))
        );
        Fit fit = sample.Fit(Families.Mixture(Families.Weibull, Families.Weibull, Families.Weibull));
        AllNear([0.2, 0.5, 3, unit, 5, 4 * unit, 6, 9 * unit], fit.Parameters.Select(one => one.Estimate), 0.06);
    }

    [Fact]
    public void A_part_is_not_put_on_two_close_failures()
    {
        double[] even = [.. Enumerable.Range(0, 20).Select(i => Models.Weibull(2, 1).Quantile((i + 0.5) / 20))];
        Fit fit = Lifetimes.Of([.. even, 2.5, 2.5001]).Fit(TwoWeibulls);
        Assert.DoesNotContain(fit.Parameters, one =>
            one.Name.StartsWith("shape", StringComparison.Ordinal) && one.Estimate > 50
        );
        Assert.Contains(fit.Notes, note => note.Contains("not needed"));
    }

    [Fact]
    public void A_log_of_repairs_matches_R()
    {
        Fit process = Compressors.Fit(Families.Weibull);
        AllNear(Constant("compressors process"), process.Parameters.Select(one => one.Estimate), 1e-7);
        Curve mean = Compressors.Estimate(
            TimeFunction.CumulativeHazard,
            [600, 1200],
            new() { Estimator = Estimator.Na }
        );
        AllNear(
            Constant("compressors mean"),
            mean.Estimates.SelectMany(one => new[] { one.Value, one.Lower, one.Upper }),
            1e-9
        );
        Near(Constant("compressors trend")[0], Compressors.Test(TestKind.Trend).Statistic, 1e-9);
        Assert.Throws<AgeingException>(() =>
            Compressors.Estimate(TimeFunction.Survival, [5], new() { Estimator = Estimator.Km })
        );
    }

    [Fact]
    public void Two_repairs_at_one_age_both_count_and_add_no_time()
    {
        var log = Lifetimes.OfRows(
            [
                Observation.Failure(4),
                Observation.Failure(4),
                Observation.Failure(7) with
                {
                    Count = 2,
                },
                Observation.RightCensored(10),
                Observation.RightCensored(6),
            ],
            SampleColumn.OfMachines(["A", "A", "A", "A", "B"])
        );
        Near(4.0 / 16, log.Fit(Families.Exponential)["rate"].Estimate, 1e-9);
        Near(
            2.0 / 2 + 2.0 / 1,
            log.Estimate(TimeFunction.CumulativeHazard, [8], new() { Estimator = Estimator.Na }).Estimates[0].Value,
            1e-12
        );
    }

    [Theory]
    [InlineData("samples of 200 from limited(0.2, Weibull(2, 1)) censor at 4 { fit limited(Weibull) }", 3)]
    [InlineData(
        "samples of 60 from series(Weibull(4, 3), Weibull(0.6, 10)) "
            + "{ fit Weibull per mode; evaluate median without 2 }",
        5
    )]
    [InlineData(
        "samples of 80 from mixture(0.6, Weibull(4, 6), 0.4, Weibull(3, 1)) { fit mixture(Weibull, Weibull) }",
        5
    )]
    public void A_study_knows_the_true_values(string study, int rows)
    {
        double[] coverage = Last("simulate 100 " + study).Column("coverage");
        Assert.Equal(rows, coverage.Length);
        Assert.All(coverage, share => Assert.InRange(share, 0.85, 1));
    }

    // A few early failures among forty units that ran to 30.
    private static Lifetimes Weak(params double[] times) =>
        Lifetimes.Of([.. times.Select(Observation.Failure), Observation.RightCensored(30) with { Count = 40 }]);
}
