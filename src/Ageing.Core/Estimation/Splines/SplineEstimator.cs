using Ageing.Laws.Properties;
using Ageing.Notes;

namespace Ageing.Estimation.Splines;

/// <summary>
/// The estimator <c>auto</c>: functions of time read off a spline's posterior, with bands by the delta method.
/// </summary>
internal sealed class SplineEstimator : CurveEstimator
{
    private const double Nudge = 1e-5;

    // With fewer failures than this, or fewer times at which any were seen, the prior shapes most of the curve.
    private const int FewFailures = 8;
    private const int FewTimes = 4;

    private readonly SplineLaw _law;

    // The law moved a little along each uncorrelated direction in which it is uncertain.
    private readonly SplineLaw[] _neighbours;
    private readonly double[] _marks;
    private readonly double _after;

    /// <param name="sample">The data.</param>
    /// <param name="level">The level of the bands.</param>
    /// <param name="after">The age that units are given to have reached.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public SplineEstimator(Lifetimes sample, double level, double after, CancellationToken cancellation)
        : base(sample, level)
    {
        (_marks, _after) = (sample.Marks.Times, after);
        var posterior = new SplinePosterior(sample, cancellation);
        _law = posterior.Centre;
        _neighbours = [.. posterior.Neighbours(Nudge)];
    }

    public override IEnumerable<Note> Notes(TimeFunction function)
    {
        if (Sample.Events < FewFailures || _marks.Length < FewTimes)
            yield return new EstimateNotes.LittleShape(IsSlopeKnown: _marks.Length > 1);
        if (SplineBasis.RoundingNote(Sample) is { } rounding)
            yield return rounding;
        if (Sample.Untils is not null)
            yield return new PopulationNotes.Truncated();
        if (function.IsResidual)
            yield return new EstimateNotes.MeanExtrapolates(_marks[^1]);
    }

    public override Note? Caveat(IEnumerable<double> times)
    {
        ValueList<double> beyond = [.. times.Where(t => t < _marks[0] || t > _marks[^1])];
        return beyond.Count == 0 ? null : new EstimateNotes.BeyondFailures(beyond, _marks[0], _marks[^1]);
    }

    public override Reason WhyUndefined(TimeFunction function, double t) =>
        t == 0 ? new Reasons.LogTime() : new Reasons.FarBeyondData();

    public override Estimate At(TimeFunction function, double t)
    {
        if (function.IsProbability)
        {
            Estimate hazard = At(TimeFunction.CumulativeHazard, t);
            return function.Kind == FunctionKind.Cdf ? hazard.AsCdf() : hazard.AsSurvival();
        }
        if (t == _after && !function.IsResidual)
            return function.IsCumulative && !function.IsReversed ? new(0, 0, 0) : Estimate.Undefined;
        double time = Math.Max(t, LifetimeModel.Earliest);
        double log = _law.LogOf(function, time, _after);
        double variance = 0;
        foreach (SplineLaw neighbour in _neighbours)
            variance += Square((neighbour.LogOf(function, time, _after) - log) / Nudge);

        // Far outside the data the estimate may underflow while its band still reaches ordinary values.
        double margin = Critical * Sqrt(variance);
        var estimate = new Estimate(Exp(log), Exp(log - margin), Exp(log + margin));
        return function.Kind == FunctionKind.Vitality
            ? new(t + estimate.Value, t + estimate.Lower, t + estimate.Upper)
            : estimate;
    }
}
