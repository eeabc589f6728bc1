using Ageing.Fitting;
using Ageing.Numerics.Randomness;
using Ageing.Testing;

namespace Ageing;

/// <summary>What can be asked of a fit beyond its own values.</summary>
public static class FitExtensions
{
    /// <summary>
    /// Tests a fit against its own data. A bootstrap refits each resample, and so allows for the fitting.
    /// </summary>
    /// <exception cref="AgeingException">The fit has no estimate.</exception>
    public static TestResult Test(
        this Fit fit,
        TestKind test,
        TestOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        if (fit.Options.Regression is not null)
            throw new AgeingException(
                "a regression has a law for each set of conditions; test its model at one of them against those units"
            );
        LifetimeModel model = fit.Model
            ?? throw new AgeingException("the fit has no estimate to test. " + fit.Notes[0]);
        return (options ?? new()).Run(test, fit.Sample, model, fit, new(0, progress, cancellation));
    }

    /// <summary>The likelihood-ratio test of this fit against that of a larger family, which holds its own.</summary>
    /// <exception cref="ArgumentException">
    /// The fits are not both plain ones by mle, to the same units.
    /// </exception>
    public static TestResult TestWithin(
        this Fit fit,
        Fit larger,
        TestOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        RequireComparable(fit, larger);
        options ??= new();
        var effort = new Effort(0, progress, cancellation);
        return FamilyTests.LikelihoodRatio(fit, larger, options.Resamples, StreamAddress.First(options.Seed), effort);
    }

    /// <summary>Vuong's test between two families. A statistic above zero favours this one.</summary>
    /// <exception cref="ArgumentException">
    /// The fits are not both plain ones by mle, to the same units.
    /// </exception>
    public static TestResult TestAgainst(this Fit fit, Fit other)
    {
        RequireComparable(fit, other);
        return FamilyTests.Vuong(fit, other);
    }

    private static void RequireComparable(Fit fit, Fit other)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(other);
        bool plain = Array.TrueForAll([fit, other], one => one is { Method: FitMethod.Mle, Law: FamilyLaw });
        if (!plain || !fit.Sample.HasSameUnits(other.Sample))
            throw new ArgumentException("both fits must be by mle, to the same units, with no covariates or modes");
    }
}
