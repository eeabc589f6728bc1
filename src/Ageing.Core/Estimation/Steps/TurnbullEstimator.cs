using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Numerics.Ordering;

namespace Ageing.Estimation.Steps;

/// <summary>Turnbull's curve at given times.</summary>
internal sealed class TurnbullEstimator(Lifetimes sample, double level, double after, CancellationToken cancellation)
    : CurveEstimator(sample, level)
{
    // The iteration leaves up to this much on an interval whose true share is zero.
    private const double NoFall = 1e-9;

    private readonly Turnbull _curve = Turnbull.Of(sample, cancellation);

    public override IEnumerable<Note> Notes(TimeFunction function)
    {
        yield return new EstimateNotes.TurnbullHasNoBounds();
        if (!_curve.HasConverged)
            yield return new EstimateNotes.TurnbullUnconverged();
    }

    public override Estimate At(TimeFunction function, double t)
    {
        double survival = Survival(t) / Survival(after);
        return Estimate.Bare(function.Kind == FunctionKind.Cdf ? 1 - survival : survival);
    }

    public double Quantile(double p) => _curve.Quantile(1 - (1 - p) * Survival(after));

    public override Reason WhyUndefined(TimeFunction function, double t)
    {
        if (Survival(after) == 0)
            return new Reasons.AllFailed(after);
        int steps = Ascending.CountAtMost(_curve.Ends, double.IsNaN(Survival(after)) ? after : t);
        (double start, double end) = (_curve.Starts[steps], _curve.Ends[steps]);
        return double.IsInfinity(end)
            ? new Reasons.Unobserved(start)
            : new Reasons.InsideStep(start, end, _curve.After(steps), _curve.After(steps + 1));
    }

    // NaN inside an interval on which the curve falls.
    private double Survival(double t)
    {
        int steps = Ascending.CountAtMost(_curve.Ends, t);
        bool inside = steps < _curve.Ends.Length && t > _curve.Starts[steps];
        return inside && _curve.After(steps) - _curve.After(steps + 1) > NoFall ? double.NaN : _curve.After(steps);
    }
}
