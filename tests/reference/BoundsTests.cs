using MathNet.Numerics.Distributions;

namespace Ageing.Reference;

/// <summary>Bounds with few failures or none, against SciPy, exact pivots and the level that they promise.</summary>
public class BoundsTests
{
    private const string Five = "data [17.88, 41.52, 54.12, 93.12, 127.92]";

    private static double[] Ends(ResultTable table, int row = 0) =>
        [table.Column("lower")[row], table.Column("upper")[row]];

    [Theory]
    [InlineData("one failure b10", "[400, 1000+ x 9]; fit Weibull", "quantile(0.1)")]
    [InlineData("three failures mean Weibull", "[120, 310, 480, 500+ x 17]; fit Weibull", "mean")]
    [InlineData("three failures mean LogNormal", "[120, 310, 480, 500+ x 17]; fit LogNormal", "mean")]
    [InlineData("three failures mean Gamma", "[120, 310, 480, 500+ x 17]; fit Gamma", "mean")]
    public void Profile_bounds_reach_the_ends_that_SciPy_finds(string name, string fit, string quantity) =>
        AllNear(Constant(name), Ends(Last($"data {fit} interval profile; evaluate {quantity}")), 1e-5);

    [Fact]
    public void Profile_bounds_of_a_fit_on_an_edge_let_the_parameter_leave_it()
    {
        Fit fit = Bearings.Fit(Families.ModifiedWeibull, new() { Interval = IntervalMethod.Profile });
        Assert.Equal((FitStatus.Boundary, 0), (fit.Status, fit["delta"].Lower));
        AllNear(Constant("edge profile"), [fit["gamma"].Lower, fit["delta"].Upper], 1e-4);
    }

    [Fact]
    public void A_profile_goes_on_past_the_limit_of_a_threshold()
    {
        const string fit = "data [10- x 3, 10..20 x 4, 20..30 x 2, 30+ x 9]; fit Weibull3 interval profile";
        AllNear(Constant("threshold profile"), Last(fit + "; evaluate quantile(0.1)").Column("upper"), 1e-4);
    }

    [Fact]
    public void A_mean_that_the_data_do_not_limit_has_an_infinite_bound_and_a_note()
    {
        // A shape of 1, whose mean is infinite, is inside the profile's interval.
        const string script = "data [120, 310, 480, 500+ x 17]; fit LogLogistic interval profile";
        Assert.True(Last(script).Column("lower")[0] < 1);
        ResultTable mean = Last(script + "; evaluate mean");
        Assert.Equal(double.PositiveInfinity, mean.Column("upper")[0]);
        Assert.Contains(mean.Notes, note => note.Contains("no limit", StringComparison.Ordinal));
    }

    [Fact]
    public void Calibrated_bounds_of_five_failures_are_near_those_of_the_exact_conditional_method()
    {
        const string script = Five + "; fit Weibull interval calibrated";
        AllNear(Constant("conditional shape"), Ends(Last(script)), 0.03);
        AllNear(
            [.. Constant("conditional b10").Select(life => Math.Log(100 / life))],
            Ends(Last(script + "; evaluate quantile(0.1)")).Select(life => Math.Log(100 / life)),
            0.03
        );
    }

    [Fact]
    public void Calibrated_bounds_of_an_exponential_are_those_of_chi_square() =>
        AllNear(
            [ChiSquared.InvCDF(6, 0.025) / (2 * 103), ChiSquared.InvCDF(6, 0.975) / (2 * 103)],
            Ends(Last("data [4, 9, 15, 15+ x 5]; fit Exponential interval calibrated")),
            0.005
        );

    [Theory]
    [InlineData("4 from Weibull(2, 1)", "Weibull")]
    [InlineData("30 from LogNormal(9, 2) censor after 4", "LogNormal")]
    [InlineData("5 from Gamma(3, 0.01)", "Gamma")]
    [InlineData("15 from Weibull(0.8, 250) inspect at 100, 200, 300, 400", "Weibull")]
    public void Calibrated_bounds_keep_their_level(string samples, string family) =>
        Assert.All(
            Last($"simulate 1000 samples of {samples} {{ fit {family} interval calibrated; evaluate quantile(0.1) }}")
                .Column("coverage"),
            coverage => Assert.InRange(coverage, 0.925, 0.98)
        );

    [Fact]
    public void With_no_failure_the_scale_has_the_Weibayes_bound()
    {
        const string script = "data [500+ x 10]; fit Weibull(shape=2) level 90%";
        double scale = 500 * Math.Sqrt(10 / Math.Log(10));
        AllNear([scale, double.PositiveInfinity], Ends(Last(script), row: 1), 1e-8);
        AllNear([Math.Exp(-Math.Pow(300 / scale, 2)), 1], Ends(Last(script + "; evaluate survival at 300")), 1e-8);
        Near(Math.Log(20) / 5000, Last("data [500+ x 10]; fit Exponential").Column("upper")[0], 1e-8);
    }

    [Fact]
    public void With_no_failure_a_current_model_stays_current() =>
        Near(
            0.5,
            Last("model Exponential(2); data [500+ x 10]; fit Exponential; evaluate mean").Column("value")[0],
            1e-12
        );
}
