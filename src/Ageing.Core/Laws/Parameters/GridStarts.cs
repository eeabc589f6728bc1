using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Laws.Parameters;

/// <summary>
/// For a formula. Nothing says what its parameters measure, so each is tried as a shape, a scale, a rate and their
/// powers, and the best few combinations are kept.
/// </summary>
/// <param name="budget">The most combinations to try for the usual starts.</param>
internal sealed class GridStarts(int budget) : StartingRule
{
    private const int MostValidated = 200;
    private const int MostKept = 9;

    // Beside a good guess: so many combinations, and so many kept.
    private const int FewTried = 80;
    private const int FewKept = 2;

    // For each scattered start: so many combinations, and so many of the best to choose among.
    private const int TriedForEach = 100;
    private const int RivalsForEach = 12;

    // A range wider than this may hold a scale or a rate, and not only a share.
    private const double WideRange = 20;

    public override double[]? First(Family family, Coordinates coordinates, Outline outline) => null;

    public override IEnumerable<double[]> Further(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss
    ) =>
        Valid(family, coordinates, outline, Ranked(family, coordinates, outline, loss, budget))
            .Take(Math.Min(2 * coordinates.Free.Length + 1, MostKept));

    /// <summary>A second opinion on a good guess.</summary>
    public static IEnumerable<double[]> Few(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss
    ) => Valid(family, coordinates, outline, Ranked(family, coordinates, outline, loss, FewTried)).Take(FewKept);

    /// <summary>
    /// Fair points that lie as far from one another as they can, to find peaks that the best would not.
    /// </summary>
    public static IEnumerable<double[]> Scattered(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss,
        int count
    )
    {
        IEnumerable<double[]> ranked = Ranked(family, coordinates, outline, loss, TriedForEach * count);
        double[][] rivals = [.. ranked.Take(RivalsForEach * count)];
        return Valid(family, coordinates, outline, FarthestFirst(rivals).Take(2 * count)).Take(count);
    }

    private static IEnumerable<double[]> FarthestFirst(double[][] points)
    {
        double[] distances = Array.ConvertAll(points, _ => double.PositiveInfinity);
        for (int taken = 0; taken < points.Length; taken++)
        {
            double[] next = points[Array.IndexOf(distances, distances.Max())];
            yield return next;

            // The square root keeps one parameter's huge range from ruling the choice.
            for (int i = 0; i < points.Length; i++)
                distances[i] = Math.Min(distances[i], next.Zip(points[i], (a, b) => Sqrt(Abs(a - b))).Sum());
        }
    }

    private static IEnumerable<double[]> Ranked(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss,
        int budget
    )
    {
        double[][] choices = Array.ConvertAll(coordinates.Free, i => Positions(family, i, outline));
        return Combinations(choices, budget)
            .Select(point => new Minimum(point, loss(point)))
            .Where(trial => double.IsFinite(trial.Value))
            .OrderBy(trial => trial.Value)
            .Select(trial => trial.Point);
    }

    private static IEnumerable<double[]> Valid(
        Family family,
        Coordinates coordinates,
        Outline outline,
        IEnumerable<double[]> points
    ) =>
        from point in points.Take(MostValidated)
        let values = coordinates.Values(point)
        where family.IsPlainlyValid(values, outline) || family.Objection(values) is null
        select point;

    private static double[] Positions(Family family, int index, Outline outline)
    {
        Parameter parameter = family.Parameters[index];
        (double log, double shape) = (Log(outline.Time), outline.Shape);
        double level = outline.Level.LogCumulativeHazard;
        double[] plain = [0, Log(shape), -Log(shape), -2, 1.5, log, -log, log - level / shape, level - log];
        double[] powers = [level - shape * log, shape * log, 2 * log, -2 * log, -log - 3, -log / 2, -3 * log, -5 * log];

        // An end of the support must lie beyond the data.
        (double first, double last) = (Log(outline.Ceiling), Log(outline.Last));
        double[] ends = family.HasMovingEnds ? [first - 0.05, first - 1, last + 0.05, last + 1, -last - 0.05] : [];
        double[] logSizes = [.. plain, .. powers, .. ends];

        double width = parameter.High - parameter.Low;
        if (double.IsFinite(width))
        {
            IEnumerable<double> small = logSizes.Select(size => size - Log(width)).Where(position => position < 0);
            return [0, -2, 2, .. width > WideRange ? small : []];
        }
        if (!parameter.IsUnbounded)
            return double.IsFinite(parameter.Low) ? logSizes : Array.ConvertAll(logSizes, size => -size);
        IEnumerable<double> positive = plain.Concat(ends).Select(size => Math.Asinh(Exp(size)));
        return [0.01, Math.Asinh(log), .. positive.SelectMany(position => new[] { position, -position })];
    }

    // Every combination if the budget allows, and otherwise the first and a seeded draw of the rest.
    private static IEnumerable<double[]> Combinations(double[][] choices, int budget)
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

                // A slight offset keeps two interchangeable parameters from starting, and so staying, equal, and any
                // from starting at 1, where many a formula is 0/0.
                point[k] = position == 0 ? 0.01 * (k + 1) : position * (1 + 1e-3 * k);
            }
            yield return point;
        }
    }
}
