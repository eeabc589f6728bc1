namespace Ageing.Laws.Parameters;

/// <summary>
/// For a family whose parameters have known units: members of several spreads, each moved in time until it passes
/// through the middle of the data.
/// </summary>
internal sealed class PlacedStarts : StartingRule
{
    public static PlacedStarts Rule { get; } = new();

    public override double[] First(Family family, Coordinates coordinates, Outline outline) =>
        Placed(family, coordinates, outline, family.Start(outline.Shape), thresholdShare: 0.5);

    public override IEnumerable<double[]> Further(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss
    )
    {
        yield return Placed(family, coordinates, outline, family.Start(0.4 * outline.Shape), thresholdShare: 0.95);
        yield return Placed(family, coordinates, outline, family.Start(2.5 * outline.Shape), thresholdShare: 0.1);

        // The last parameter that is not a pure scale is the one that takes a family beyond the Weibull.
        int extra = Array.FindLastIndex(family.Parameters, parameter => parameter.Unit is Unit.None or Unit.Rate);
        if (extra < 0)
            yield break;
        yield return Beyond(spread: 1.5, factor: 0.15, ifSigned: -1);
        yield return Beyond(spread: 0.6, factor: 8, ifSigned: 0);

        double[] Beyond(double spread, double factor, double ifSigned)
        {
            double[] values = family.Start(spread * outline.Shape);
            values[extra] = double.IsFinite(family.Parameters[extra].Low) ? factor * values[extra] : ifSigned;
            return Placed(family, coordinates, outline, values, thresholdShare: 0.7);
        }
    }

    private static double[] Placed(
        Family family,
        Coordinates coordinates,
        Outline outline,
        double[] values,
        double thresholdShare
    )
    {
        Parameter[] parameters = family.Parameters;
        ReadOnlySpan<double> held = coordinates.Held;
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
            double time = family.Quantile(outline.Level, values) ?? family.Bind(values).TimeAt(outline.Level);
            double factor = Math.Max(target / time, 1.1 * outline.Last / family.Support(values).End);
            for (int i = 0; i < values.Length; i++)
                values[i] = parameters[i].Rescale(values[i], factor);
        }
        for (int i = 0; i < values.Length; i++)
            values[i] = parameters[i].Unit == Unit.Threshold ? threshold : values[i];
        return coordinates.Point(values);
    }
}
