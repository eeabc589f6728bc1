using Ageing.Laws.Parameters;

namespace Ageing.Laws.Formulas;

/// <summary>
/// Positions on a stretched support that lie thickly among a sample's failures and ever more thinly beyond. With their
/// weights they are the trapezoid rule in the inverse sinh, whose error falls geometrically for a smooth density.
/// </summary>
internal sealed record Sweep(double[] Positions, double[] Weights)
{
    private const int Side = 96;

    // The last position is this many spreads of the sample from its middle.
    private const double Reach = 400;

    private static readonly double Step = Math.Asinh(Reach) / Side;
    private static readonly double[] Sines =
    [
        .. Enumerable.Range(-Side, 2 * Side + 1).Select(i => Math.Sinh(i * Step)),
    ];

    public static Sweep Around(Outline outline, Stretch<Real> stretch)
    {
        double centre = stretch.Position(outline.Time);
        double spread = Math.Min(Exp(Log(outline.Time) - stretch.LogPace(centre).Value) / outline.Shape, 1.5);
        return new(
            Array.ConvertAll(Sines, sine => centre + spread * sine),
            Array.ConvertAll(Sines, sine => spread * Step * Sqrt(1 + sine * sine))
        );
    }
}
