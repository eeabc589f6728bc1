using Ageing.Laws.Parameters;

namespace Ageing.Laws.Combinators;

/// <summary>
/// For a limited family: shares from just above the share seen to fail up to nearly all, each with the starts that the
/// family would take from the units that can fail.
/// </summary>
internal sealed class LimitedStarts : StartingRule
{
    // How far each share lies from the share seen to fail toward 1, on the log scale.
    private static readonly double[] Distances = [0.02, 0.15, 0.5, 0.95];

    public override double[]? First(Family family, Coordinates coordinates, Outline outline) => null;

    public override IEnumerable<double[]> Further(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss
    )
    {
        Family part = ((LimitedFamily)family).Part;
        double held = coordinates.Held[0];
        var own = new Coordinates(part.Parameters, coordinates.Held[1..].ToArray()) { Ceiling = coordinates.Ceiling };
        double seen = Math.Min(-Expm1(-outline.Ladder.Value.Hazards[^1]), 0.98);
        foreach (
            double share in double.IsNaN(held) ? Distances.Select(distance => Math.Pow(seen, 1 - distance)) : [held]
        )
        {
            Outline among = outline.Between(0, 1, hazard => -Log1p(-Math.Min(-Expm1(-hazard) / share, 0.99)));
            double[][] points = part.StartingRule.First(part, own, among) is { } first
                ? [first, .. own.Free.Length > 2 ? part.StartingRule.Further(part, own, among, Loss) : []]
                : [.. part.StartingRule.Further(part, own, among, Loss)];
            foreach (double[] point in points)
                yield return Whole(point);

            double[] Whole(double[] point) => coordinates.Point([share, .. own.Values(point)]);

            double Loss(double[] point) => loss(Whole(point));
        }
    }
}
