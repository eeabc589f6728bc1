using Ageing.Estimation.Kernels;
using Ageing.Estimation.Splines;
using Ageing.Estimation.Steps;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Estimation;

/// <summary>
/// Chooses and runs the estimator for a function. One instance serves one sample, so fits are shared.
/// </summary>
internal sealed class Estimators(Lifetimes sample, EstimatorOptions options, CancellationToken cancellation)
{
    private const int MostReasons = 10;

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
    public double Quantile(double p) =>
        sample switch
        {
            { IsComplete: true } => sample.ProductLimit.InterpolatedQuantile(p, sample.Units),
            { HasIntervals: true } => Turnbull.Of(sample, cancellation).Quantile(p),
            _ => sample.ProductLimit.Quantile(p),
        };

    /// <exception cref="AgeingException">The estimator cannot use these data.</exception>
    public CurveEstimator For(TimeFunction function)
    {
        Estimator estimator = Resolved(options.Estimator, function, sample.HasIntervals);
        if (sample.FirstObstacle(Takes(estimator)) is { } obstacle)
        {
            string refusal = $"the estimator {Spelling.Of(estimator)} cannot use {FitNotes.Name(obstacle)}";
            throw new AgeingException(refusal + "; leave it out to use auto");
        }
        if (estimator is Estimator.Km or Estimator.Turnbull or Estimator.Na)
        {
            return _steps ??= sample.HasIntervals
                ? new TurnbullEstimator(sample, options.Level, cancellation)
                : new StepEstimator(sample, options.Level);
        }
        if (sample.Events == 0)
            throw new AgeingException($"no unit failed, so nothing can be estimated about {function}");
        if (sample.AreAllEqual)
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

        List<Note> notes = [.. estimator.Notes(function)];
        IEnumerable<double> undefined = times.Where((_, i) => !double.IsFinite(estimates[i].Value));
        foreach (
            IGrouping<Reason, double> alike in undefined
                .GroupBy(t => estimator.WhyUndefined(function, t))
                .Take(MostReasons)
        )
            notes.Add(new EstimateNotes.Undefined(function.ToString(), [.. alike], alike.Key));
        if (estimator.Caveat(times.Where((_, i) => double.IsFinite(estimates[i].Value))) is { } caveat)
            notes.Add(caveat);
        Estimator used = Resolved(options.Estimator, function, sample.HasIntervals);
        return new(function, used, times, estimates, estimator.Bandwidth, notes);
    }

    private static ReadOnlySpan<Obstacle> Takes(Estimator estimator) =>
        estimator switch
        {
            Estimator.Auto =>
            [
                Obstacle.Suspensions,
                Obstacle.DelayedEntry,
                Obstacle.Intervals,
                Obstacle.RightTruncation,
            ],
            Estimator.Turnbull => [Obstacle.Suspensions, Obstacle.DelayedEntry, Obstacle.Intervals],
            _ => [Obstacle.Suspensions, Obstacle.DelayedEntry],
        };
}
