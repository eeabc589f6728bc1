namespace Ageing;

/// <summary>
/// How a model was got from a sample, so that a bootstrap can get one from each resample in the same way.
/// </summary>
/// <param name="Estimated">How many parameters were estimated.</param>
/// <param name="NewRefit">Makes one thread's function from a sample to its model, or to null if it has none.</param>
internal sealed record Provenance(int Estimated, Func<Func<Lifetimes, LifetimeModel?>> NewRefit)
{
    public static Provenance Given(LifetimeModel model) => new(0, () => _ => model);

    public static Provenance Of(Fit fit, CancellationToken cancellation) => new(fit.FreeParameters, () =>
        {
            Candidate candidate =
                fit.Solution.Coordinates!.Candidate.Family == fit.Family
                    ? fit.Candidate
                    : new(fit.Family.Reduction!.Family);
            var fitter = new Fitter(candidate, fit.Method, Fitter.ForReplicates, cancellation);
            return sample =>
                fitter.Solve(sample, fit.Solution.Values) is { HasEstimate: true } found
                    ? candidate.Family.Bind(found.Values)
                    : null;
        });
}

/// <summary>Runs any test, with a parametric bootstrap on request.</summary>
internal static class Testing
{
    public static TestResult Run(
        TestKind test,
        Lifetimes sample,
        LifetimeModel? model,
        Provenance? provenance,
        int? bins,
        int resamples,
        StreamAddress address,
        Effort effort
    )
    {
        // Neither test of ageing depends on which exponential or Weibull law is true, so any one will do.
        bool ofAgeing = test is TestKind.Exponential or TestKind.Weibull;
        model = ofAgeing ? Catalogue.Exponential.Bind([1]) : model!;
        provenance = ofAgeing ? Provenance.Given(model) : provenance ?? Provenance.Given(model);
        TestResult result = ofAgeing
            ? AgeingTests.Run(test, sample, effort.Cancellation)
            : GoodnessOfFit.Run(test, sample, model, provenance.Estimated, bins);
        if (resamples == 0 || double.IsNaN(result.P))
            return result;
        if (!sample.IsComplete || sample.Units > Limits.MostRows)
            return result with
            {
                Note = "A bootstrap p-value needs a complete sample, of no more units than a sample may have rows.",
            };

        double observed = Severity(sample, model);
        var sampler = new Sampler(model, Censoring.None);
        long used = 0,
            worse = 0;
        effort.Repeat<int[]>(resamples, NewWorker, counts => (used, worse) = (used + counts[0], worse + counts[1]));
        string? note =
            used < resamples
                ? $"The bootstrap of {Spelling.Of(test)} rests on the {Grouped(used)} resamples that gave a value."
                : null;
        return result with { BootstrapP = used > 0 ? (worse + 1.0) / (used + 1) : double.NaN, Note = note };

        double Severity(Lifetimes data, LifetimeModel law) =>
            ofAgeing
                ? AgeingTests.Run(test, data, effort.Cancellation).Statistic
                : GoodnessOfFit.Severity(test, data, law, provenance.Estimated, bins);

        Func<int, int, int[]> NewWorker()
        {
            Func<Lifetimes, LifetimeModel?> refit = provenance.NewRefit();
            return (first, end) =>
            {
                int[] counts = [0, 0];
                for (int replicate = first; replicate < end; replicate++)
                {
                    Lifetimes drawn = sampler.Draw((int)sample.Units, address.Open(replicate));
                    double severity = refit(drawn) is { } law ? Severity(drawn, law) : double.NaN;
                    counts[0] += double.IsNaN(severity) ? 0 : 1;
                    counts[1] += severity >= observed ? 1 : 0;
                }
                return counts;
            };
        }
    }
}
