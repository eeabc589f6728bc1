namespace Ageing;

/// <summary>Starting values, so that no user ever has to give any.</summary>
internal static class Starts
{
    private static readonly double[] Spreads = [1, 0.4, 2.5];

    /// <summary>The first guess for a built-in family.</summary>
    public static double[] First(Coordinates coordinates, Outline outline) =>
        Placed(coordinates, outline, coordinates.Candidate.Family.Start(outline.Shape), 0.5);

    /// <summary>Further points, the most promising first.</summary>
    public static IEnumerable<double[]> Several(Objective objective, Outline outline)
    {
        Coordinates coordinates = objective.Coordinates;
        return coordinates.Candidate.Family is DefinedFamily
            ? ForFormula(objective, outline)
            : Varied(coordinates, outline).Select(values => coordinates.Point(values));
    }

    private static IEnumerable<double[]> Varied(Coordinates coordinates, Outline outline)
    {
        Family family = coordinates.Candidate.Family;
        for (int i = 1; i < Spreads.Length; i++)
            yield return Placed(coordinates, outline, family.Start(outline.Shape * Spreads[i]), i == 1 ? 0.95 : 0.1);

        // The last parameter that is not a pure scale is the one that takes a family beyond the Weibull.
        int extra = Array.FindLastIndex(family.Parameters, parameter => parameter.Unit is Unit.None or Unit.Rate);
        foreach (double factor in extra < 0 ? [] : (double[])[0.15, 8])
        {
            double[] values = family.Start(outline.Shape * (factor < 1 ? 1.5 : 0.6));
            values[extra] =
                double.IsFinite(family.Parameters[extra].Low) ? values[extra] * factor
                : factor < 1 ? -1
                : 0;
            yield return Placed(coordinates, outline, values, 0.7);
        }
    }

    // Changes the unit of time until the member passes through the outline's point.
    private static double[] Placed(Coordinates coordinates, Outline outline, double[] values, double thresholdShare)
    {
        (Family family, ValueList<double> held) = coordinates.Candidate;
        Parameter[] parameters = family.Parameters;
        double threshold = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (parameters[i].Unit == Unit.Threshold)
                threshold = double.IsNaN(held[i]) ? thresholdShare * outline.Ceiling : held[i];
            else if (!double.IsNaN(held[i]) && (parameters[i].Unit == Unit.None || held[i] == parameters[i].Low))
                values[i] = held[i];
        }

        double target = Math.Max(outline.Time - threshold, outline.Time / 100);
        for (int pass = 0; pass < (family.IsClosedUnderScaling ? 1 : 2); pass++)
        {
            double factor =
                target / (family.Quantile(outline.Level, values) ?? family.Bind(values).TimeAt(outline.Level));
            factor = Math.Max(factor, 1.1 * outline.Last / family.Support(values).End);
            for (int i = 0; i < values.Length; i++)
                values[i] = parameters[i].Rescale(values[i], factor);
        }
        for (int i = 0; i < values.Length; i++)
            values[i] =
                parameters[i].Unit == Unit.Threshold ? threshold
                : double.IsNaN(held[i]) ? values[i]
                : held[i];
        return values;
    }

    // Nothing says what a formula's parameters measure, so each is tried as a shape, a scale, a rate and their powers.
    private static IEnumerable<double[]> ForFormula(Objective objective, Outline outline)
    {
        Coordinates coordinates = objective.Coordinates;
        Family family = coordinates.Candidate.Family;
        double log = Log(outline.Time),
            shape = outline.Shape,
            level = outline.Level.LogCumulativeHazard;
        double[] logSizes =
        [
            0,
            Log(shape),
            -Log(shape),
            -2,
            1.5,
            log,
            -log,
            log - level / shape,
            level - log,
            level - shape * log,
            shape * log,
            2 * log,
            -2 * log,
            -log - 3,
            -log / 2,
            -3 * log,
            -5 * log,
        ];
        double[][] choices = Array.ConvertAll(coordinates.Free, i => family.Parameters[i] switch
            {
                { High: < double.PositiveInfinity } bounded =>
                [
                    0,
                    -2,
                    2,
                    .. logSizes
                        .Where(_ => bounded.High - bounded.Low > 20)
                        .Select(size => size - Log(bounded.High - bounded.Low))
                        .Where(position => position < 0),
                ],
                { Low: > double.NegativeInfinity } => logSizes,
                _ =>
                [
                    0.01,
                    Math.Asinh(log),
                    .. logSizes[..9].SelectMany(size => new[] { Math.Asinh(Exp(size)), -Math.Asinh(Exp(size)) }),
                ],
            });

        double combinations = choices.Aggregate(1.0, (product, choice) => product * choice.Length);
        int budget = family is IntegratedFamily ? 400 : 5000;
        RandomStream random = new StreamAddress(0).Open();
        List<(double[] Point, double Value)> trials = [];
        for (long i = 0; i < Math.Min(combinations, budget); i++)
        {
            var point = new double[choices.Length];
            long rest = i;
            for (int k = 0; k < point.Length; rest /= choices[k++].Length)
            {
                // A slight offset keeps two interchangeable parameters from starting, and so staying, equal.
                long pick =
                    combinations <= budget || i == 0 ? rest % choices[k].Length : random.Below(choices[k].Length);
                point[k] = choices[k][pick] * (1 + 1e-3 * k) + (choices[k][pick] == 0 ? 0.01 * k : 0);
            }
            trials.Add((point, objective.Value(point)));
        }
        return trials
            .Where(trial => double.IsFinite(trial.Value))
            .OrderBy(trial => trial.Value)
            .Take(400)
            .Select(trial => trial.Point)
            .Where(point => family.Objection(coordinates.Values(point)) is null)
            .Take(Math.Min(2 * choices.Length + 1, 9));
    }
}
