using Ageing.Notes;
using Ageing.Numerics.Special;
using Ageing.Samples;

namespace Ageing.Estimation.Steps;

/// <summary>
/// Aalen and Johansen's (1978) estimate of the share that has failed by each mode, with all the modes at work. Its
/// variance is Greenwood's kind (Marubini and Valsecchi 1995), and its bounds are on the log(−log) scale.
/// </summary>
internal static class Incidence
{
    /// <summary>Each mode's curve, at the given times.</summary>
    /// <exception cref="AgeingException">There are no modes, or the data are of a kind that it cannot use.</exception>
    public static List<(string Mode, Estimate[] Shares)> Of(Lifetimes sample, double[] times, double level)
    {
        if (sample.FirstObstacle(Obstacle.Suspensions, Obstacle.DelayedEntry) is { } obstacle)
            throw new AgeingException($"incidence cannot be estimated from {FitNotes.Name(obstacle)}");
        (Condition[] modes, int[] codes) = Modes.Of(sample);
        ProductLimit all = sample.ProductLimit;
        return [.. modes.Select((mode, code) => (mode.Text, Curve(code)))];

        Estimate[] Curve(int code)
        {
            var deaths = new double[all.Times.Length];
            for (int row = 0; row < sample.Count; row++)
            {
                if (sample.KindAt(row) == ObservationKind.Failure && codes[sample.Rows[row]] == code)
                    deaths[all.Steps(sample.Times[row]) - 1] += sample.CountAt(row);
            }
            Estimate[] steps = Steps(all, deaths, Normal.Critical(level));
            return Array.ConvertAll(times, t =>
                t > sample.Times[^1] && all.Leftover > 0 ? Estimate.Undefined : steps[all.Steps(t)]
            );
        }
    }

    // The variance is a quadratic in the share so far, so its three coefficients are carried along.
    private static Estimate[] Steps(ProductLimit all, double[] deaths, double critical)
    {
        var steps = new Estimate[deaths.Length + 1];
        steps[0] = Estimate.Bare(0);
        (double share, double square, double linear, double constant) = (0, 0, 0, 0);
        for (int i = 0; i < deaths.Length; i++)
        {
            (double atRisk, double before) = (all.AtRisk[i], all.After(i));
            share += before * deaths[i] / atRisk;
            double greenwood = atRisk > all.Deaths[i] ? all.Deaths[i] / (atRisk * (atRisk - all.Deaths[i])) : 0;
            double cross = before * deaths[i] / Square(atRisk);
            square += greenwood;
            linear -= 2 * (greenwood * share + cross);
            constant += greenwood * Square(share) + 2 * cross * share + cross * before * (atRisk - deaths[i]) / atRisk;

            double error = Sqrt(Math.Max((square * share + linear) * share + constant, 0));
            double hazard = -Log1p(-Math.Min(share, 1));
            steps[i + 1] = Estimate.Around(hazard, critical * error / ((1 - share) * hazard)).AsCdf() with
            {
                Value = share,
            };
        }
        return steps;
    }
}
