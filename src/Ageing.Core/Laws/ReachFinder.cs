using Ageing.Numerics.Optimisation;

namespace Ageing.Laws;

/// <summary>Finds the first and last times at which a law can be computed.</summary>
internal sealed class ReachFinder(LifetimeModel model)
{
    /// <summary>A user's formula is followed this near to an end of its support, as a share of that end.</summary>
    public const double ClosestToEdge = 1e-10;

    // In log time: the step back from where a law gives out, and a formula's first stride, and how strides grow.
    private const double Margin = 1e-6;
    private const double FirstStride = 0.25;
    private const double Growth = 1.4;

    private static readonly double Far = Log(LifetimeModel.Latest);

    public double[] Find()
    {
        if (!model.HasFormula && IsKnown(-Far) && IsKnown(Far))
            return [LifetimeModel.Earliest, LifetimeModel.Latest];
        double start = model.Anchor;
        double anchor = start;
        for (int i = 1; i < 4 * Far && !IsKnown(anchor); i++)
            anchor = start + (i + 1) / 2 * (i % 2 == 0 ? 0.5 : -0.5);
        (double first, double last) = model.HasFormula ? model.Support : (0, double.PositiveInfinity);
        return
        [
            Farthest(anchor, Math.Max(Log(first) + ClosestToEdge, -Far)) ?? LifetimeModel.Earliest,
            Farthest(anchor, Math.Min(Log(last) - ClosestToEdge, Far)) ?? LifetimeModel.Latest,
        ];
    }

    private bool IsKnown(double logTime) => !double.IsNaN(model.At(Exp(logTime)).LogHazard);

    // A formula that gives out may seem to be known again farther on, so it is followed in growing strides. The last of
    // its reach is ragged, so more is left out.
    private double? Farthest(double inside, double toward)
    {
        double way = toward < inside ? -1 : 1;
        for (double stride = model.HasFormula ? FirstStride : 2 * Far; way * (toward - inside) > 0; stride *= Growth)
        {
            double next = stride < Abs(toward - inside) ? inside + way * stride : toward;
            if (!IsKnown(next))
            {
                double edge = Search.Boundary(IsKnown, inside, next, halvings: 45);
                return Exp(
                    edge - way * (model.HasFormula ? Math.Min(Abs(next - inside) / 100, Abs(toward - edge)) : Margin)
                );
            }
            inside = next;
        }
        return null;
    }
}
