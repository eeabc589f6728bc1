using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Laws.Parameters;

/// <summary>
/// For a formula. Nothing says what its parameters measure, so each is tried as a shape, a scale, a rate and their
/// powers, and the best few combinations are kept.
/// </summary>
/// <param name="budget">The most combinations to try.</param>
internal sealed class GridStarts(int budget) : StartingRule
{
    private const int MostValidated = 400;
    private const int MostKept = 9;

    // A range wider than this may hold a scale or a rate, and not only a share.
    private const double WideRange = 20;

    public int Budget => budget;

    public override double[]? First(Family family, Coordinates coordinates, Outline outline) => null;

    public override IEnumerable<double[]> Further(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss
    )
    {
        double[][] choices = Array.ConvertAll(coordinates.Free, i => Positions(family.Parameters[i], outline));
        return Combinations(choices)
            .Select(point => new Minimum(point, loss(point)))
            .Where(trial => double.IsFinite(trial.Value))
            .OrderBy(trial => trial.Value)
            .Take(MostValidated)
            .Select(trial => trial.Point)
            .Where(point => family.Objection(coordinates.Values(point)) is null)
            .Take(Math.Min(2 * choices.Length + 1, MostKept));
    }

    private static double[] Positions(Parameter parameter, Outline outline)
    {
        (double log, double shape) = (Log(outline.Time), outline.Shape);
        double level = outline.Level.LogCumulativeHazard;
        double[] plain = [0, Log(shape), -Log(shape), -2, 1.5, log, -log, log - level / shape, level - log];
        double[] powers = [level - shape * log, shape * log, 2 * log, -2 * log, -log - 3, -log / 2, -3 * log, -5 * log];
        double[] logSizes = [.. plain, .. powers];

        double width = parameter.High - parameter.Low;
        if (double.IsFinite(width))
        {
            IEnumerable<double> small = logSizes.Select(size => size - Log(width)).Where(position => position < 0);
            return [0, -2, 2, .. width > WideRange ? small : []];
        }
        if (double.IsFinite(parameter.Low))
            return logSizes;
        IEnumerable<double> positive = plain.Select(size => Math.Asinh(Exp(size)));
        return [0.01, Math.Asinh(log), .. positive.SelectMany(position => new[] { position, -position })];
    }

    // Every combination if the budget allows, and otherwise the first and a seeded draw of the rest.
    private IEnumerable<double[]> Combinations(double[][] choices)
    {
        double count = choices.Aggregate(1.0, (product, choice) => product * choice.Length);
        RandomStream random = new StreamAddress(0).Open();
        for (long i = 0; i < Math.Min(count, budget); i++)
        {
            var point = new double[choices.Length];
            long rest = i;
            for (int k = 0; k < point.Length; k++)
            {
                int options = choices[k].Length;
                double position = choices[k][count <= budget || i == 0 ? rest % options : random.Below(options)];
                rest /= options;

                // A slight offset keeps two interchangeable parameters from starting, and so staying, equal.
                point[k] = position == 0 ? 0.01 * k : position * (1 + 1e-3 * k);
            }
            yield return point;
        }
    }
}
