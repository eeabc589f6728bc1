using Ageing.Estimation.Kernels;
using Ageing.Estimation.Splines;
using Ageing.Estimation.Steps;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Numerics.Ordering;
using Ageing.Numerics.Special;
using Ageing.Samples;

namespace Ageing.Estimation;

/// <summary>
/// Chooses and runs the estimator for a function. One instance serves one sample, so fits are shared.
/// </summary>
internal sealed class Estimators(Lifetimes sample, EstimatorOptions options, CancellationToken cancellation)
{
    private const int MostOfAKind = 10;

    private CurveEstimator? _steps;
    private CurveEstimator? _smooth;

    /// <summary>
    /// Whether the sample has no step curve, or an empty risk set ends it early, so it has no percentiles.
    /// </summary>
    public bool LacksPercentiles => StepsOf(sample) == Estimator.Auto || Gaps.Exists(gap => gap.EndsCurve);

    // The units at risk after the given age. One that may have failed on either side of it cannot be placed, so then
    // the whole sample stays, and its curve is divided by its value at that age.
    private Lifetimes AtRisk =>
        field ??= options.After > 0 && !Straddles(options.After) ? sample.After(options.After) : sample;

    private List<Gap> Gaps => field ??= sample.IsRepairLog ? [] : RiskSets.Gaps(AtRisk);

    /// <summary>The step curve that suits a sample; auto, the smooth one, if none does.</summary>
    public static Estimator StepsOf(Lifetimes sample) =>
        sample switch
        {
            { Untils: not null } or { IsRepairLog: true } => Estimator.Auto,
            { HasIntervals: true } => Estimator.Turnbull,
            _ => Estimator.Km,
        };

    /// <summary>The estimator that these options come to for this function and these data.</summary>
    public static Estimator Resolved(Estimator chosen, TimeFunction function, Estimator steps) =>
        chosen switch
        {
            Estimator.Auto when function.IsProbability => steps,
            Estimator.Kernel when !function.IsPlain || function.Kind is FunctionKind.Rai or FunctionKind.Lor =>
                Estimator.Plugin,
            _ => chosen,
        };

    /// <summary>
    /// Where to estimate: R's type 7 quantile of a complete sample, and NaN where the data do not reach.
    /// </summary>
    public double Percentile(double p)
    {
        if (AtRisk.IsComplete)
            return AtRisk.ProductLimit.InterpolatedQuantile(p, AtRisk.Units);
        if (LacksPercentiles)
            return Ascending.Quantile(AtRisk.Marks.Times, p);
        return AtRisk.HasIntervals ? NewTurnbull().Quantile(p) : AtRisk.ProductLimit.Quantile(p);
    }

    /// <summary>A quantile of the step curve, with bounds if that has any.</summary>
    /// <exception cref="AgeingException">The estimator cannot use these data.</exception>
    public Estimate Quantile(double p) =>
        For(TimeFunction.Survival) switch
        {
            TurnbullEstimator turnbull => Estimate.Bare(turnbull.Quantile(p)),
            StepEstimator => StepQuantiles.Of(AtRisk.ProductLimit, p, Normal.Critical(options.Level)),
            _ => throw new AgeingException(
                "with no model, a quantile cannot be estimated from "
                    + $"{FitNotes.Name(sample.IsRepairLog ? Obstacle.Repairs : Obstacle.RightTruncation)}; fit one"
            ),
        };

    /// <summary>What there is to say of that quantile.</summary>
    public IEnumerable<Note> Notes(Scalar quantile, Estimate found)
    {
        foreach (Note note in OnRiskSets())
            yield return note;
        if (double.IsNaN(found.Value))
            yield return new EstimateNotes.QuantileUnreached(quantile.ToString(), OnlyItsBound: false);
        else if (AtRisk.HasIntervals)
            yield return new EstimateNotes.QuantileEndsInterval();
        else if (double.IsNaN(found.Upper))
            yield return new EstimateNotes.QuantileUnreached(quantile.ToString(), OnlyItsBound: true);
    }

    /// <summary>What holds of a function's estimate at every time.</summary>
    public IEnumerable<Note> Notes(TimeFunction function)
    {
        CurveEstimator estimator = For(function);
        return estimator is SplineEstimator
            ? estimator.Notes(function)
            : [.. OnRiskSets(), .. estimator.Notes(function)];
    }

    /// <summary>The estimate at a time that is not negative.</summary>
    /// <exception cref="AgeingException">The estimator cannot use these data.</exception>
    public Estimate At(TimeFunction function, double t) =>
        t < options.After ? Estimate.Undefined : For(function).At(function, t);

    public Curve Curve(TimeFunction function, double[] times)
    {
        CurveEstimator estimator = For(function);
        var estimates = new Estimate[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            estimates[i] = At(function, times[i]);
        }

        List<Note> notes = [.. Notes(function)];
        if (options.After > 0)
            notes.Insert(0, new EstimateNotes.Conditional(options.After));
        IEnumerable<double> undefined = times.Where((_, i) => !double.IsFinite(estimates[i].Value));
        foreach (IGrouping<Reason, double> alike in undefined.GroupBy(WhyUndefined).Take(MostOfAKind))
            notes.Add(new EstimateNotes.Undefined(function.ToString(), [.. alike], alike.Key));
        if (estimator.Caveat(times.Where((_, i) => double.IsFinite(estimates[i].Value))) is { } caveat)
            notes.Add(caveat);
        Estimator used = Resolved(options.Estimator, function, StepsOf(sample));
        return new(function, used, times, estimates, estimator.Bandwidth, notes);

        Reason WhyUndefined(double t) =>
            options.After > 0 && t <= options.After
                ? new Reasons.BeforeGivenAge(options.After)
                : estimator.WhyUndefined(function, t);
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
                Obstacle.Repairs,
            ],
            Estimator.Na => [Obstacle.Suspensions, Obstacle.DelayedEntry, Obstacle.Repairs],
            Estimator.Turnbull => [Obstacle.Suspensions, Obstacle.DelayedEntry, Obstacle.Intervals],
            _ => [Obstacle.Suspensions, Obstacle.DelayedEntry],
        };

    private CurveEstimator For(TimeFunction function)
    {
        Estimator estimator = Resolved(options.Estimator, function, StepsOf(sample));
        return estimator is Estimator.Km or Estimator.Turnbull or Estimator.Na
            ? _steps ??= New(estimator, function)
            : _smooth ??= New(estimator, function);
    }

    private CurveEstimator New(Estimator estimator, TimeFunction function)
    {
        if (sample.FirstObstacle(Takes(estimator)) is { } obstacle)
        {
            string refusal = $"the estimator {Spelling.Of(estimator)} cannot use {FitNotes.Name(obstacle)}";
            throw new AgeingException(refusal + "; leave it out to use auto");
        }
        if (estimator == Estimator.Na && sample.IsRepairLog)
            return new MeanCumulativeEstimator(AtRisk, options.Level);
        if (estimator is Estimator.Km or Estimator.Turnbull or Estimator.Na)
            return AtRisk.HasIntervals ? NewTurnbull() : new StepEstimator(AtRisk, options.Level);

        // The spline is a law of the whole life, so every row informs it, whatever age is given.
        Lifetimes used = estimator == Estimator.Auto ? sample : AtRisk;
        if (used.Events == 0)
            throw new AgeingException($"no unit failed, so nothing can be estimated about {function}");
        if (used.AreAllEqual)
        {
            string lack = used.Units == 1 ? "there is only one observation" : "all the observations are equal";
            throw new AgeingException($"{lack}, so {function} cannot be estimated");
        }
        return estimator switch
        {
            Estimator.Auto => new SplineEstimator(used, options.Level, options.After, cancellation),
            Estimator.Classical => new ClassicalEstimator(used, options),
            Estimator.Kernel or Estimator.Plugin => new KernelEstimator(used, options, cancellation),
            _ => new VitalityEstimator(used, options, cancellation),
        };
    }

    private TurnbullEstimator NewTurnbull() => new(AtRisk, options.Level, options.After, cancellation);

    private bool Straddles(double age) =>
        Enumerable
            .Range(0, sample.Count)
            .Any(row =>
                sample.KindAt(row) != ObservationKind.Right
                && sample.RangeAt(row) is var (lower, upper)
                && lower < age
                && age < upper
            );

    private IEnumerable<Note> OnRiskSets()
    {
        if (options.After > 0)
            yield return new EstimateNotes.Conditional(options.After);
        if (AtRisk.Entries?.Min() is { } earliest && earliest > options.After)
            yield return new EstimateNotes.LateEntry(earliest);
        foreach (Gap gap in Gaps.TakeLast(MostOfAKind))
            yield return new EstimateNotes.EmptyRiskSet(gap.From, gap.To, gap.EndsCurve);
    }
}
