namespace Ageing.Reference;

/// <summary>Requirements, forecasts, replacement and burn-in, beside closed forms.</summary>
public class DecisionTests
{
    // Nine failures in 1,000 hours, with twenty units still running.
    private const string Run = "data [10, 15, 20, 20, 20, 25, 30, 30, 30, 40+ x 20]; fit Exponential; ";

    [Theory]
    [InlineData(7, "met")]
    [InlineData(8, "undecided")]
    [InlineData(17, "undecided")]
    [InlineData(18, "not_met")]
    public void A_requirement_is_judged_by_one_sided_bounds(double target, string verdict)
    {
        // The B10 life is 11.71, with one-sided 90% bounds of 7.64 and 17.95.
        ResultTable found = Last($"{Run}require quantile(0.1) >= {target} level 90%");
        Near(-Math.Log(0.9) * 1000 / 9 * Math.Exp(-1.2815515655446 / 3), found.Column("bound")[0], 1e-6);
        Assert.Equal(verdict, found[0, "verdict"]);
    }

    [Fact]
    public void A_run_with_no_failure_can_meet_a_requirement()
    {
        ResultTable found = Last("data [100+ x 23]; fit Exponential; require survival at 100 >= 0.9 level 90%");
        Near(Math.Pow(0.1, 1.0 / 23), found.Column("bound")[0], 1e-9);
        Assert.Equal("met", found[0, "verdict"]);
        Fit fit = Lifetimes.Of(Observation.RightCensored(2300)).Fit(Families.Exponential);
        Near(Math.Pow(0.1, 1.0 / 23), fit.RequireSurvival(100, 0.9, level: 0.9).Bound, 1e-9);
    }

    [Fact]
    public void The_forecast_of_a_known_law_is_binomial()
    {
        // R: qbinom(c(0.025, 0.975), 100, 0.5).
        ResultTable found = Last("data [3+ x 100]; model LogLogistic(1, 1); forecast at 4");
        Assert.Equal([40.0, 60], [found.Column("lower")[0], found.Column("upper")[0]]);
        Near(50, found.Column("expected")[0], 1e-12);
    }

    [Fact]
    public void The_error_of_a_fit_widens_a_forecast()
    {
        // The binomial's own bounds are 8 and 16.
        ResultTable found = Last(Run + "forecast at 100");
        Near(20 * (1 - Math.Exp(-0.9)), found.Column("expected")[0], 1e-8);
        Assert.InRange(found.Column("lower")[0], 4, 7);
        Assert.InRange(found.Column("upper")[0], 17, 19);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    public void The_best_age_of_replacement_solves_its_equation_in_any_unit(double unit)
    {
        // For a gamma law of shape 2, h(T)·∫S − F(T) is 1/(2e) at T = 1.
        Replacement best = Model(FormattableString.Invariant($"model scale(Gamma(2, 1), {unit})"))
            .Replace(1, 1 + 2 * Math.E);
        AllNear([unit, Math.E / unit, (0.5 + Math.E) / unit], [best.Age, best.CostRate, best.CostRateWithout], 1e-7);
    }

    [Theory]
    [InlineData("Weibull(1, 5)", 10)]
    [InlineData("Weibull(0.5, 5)", 10)]
    [InlineData("Weibull(3, 5)", 1)]
    [InlineData("Gamma(2, 1)", 1.9)]
    public void Where_nothing_is_saved_units_run_to_failure(string model, double unplanned)
    {
        Replacement best = Model("model " + model).Replace(1, unplanned);
        Assert.Equal((double.PositiveInfinity, 0), (best.Age, best.Saving));
    }

    [Fact]
    public void A_burn_in_is_the_shortest_that_will_do()
    {
        // H is the root of the age, and √25 − √16 = 1.
        LifetimeModel weak = Model("model Weibull(0.5, 1)");
        BurnIn found = weak.BurnIn(Math.Exp(-1), 9);
        AllNear([16, 1 - Math.Exp(-4), Math.Exp(-1)], [found.Age, found.Lost, found.Reliability], 1e-7);
        Assert.Equal(0, weak.BurnIn(0.04, 9).Age);
        Assert.Equal(double.NaN, Model("model Weibull(2, 1)").BurnIn(0.5, 1).Age);
    }

    [Theory]
    [InlineData(IntervalMethod.Profile)]
    [InlineData(IntervalMethod.Calibrated)]
    public void A_mode_that_comes_late_leaves_the_bounds_on_an_early_life_alone(IntervalMethod interval)
    {
        double[] early = [1, 3, 8, 20, 45, 90, 170], late = [270, 290, 300, 310, 325, 340, 350, 360];
        var sample = Lifetimes.OfRows(
            early.Concat(late).Select(Observation.Failure),
            SampleColumn.OfModes([.. early.Select(_ => "Flaw"), .. late.Select(_ => "Wear")])
        );
        Fit system = sample.FitModes([Families.Weibull], new() { Interval = interval });
        Estimate alone = system.Modes["Flaw"].Evaluate(Scalar.Quantile(0.1)),
            whole = system.Evaluate(Scalar.Quantile(0.1));
        AllNear([alone.Lower, alone.Upper], [whole.Lower, whole.Upper], 1e-3);
    }
}
