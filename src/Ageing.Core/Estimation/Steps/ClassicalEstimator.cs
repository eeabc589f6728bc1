using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Estimation.Steps;

/// <summary>
/// The ageing intensity from the survivors at the ends of classes (Rasin, Sunoj and Poduval 2023, equation 3).
/// </summary>
internal sealed class ClassicalEstimator(Lifetimes sample, EstimatorOptions options)
    : CurveEstimator(sample, options.Level)
{
    private readonly ProductLimit _curve = sample.ProductLimit;
    private readonly int _bins = options.Bins ?? (int)Math.Ceiling(1 + Math.Log2(sample.Units));

    public override Estimate At(TimeFunction function, double t)
    {
        if (Class(t) is not var (start, end))
            return Estimate.Undefined;
        int before = _curve.Steps(start),
            after = _curve.Steps(end);
        double entering = _curve.After(before),
            failing = 1 - _curve.After(after) / entering,
            hazard = -Log(entering);
        if (before == 0 || entering == 0)
            return Estimate.Undefined;

        double atRisk = _curve.AtRisk[Math.Min(before, _curve.Times.Length - 1)];
        double variance = (1 - failing) / (atRisk * failing) + _curve.Greenwood(before) / (hazard * hazard);
        return Estimate.Around(t * failing / ((end - start) * hazard), Critical * Sqrt(variance));
    }

    public override Reason WhyUndefined(TimeFunction function, double t)
    {
        if (Class(t) is var (start, _) && _curve.Steps(start) == 0)
            return new Reasons.BeforeFirstFailure();
        return t >= Sample.Times[^1] ? base.WhyUndefined(function, t) : new Reasons.OutsideClasses();
    }

    private (double Start, double End)? Class(double t)
    {
        if (_bins == 0)
            return _curve.Steps(t) is > 0 and var next && next < _curve.Times.Length
                ? (_curve.Times[next - 1], _curve.Times[next])
                : null;

        // A time that is on an edge stays on it, however the edge rounds.
        double last = Sample.Times[^1],
            index = Math.Floor(t / last * _bins + 1e-12);
        return index < _bins ? (Edge(index), Edge(index + 1)) : null;

        double Edge(double j) => last * (j / _bins) * (1 + 4e-16);
    }
}
