using Ageing.Numerics.Randomness;
using Ageing.Testing;

namespace Ageing;

/// <summary>How to test.</summary>
public sealed record TestOptions
{
    /// <summary>The chi-square test's classes, before any are merged.</summary>
    public int? Bins
    {
        get;
        init => field = value is null or >= 2 ? value : throw new ArgumentException("a test needs at least 2 bins");
    }

    /// <summary>The resamples for a bootstrap p-value; 0 for none.</summary>
    public int Resamples
    {
        get;
        init => field = value == 0 ? 0 : Confidence.CheckedReplicates(value);
    }

    /// <summary>The seed of the bootstrap.</summary>
    public long Seed { get; init; } = 1;

    internal TestResult Run(TestKind test, Lifetimes data, LifetimeModel? model, Fit? fit, Effort effort) =>
        test switch
        {
            _ when Tester.NeedsGroups(test) => throw Misused(test, "groups; use TestGroups"),
            _ when Tester.NeedsFamilies(test) => throw Misused(test, "two fits; use TestWithin or TestAgainst"),
            _ => new Tester(test, Bins, Resamples).Run(data, model, fit, StreamAddress.First(Seed), effort),
        };

    private static ArgumentException Misused(TestKind test, string rest) =>
        new($"the test {Spelling.Of(test)} compares {rest}");
}
