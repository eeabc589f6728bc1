using Ageing.Fitting;
using Ageing.Laws;
using Ageing.Numerics.Randomness;

namespace Ageing.Testing;

/// <summary>A test, and how it is to be run.</summary>
/// <param name="Test">Which test.</param>
/// <param name="Bins">The classes of chisq, before any are merged.</param>
/// <param name="Resamples">For a bootstrap p-value; 0 for none.</param>
internal sealed record Tester(TestKind Test, int? Bins = null, int Resamples = 0)
{
    /// <summary>Whether a test is of a given model.</summary>
    public static bool NeedsModel(TestKind test) =>
        IgnoresFitting(test) || test is TestKind.Chisq or TestKind.WStar or TestKind.AStar;

    /// <summary>Whether a test is between two families.</summary>
    public static bool NeedsFamilies(TestKind test) => test is TestKind.Lr or TestKind.Vuong;

    /// <summary>Whether a test is of the difference between groups.</summary>
    public static bool NeedsGroups(TestKind test) => test is TestKind.Logrank or TestKind.Shape;

    /// <summary>Whether the textbook p-value takes no account of estimated parameters.</summary>
    public static bool IgnoresFitting(TestKind test) => test is TestKind.Ks or TestKind.Ad or TestKind.Cvm;

    /// <param name="sample">The data.</param>
    /// <param name="model">The law, if the test needs one.</param>
    /// <param name="fit">The fit to these data that gave the law; null if it was fixed beforehand.</param>
    /// <param name="address">The bootstrap's streams.</param>
    /// <param name="effort">Its threads.</param>
    public TestResult Run(Lifetimes sample, LifetimeModel? model, Fit? fit, StreamAddress address, Effort effort)
    {
        if (Test == TestKind.Trend)
            return TrendTest.Run(sample);

        // Neither test of ageing depends on which exponential or Weibull law is true, so any one will do.
        LifetimeModel law = NeedsModel(Test) ? model! : Catalogue.Exponential.Bind([1]);
        fit = NeedsModel(Test) ? fit : null;
        int estimated = fit?.FreeParameters ?? 0;
        TestResult result = NeedsModel(Test)
            ? GoodnessOfFit.Run(Test, sample, law, estimated, Bins)
            : AgeingTests.Run(Test, sample, effort.Cancellation);
        if (Resamples == 0 || double.IsNaN(result.P))
            return result;
        return Bootstrap.Of(result, Severity(sample, law), sample, law, Resamples, NewSeverity, address, effort);

        double Severity(Lifetimes data, LifetimeModel against) =>
            NeedsModel(Test)
                ? GoodnessOfFit.Severity(Test, data, against, estimated, Bins)
                : AgeingTests.Run(Test, data, effort.Cancellation).Statistic;

        Func<Lifetimes, double> NewSeverity()
        {
            Refit refit = fit?.Recipe(effort.Cancellation) ?? (_ => law);
            return drawn => refit(drawn) is { } refitted ? Severity(drawn, refitted) : double.NaN;
        }
    }
}
