namespace Ageing;

/// <summary>
/// Chooses and runs the estimator for a function. One instance serves one sample, so fits are shared.
/// </summary>
internal sealed class Estimators(Lifetimes sample, EstimatorOptions options, CancellationToken cancellation)
{
    private CurveEstimator? _steps,
        _smooth;

    /// <summary>The estimator that these options come to for this function and these data.</summary>
    public static Estimator Resolved(Estimator chosen, TimeFunction function, bool hasIntervals) =>
        chosen switch
        {
            Estimator.Auto when function.IsProbability => hasIntervals ? Estimator.Turnbull : Estimator.Km,
            Estimator.Kernel when !function.IsPlain || function.Kind is FunctionKind.Rai or FunctionKind.Lor =>
                Estimator.Plugin,
            _ => chosen,
        };

    /// <summary>The sample's quantile: R's type 7 when it is complete, and NaN where the data do not reach.</summary>
    public static double Quantile(Lifetimes sample, double p) =>
        sample.IsComplete ? sample.ProductLimit.InterpolatedQuantile(p, sample.Units)
        : sample.HasIntervals ? Turnbull.Of(sample).Quantile(p)
        : sample.ProductLimit.Quantile(p);

    /// <exception cref="AgeingException">The estimator cannot use these data.</exception>
    public CurveEstimator For(TimeFunction function)
    {
        Estimator estimator = Resolved(options.Estimator, function, sample.HasIntervals);
        if (sample.HasIntervals && estimator is not (Estimator.Auto or Estimator.Turnbull))
        {
            throw new AgeingException(
                $"the estimator {Spelling.Of(estimator)} cannot use "
                    + "left- or interval-censored data; leave it out to use auto"
            );
        }
        if (estimator is Estimator.Km or Estimator.Turnbull or Estimator.Na)
        {
            return _steps ??= sample.HasIntervals
                ? new TurnbullEstimator(sample, options.Level)
                : new StepEstimator(sample, options.Level);
        }
        if (sample.Events == 0)
            throw new AgeingException($"no unit failed, so nothing can be estimated about {function}");
        if (sample.IsComplete && sample.Times[0] == sample.Times[^1])
        {
            string lack = sample.Units == 1 ? "there is only one observation" : "all the observations are equal";
            throw new AgeingException($"{lack}, so {function} cannot be estimated");
        }
        return _smooth ??= estimator switch
        {
            Estimator.Auto => new SplineEstimator(sample, options.Level, cancellation),
            Estimator.Classical => new ClassicalEstimator(sample, options),
            Estimator.Kernel or Estimator.Plugin => new KernelEstimator(sample, options, cancellation),
            _ => new VitalityEstimator(sample, options, cancellation),
        };
    }

    public Curve Curve(TimeFunction function, double[] times)
    {
        CurveEstimator estimator = For(function);
        var estimates = new Estimate[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            estimates[i] = estimator.At(function, times[i]);
        }

        List<string> notes = [.. estimator.Notes(function)];
        foreach (
            IGrouping<string, double> group in times
                .Where((_, i) => !double.IsFinite(estimates[i].Value))
                .GroupBy(t => estimator.WhyUndefined(function, t))
                .Take(10)
        )
        {
            notes.Add($"The estimate of {function} is undefined at {Places(group)}: {group.Key}.");
        }
        notes.AddRange(
            times
                .Where((_, i) => double.IsFinite(estimates[i].Value))
                .GroupBy(estimator.Caveat)
                .Where(group => group.Key is not null)
                .Select(group => $"At {Places(group)} the estimate {group.Key}.")
        );
        return new(
            function,
            Resolved(options.Estimator, function, sample.HasIntervals),
            times,
            estimates,
            estimator.Bandwidth,
            notes
        );
    }

    public static string Places(IEnumerable<double> times) => "t = " + Listed(times.Select(t => Rounded(t)), most: 4);
}
