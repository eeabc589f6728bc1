using System.Text;
using Ageing.Estimation.Steps;
using Ageing.Samples;

namespace Ageing.Reference;

/// <summary>What lies between a file and a fit: the dataset, the windows and the families made of others.</summary>
public class SeamTests
{
    private static readonly Lifetimes TwoKinds = Lifetimes.Of(
        1.1,
        1.6,
        1.9,
        2.3,
        2.4,
        3.1,
        14,
        17,
        19,
        20,
        22,
        23,
        25,
        29
    );

    [Theory]
    [InlineData("Site;Hours;Load;Cause\nSüd;30;1,5;Surge\nNorth;NA;9;Wear\nNorth;12;2,25;Wear\n;44;;S\nSüd;7;3;Wear\n")]
    [InlineData("Site,Hours,Load,Cause,Qty\nSüd,30,1.5,Surge,2\nNorth,12,2.25,Wear,1\n,44,,S,1\nSüd,7,3,Wear,5\n")]
    public void A_sample_keeps_every_column_of_its_rows(string file)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(file));
        Lifetimes sample = LifetimeFile.ReadStream(stream, new() { Status = "Cause", Failed = ["Surge", "Wear"] });
        Assert.Equal([3, 2.25, 1.5, double.NaN], sample.NumbersOf("load")!);
        Assert.Equal([7, 12, 30, 44], sample.NumbersOf("Hours")!);
        Assert.Null(sample.NumbersOf("Site"));
        Assert.Equal(["Surge", "Wear", "S"], sample.Dataset["Cause"].Factor.Levels);

        // A view of a view still knows its rows.
        IReadOnlyDictionary<string, Lifetimes> sites = sample.Per("Site");
        Assert.Equal(["North", "Süd"], sites.Keys);
        Assert.Equal([3, 1.5], sites["Süd"].NumbersOf("Load")!);
        Assert.Equal([1.5], sites["Süd"].Recounted([0, 4]).NumbersOf("Load")!);
        Assert.Contains("did you mean 'Site'", Assert.Throws<AgeingException>(() => sample.Per("Sitte")).Message);
    }

    [Fact]
    public void A_long_column_is_kept_whole()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 50_000).Reverse().Select(i => $"{i},{3 * i}\n");
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes("hours,load\n" + string.Concat(rows)));
        Lifetimes sample = LifetimeFile.ReadStream(stream);
        Assert.Equal(sample.Select(row => 3 * row.Time), sample.NumbersOf("load")!);
    }

    [Fact]
    public void Windows_closed_at_both_ends_match_SciPy()
    {
        (double Time, double Until)[] seen = [(2, 6), (3.5, 9), (4, 5), (5.5, 12), (6, 9), (8, 12)];
        var sample = Lifetimes.Of([
            .. seen.Select(one => Observation.Failure(one.Time) with { Until = one.Until }),
            Observation.RightCensored(3) with { Entry = 1, Until = 10 },
        ]);
        AssertFit("windows weibull", sample.Fit(Families.Weibull));
        Assert.Contains("right-truncated", sample.Fit(Families.Weibull, new() { Method = FitMethod.Mps }).Notes[0]);
        Assert.Throws<AgeingException>(() =>
            sample.Estimate(TimeFunction.Survival, [3], new() { Estimator = Estimator.Km })
        );
    }

    [Fact]
    public void The_spline_sees_the_same_windows()
    {
        LifetimeModel truth = Models.Weibull(2, 10);
        IEnumerable<Observation> seen = truth
            .Sample(30_000)
            .Select((row, i) => row with { Until = i % 3 == 0 ? 40 : 4 + i % 7 })
            .Where(row => row.Time <= row.Until);
        Curve hazard = Lifetimes.Of(seen).Estimate(TimeFunction.Hazard, [3, 8]);
        AllNear([0.06, 0.16], hazard.Estimates.Select(one => one.Value), 0.05);
    }

    [Fact]
    public void A_mixture_of_families_is_fitted_as_any_family_is()
    {
        Fit fit = TwoKinds.Fit(Families.Mixture(Families.Weibull, Families.Weibull));
        AssertFit("mixture weibull", fit);
        Assert.Equal(["share1", "shape1", "scale1", "shape2", "scale2"], fit.Family.ParameterNames);
        Near(fit.LogLikelihood, TwoKinds.Sum(row => Math.Log(fit.Model!.Density(row.Time))), 1e-10);
    }

    [Fact]
    public void A_series_of_families_is_fitted_as_any_family_is() =>
        AssertFit(
            "series exponential weibull",
            TwoKinds.Fit(Families.Series(Families.Exponential, Families.Weibull))
        );

    [Fact]
    public void Turnbull_and_the_checkers_integrals_can_be_stopped()
    {
        var stopped = new CancellationToken(canceled: true);
        var inspected = Lifetimes.Of(Observation.Between(1, 3), Observation.Between(2, 5));
        Assert.Throws<OperationCanceledException>(() => Turnbull.Of(inspected, stopped));
        Family integrated = Families.Define("M(a > 0) hazard = a * x");
        using (Interruption.By(stopped))
            Assert.Throws<OperationCanceledException>(() => integrated.Create(2));
        Near(Math.Exp(-1), integrated.Create(2).Survival(1), 1e-9);
    }

    // The expected values end with the negative log-likelihood.
    private static void AssertFit(string constant, Fit fit) =>
        AllNear(Constant(constant), [.. fit.Parameters.Select(one => one.Estimate), -fit.LogLikelihood], 1e-6);
}
