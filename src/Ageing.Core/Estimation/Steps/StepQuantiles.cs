using Ageing.Samples;

namespace Ageing.Estimation.Steps;

/// <summary>Quantiles of Kaplan–Meier's curve, with the bounds of Brookmeyer and Crowley (1982).</summary>
internal static class StepQuantiles
{
    /// <summary>
    /// Each bound is the time at which one edge of the curve's own band falls to 1 − p. Whatever the data do not reach
    /// is NaN.
    /// </summary>
    public static Estimate Of(ProductLimit curve, double p, double critical)
    {
        // The band has no edges once the curve is at 0, but by then the lower one has surely fallen.
        double lower = Crossing(curve, p, steps => curve.After(steps) == 0 ? 0 : Band(steps).Lower);
        double upper = Crossing(curve, p, steps => Band(steps).Upper);
        return new(curve.Quantile(p), lower, upper);

        Estimate Band(int steps) => curve.CumulativeHazard(steps, critical).AsSurvival();
    }

    private static double Crossing(ProductLimit curve, double p, Func<int, double> edge)
    {
        for (int steps = 1; steps <= curve.Times.Length; steps++)
        {
            if (edge(steps) <= 1 - p)
                return curve.Times[steps - 1];
        }
        return double.NaN;
    }
}
