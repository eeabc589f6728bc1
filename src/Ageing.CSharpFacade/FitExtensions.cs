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
}
