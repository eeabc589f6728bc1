using Ageing.Laws;
using Ageing.Numerics.Special;
using MathNet.Numerics;

namespace Ageing.Decisions;

/// <summary>
/// Bounds on a future count: binomial, or Poisson with endless trials, averaged over what its mean may be. Units of
/// different ages vary less than binomial ones, so the bounds err on the wide side.
/// </summary>
internal static class Counts
{
    private const int Nodes = 400;

    // Past this variance a count is as good as normal.
    private const double NormalFrom = 400;

    // No count is looked for beyond this, and the log of a hazard is moved no farther.
    private const double Largest = 1e15;
    private const double Farthest = 40;

    /// <summary>The cumulative hazard of one trial; with endless trials, the mean itself.</summary>
    public static double Hazard(double mean, double trials) =>
        double.IsInfinity(trials) ? mean : -Log1p(-Math.Min(mean / trials, 1));

    /// <param name="mean">The estimate of the mean.</param>
    /// <param name="trials">The number of units.</param>
    /// <param name="margins">How far below and above the log of its hazard its confidence bounds lie.</param>
    /// <param name="level">Their level, and that of the result.</param>
    public static (double Lower, double Upper) Bounds(
        double mean,
        double trials,
        (double Below, double Above) margins,
        double level
    )
    {
        if (double.IsNaN(margins.Below + margins.Above))
            return (double.NaN, double.NaN);
        double[] means =
        [
            .. Enumerable.Range(0, Nodes).Select(node => MeanAt(Level.Of((node + 0.5) / Nodes).NormalScore)),
        ];
        return (Quantile((1 - level) / 2), Quantile((1 + level) / 2));

        double MeanAt(double score)
        {
            double margin = Math.Min(score < 0 ? margins.Below : margins.Above, Farthest);
            double hazard = Hazard(mean, trials) * Exp(margin * score / Normal.Critical(level));
            return double.IsInfinity(trials) ? hazard : -trials * Expm1(-hazard);
        }

        double Quantile(double share)
        {
            (double tooFew, double enough) = (-1, Math.Min(trials, Largest));
            while (enough - tooFew > 1)
            {
                double count = Math.Floor((tooFew + enough) / 2);
                (tooFew, enough) =
                    means.Average(one => AtMost(count, one, trials)) >= share ? (tooFew, count) : (count, enough);
            }
            return enough < Largest ? enough : double.PositiveInfinity;
        }
    }

    private static double AtMost(double count, double mean, double trials)
    {
        // So many trials with so small a chance are a Poisson count, whose tail is the easier to compute.
        const double Rare = 1e-5;
        double variance = mean * (1 - mean / trials);
        double score = (count + 0.5 - mean) / Sqrt(variance);
        if (variance > NormalFrom || !(Abs(score) < NormalFrom))
            return Normal.Cdf(score);
        return mean / trials < Rare
            ? SpecialFunctions.GammaUpperRegularized(count + 1, mean)
            : SpecialFunctions.BetaRegularized(trials - count, count + 1, 1 - mean / trials);
    }
}
