namespace Ageing.Reference;

/// <summary>Estimates with no model where the data are thin, and the sampling schemes that make such data.</summary>
public class FewFailuresTests
{
    private const string Basket = "Weibull(2, 250), LogNormal(5.3, 0.7), Gamma(3, 0.013), Weibull(0.8, 250)";

    private static string PumpData =>
        $"data [{string.Join(", ", Pumps.Select(row => row.Time + (row.Kind == ObservationKind.Right ? "+" : "")))}]";

    private static IEnumerable<double> WithBounds(ResultTable table) =>
        table
            .Column("estimate")
            .Zip(table.Column("lower"), table.Column("upper"))
            .SelectMany(row => (double[])[row.First, row.Second, row.Third]);

    [Theory]
    [InlineData(4, 1.2)]
    [InlineData(7, 1.2)]
    [InlineData(9, 1.4)]
    [InlineData(16, 1.6)]
    public void Auto_beats_the_kernel_at_small_sizes_and_its_bands_hold(int size, double gain)
    {
        ResultTable study = Last($"simulate 200 samples of {size} from {Basket} {{ estimate ai kernel; estimate ai }}");
        int[] rows = [.. Enumerable.Range(0, study.Rows.Count).Where(row => "auto".Equals(study[row, "estimator"]))];
        Assert.InRange(Math.Exp(rows.Average(row => Math.Log(study.Column("efficiency")[row]))), gain, 100);
        Assert.InRange(rows.Average(row => study.Column("coverage")[row]), 0.92, 0.99);
    }

    [Theory]
    [InlineData("100 from " + Basket + " inspect at 100, 200, 300, 400")]
    [InlineData("2000 from " + Basket + " inspect at 100, 200")]
    [InlineData("50 from " + Basket + " censor after 3")]
    public void The_bands_of_auto_hold_where_little_is_seen(string samples) =>
        Assert.All(
            Last($"simulate 150 samples of {samples} {{ estimate hazard at 50, 100, 150 }}").Column("coverage"),
            coverage => Assert.InRange(coverage, 0.75, 1)
        );

    [Fact]
    public void Auto_finds_the_hazard_behind_inspections() =>
        // The counts are those expected under Weibull(2, 250), roughly.
        Near(
            2 * 100 / 250.0 / 250,
            Last("data [100- x 11, 100..200 x 27, 200..300 x 33, 300..400 x 20, 400+ x 9]; estimate hazard at 100")
                .Column("estimate")[0],
            0.35
        );

    [Fact]
    public void Quantiles_and_their_bounds_match_R()
    {
        AllNear(
            Constant("pumps quantile bounds"),
            WithBounds(Last(PumpData + "; estimate quantile(0.1), quantile(0.25), median")),
            1e-12
        );
        AllNear(
            Constant("level quantiles"),
            WithBounds(Last("data [1, 2, 3, 4, 5, 6, 7, 8]; estimate quantile(0.25), median")),
            1e-12
        );
        Assert.Equal(Constant("pumps quantiles")[1], Pumps.EstimateQuantile(0.5).Value);
    }

    [Fact]
    public void A_quantile_that_the_curve_never_reaches_is_undefined() =>
        Assert.Null(Last("data [1, 5+ x 9]; estimate median")[0, "estimate"]);

    [Fact]
    public void Survival_after_an_age_matches_R() =>
        AllNear(
            Constant("pumps km after 2000"),
            WithBounds(Last(PumpData + "; estimate survival after 2000 at 4000")),
            1e-10
        );

    [Fact]
    public void An_empty_risk_set_is_named_and_after_gets_past_it()
    {
        var sample = Lifetimes.Of([
            Observation.Failure(1),
            .. Enumerable.Range(4, 4).Select(t => Observation.Failure(t) with { Entry = 3 }),
        ]);
        Curve whole = sample.Estimate(TimeFunction.Survival);
        Assert.Contains(whole.Notes, note => note.Contains("after 3", StringComparison.Ordinal));
        Assert.True(whole.Times.Distinct().Count() > 1);
        Near(0.5, sample.Estimate(TimeFunction.Survival, [5.5], new() { After = 3 }).Estimates[0].Value, 1e-12);
    }

    [Fact]
    public void Times_that_differ_in_their_last_bits_are_tied()
    {
        var sample = Lifetimes.Of(
            Observation.Failure(0.1 + 0.2),
            Observation.RightCensored(0.3),
            Observation.Failure(1)
        );
        Near(2 / 3.0, sample.Estimate(TimeFunction.Survival, [0.5]).Estimates[0].Value, 1e-12);
    }

    [Fact]
    public void Stopping_and_inspecting_hide_parts_of_the_same_draw()
    {
        LifetimeModel model = Models.Weibull(2, 1);
        double[] lives = [.. model.Sample(30, seed: 7).Select(row => row.Time).Order()];
        Lifetimes stopped = model.Sample(30, seed: 7, Censoring.After(5));
        Assert.Equal(
            lives[..5],
            stopped.Where(row => row.Kind == ObservationKind.Failure).Select(row => row.Time).Order()
        );
        Assert.Equal(
            25,
            stopped.Where(row => row.Kind == ObservationKind.Right && row.Time == lives[4]).Sum(row => row.Count)
        );
        Lifetimes inspected = model.Sample(30, seed: 7, Censoring.InspectedAt(0.5, 1));
        Assert.Equal(
            lives.Count(life => life is > 0.5 and <= 1),
            inspected.Where(row => row is { Time: 0.5, Upper: 1 }).Sum(row => row.Count)
        );
    }

    [Fact]
    public void Progressive_withdrawals_leave_the_expected_time_of_the_last_failure()
    {
        // Each wait is exponential with a rate of the units left: 10, then 5, then 4.
        var scheme = Censoring.Progressive(4, 0, 3);
        double mean = Enumerable
            .Range(0, 4000)
            .Average(seed => Models.Exponential(1).Sample(10, seed, scheme).Max(row => row.Time));
        Near(1 / 10.0 + 1 / 5.0 + 1 / 4.0, mean, 0.03);
        Assert.Throws<ArgumentException>(() => Models.Exponential(1).Sample(9, 1, scheme));
    }
}
