using Ageing.Laws.Properties;
using Ageing.Samples;

namespace Ageing.Estimation.Steps;

/// <summary>
/// Kaplan–Meier with Greenwood's variance and log(−log) bounds, and Nelson–Aalen with bounds on its log.
/// </summary>
internal sealed class StepEstimator(Lifetimes sample, double level) : CurveEstimator(sample, level)
{
    private readonly ProductLimit _curve = sample.ProductLimit;
    private (double Hazard, double Variance)[]? _aalen;

    public override Estimate At(TimeFunction function, double t)
    {
        int steps = _curve.Steps(t);
        if (t > Sample.Times[^1] && (_curve.Leftover > 0 || function.IsCumulative))
            return Estimate.Undefined;
        if (function.IsCumulative)
        {
            (double hazard, double variance) = (_aalen ??= Accumulate())[steps];
            return Estimate.Around(hazard, Critical * Sqrt(variance) / hazard);
        }

        double survival = _curve.After(steps);
        Estimate bounds = _curve.CumulativeHazard(steps, Critical);
        if (function.Kind == FunctionKind.Cdf)
            return bounds.AsCdf() with { Value = 1 - survival };
        return bounds.AsSurvival() with { Value = survival };
    }

    private (double, double)[] Accumulate()
    {
        var sums = new (double Hazard, double Variance)[_curve.Times.Length + 1];
        for (int i = 0; i < _curve.Times.Length; i++)
        {
            double step = _curve.Deaths[i] / _curve.AtRisk[i];
            sums[i + 1] = (sums[i].Hazard + step, sums[i].Variance + step / _curve.AtRisk[i]);
        }
        return sums;
    }
}
