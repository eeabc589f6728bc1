namespace Ageing.Reference;

/// <summary>Likelihoods that have no maximum, or have it at a corner, and the advice that comes with them.</summary>
public class StatusTests
{
    private static ResultTable Fits(string script) => Script.Run(script).Tables[^2];

    [Theory]
    [InlineData("100-, 200-, 300-", "at once")]
    [InlineData("100..200 x 5", "at one age")]
    [InlineData("100+, 150+, 200-, 300-", "at one age")]
    [InlineData("7 x 3, 5+", "keeps improving")]
    public void A_law_that_collapses_has_no_maximum(string rows, string reason)
    {
        foreach (string family in (string[])["Weibull", "LogNormal", "Gamma", "LogLogistic", "Burr"])
        {
            ResultTable fits = Fits($"data [{rows}]; fit {family}");
            Assert.Equal("no_maximum", fits[0, "status"]);
            Assert.Contains(fits.Notes, note => note.Contains(reason, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_family_that_cannot_collapse_keeps_its_maximum() =>
        Near(Math.Log(2) / 100, Last("data [100..200 x 5]; fit Exponential").Column("estimate")[0], 1e-8);

    [Fact]
    public void The_advice_for_a_tied_smallest_time_works_when_followed()
    {
        int[] times = [10, 10, 10, 11, 12, 14, 17, 23, 31, 50];
        Assert.Contains(
            Fits($"data [{string.Join(", ", times)}]; fit Weibull3").Notes,
            note => note.Contains("9.5..10.5", StringComparison.Ordinal)
        );
        var rounded = Lifetimes.Of(times.Select(time => Observation.Between(time - 0.5, time + 0.5)));
        Assert.NotNull(rounded.Fit(Families.Weibull3).Model);
    }

    [Fact]
    public void An_optimum_at_a_corner_is_on_a_boundary()
    {
        const string script = "data [3.56, 2.65, 6.14, 1.74+, 7.58]; fit Weibull3 by mps";
        Assert.Equal("boundary", Fits(script)[0, "status"]);
        Assert.Equal(1.74, Last(script).Column("estimate")[2]);
    }
}
