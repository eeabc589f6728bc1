using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Estimation.Kernels;

/// <summary>
/// The vitality M/S and the mean residual life, with either part smoothed or neither (Mugdadi and Teweldemedhin
/// 2013). All four share the empirical estimator's variance to first order.
/// </summary>
internal sealed class VitalityEstimator : CurveEstimator
{
    private readonly ProductLimit _curve;
    private readonly Estimator _kind;
    private readonly Smoother? _smoother;
    private readonly Note? _bandwidthNote;

    // From each failure time on: the area under the curve, and Greenwood's variance of that area.
    private readonly double[] _area,
        _variance;

    public VitalityEstimator(Lifetimes sample, EstimatorOptions options, CancellationToken cancellation)
        : base(sample, options.Level)
    {
        (_curve, _kind) = (sample.ProductLimit, options.Estimator);
        if (options.Smooths)
        {
            var rules = new Bandwidths(sample, options, cancellation);
            _smoother = new(_curve, KernelShape.Of(options.Kernel), rules.Choose());
            _bandwidthNote = rules.Note;
        }

        int count = _curve.Times.Length;
        (_area, _variance) = (new double[count + 1], new double[count + 1]);
        for (int i = count - 1; i >= 0; i--)
        {
            double survivors = _curve.AtRisk[i] - _curve.Deaths[i];
            _area[i] = _area[i + 1] + _curve.Survival[i] * (Next(i + 1) - _curve.Times[i]);
            _variance[i] =
                _variance[i + 1]
                + (survivors > 0 ? Square(_area[i] / Last) * _curve.Deaths[i] / (_curve.AtRisk[i] * survivors) : 0);
        }
    }

    public override double Bandwidth => _smoother?.Bandwidth ?? double.NaN;

    private double Last => Sample.Times[^1];

    public override IEnumerable<Note> Notes(TimeFunction function)
    {
        if (_bandwidthNote is not null)
            yield return _bandwidthNote;
        if (_curve.Leftover > 0)
            yield return new EstimateNotes.RestrictedMean(Last, _curve.Leftover);
        if (_kind is Estimator.V1 or Estimator.V2 && function.Kind == FunctionKind.Mrl)
            yield return new EstimateNotes.MayBeNegative(Spelling.Of(_kind));
    }

    public override Estimate At(TimeFunction function, double t)
    {
        if (t >= Last)
            return Estimate.Undefined;
        int steps = _curve.Steps(t);
        double survival = _curve.After(steps),
            excess = _area[steps] + survival * (Next(steps) - t);
        KernelSums smooth = _smoother?.At(t) ?? default;

        // M is t·S plus the excess over t, and the t is taken out before dividing so that nothing cancels.
        double residual = _kind switch
        {
            Estimator.Empirical => excess / survival,
            Estimator.V1 => (excess + smooth.Smear + t * (smooth.Survival - survival)) / survival,
            Estimator.V2 => (excess + t * (survival - smooth.Survival)) / smooth.Survival,
            _ => (excess + smooth.Smear) / smooth.Survival,
        };
        Estimate estimate =
            _variance[steps] > 0
                ? Estimate.Around(residual, Critical * Sqrt(_variance[steps]) * Last / excess)
                : Estimate.Bare(residual);
        return function.Kind == FunctionKind.Mrl
            ? estimate
            : new(t + estimate.Value, t + estimate.Lower, t + estimate.Upper);
    }

    private double Next(int steps) => steps < _curve.Times.Length ? _curve.Times[steps] : Last;
}
