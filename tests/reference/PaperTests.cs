using Ageing.Studies;

namespace Ageing.Reference;

/// <summary>The tables, tests and properties of a paper on a new family.</summary>
public sealed class PaperTests
{
    [Fact]
    public void The_table_of_fits_has_the_usual_criteria()
    {
        ResultTable fits = Script.Run("data bearings; fit Weibull").Tables[1];
        AllNear(
            Constant("starred"),
            ((string[])["hqic", "w_star", "a_star"]).Select(name => fits.Column(name)[0]),
            1e-7
        );
    }

    // The 5% points of D'Agostino and Stephens's (1986) table 4.7.
    [Fact]
    public void The_starred_statistics_have_their_published_levels()
    {
        var critical = new Testing.NormalScores(WStar: 0.126, AStar: 0.752);
        AllNear([0.05, 0.05], [critical.WStarP, critical.AStarP], 0.02);
    }

    [Fact]
    public void Two_families_are_compared_alike_in_a_script_and_in_code()
    {
        ResultTable table = Last("data bearings; test lr Exponential within Weibull, vuong Weibull against LogNormal");
        Fit weibull = Bearings.Fit(Families.Weibull);
        TestResult[] results =
        [
            Bearings.Fit(Families.Exponential).TestWithin(weibull),
            weibull.TestAgainst(Bearings.Fit(Families.LogNormal)),
        ];
        foreach ((int row, string name) in ((string[])["lr", "vuong"]).Index())
        {
            AllNear(Constant(name), [table.Column("statistic")[row], table.Column("p")[row]], 1e-6);
            AllNear(Constant(name), [results[row].Statistic, results[row].P], 1e-6);
        }
    }

    [Theory]
    [InlineData("lr Weibull within ExponentiatedWeibull", true, "rejects Weibull")]
    [InlineData("lr Weibull within Weibull3", true, "on an edge")]
    [InlineData("lr Exponential within Lomax", true, "only a guide")]
    [InlineData("lr LogNormal within ExponentiatedWeibull(power=2)", false, "no more free parameters")]
    [InlineData("lr Lindley within Weibull", false, "not a special case")]
    [InlineData("vuong Exponential against Weibull(shape=1)", false, "the same law")]
    public void A_test_between_families_says_how_far_it_holds(string test, bool hasP, string words)
    {
        ResultTable table = Last("data bearings; test " + test);
        Assert.Equal(hasP, double.IsFinite(table.Column("p")[0]));
        Assert.Contains(words, table.Notes[0]);
    }

    [Fact]
    public void A_regular_ratio_has_about_the_same_p_by_bootstrap()
    {
        ResultTable table = Last(
            "model Weibull(1.1, 1); sample 200; test lr Exponential within Weibull bootstrap 2000"
        );
        Assert.InRange(table.Column("p_bootstrap")[0] - table.Column("p")[0], -0.03, 0.03);
    }

    [Fact]
    public void A_sample_is_described()
    {
        AllNear(Constant("summary"), Last("data bearings; describe sample").Column("value"), 1e-12);
        SampleSummary censored = Lifetimes
            .Of(Observation.Failure(1), Observation.Failure(2), new(ObservationKind.Right, 3))
            .Describe();
        Assert.Equal(
            [3, double.NaN, 2, double.NaN],
            [censored.Units, censored.Mean, censored.Median, censored.UpperQuartile]
        );
    }

    [Theory]
    [InlineData("Exponential(2)")]
    [InlineData("M(2)")]
    public void The_further_properties_have_their_closed_forms(string model)
    {
        double[] expected =
        [
            1 / (1 - Math.Exp(-2)) - 0.5,
            Math.Exp(-1),
            Math.Log(2) / 2,
            0.5 - 1.5 * Math.Exp(-2),
            0.375,
            1 - Math.Exp(-2),
        ];
        ResultTable table = Last(
            "define M(r > 0) pdf = r * exp(-r * x); evaluate mit, mean_deviation, median_deviation, "
                + $"incomplete_moment(1, 1), pwm(1, 1), incomplete_moment(0, 1) at 1 for {model}"
        );
        AllNear(expected, table.Column("value"), 1e-8);
        Assert.Equal(model, table[0, "model"]);
    }

    [Fact]
    public void A_study_gives_the_median_error_and_the_width()
    {
        // With sigma known the estimate of mu is normal, with a standard deviation of 1/5.
        ResultTable study = Last("simulate 20000 samples of 25 from LogNormal(1, 1) { fit LogNormal(sigma=1) }");
        AllNear([0.2, 0.2 * 0.6744897501960817], [study.Column("rmse")[0], study.Column("median_error")[0]], 0.03);
        Near(0.4 * 1.959963984540054, study.Column("width")[0], 1e-6);
        Assert.Empty(study.Notes);
    }

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(1001, 2e-3)]
    [InlineData(100_001, 1e-4)]
    public void A_running_median_is_exact_and_then_close(int count, double tolerance)
    {
        var median = new RunningMedian();
        for (int i = count; i > 0; i--)
            median.Add(i);
        Near((count + 1) / 2.0, median.Value, tolerance);
    }

    [Theory]
    [InlineData("LogNormal(0, 3) { fit LogNormal; evaluate mean }")]
    [InlineData("LogNormal(0, 3) { fit InverseGaussian }")]
    public void A_study_says_when_a_few_replicates_rule_it(string rest) =>
        Assert.Contains(Last("simulate 500 samples of 4 from " + rest).Notes, note => note.Contains("wild replicates"));
}
