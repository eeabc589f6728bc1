using Ageing.Numerics.Ordering;

namespace Ageing.Laws.Parameters;

/// <summary>A sample's distinct times of failure, from which a part of a law finds where to start.</summary>
/// <param name="Times">The times, ascending.</param>
/// <param name="Shares">The share of the failures that lie before the middle of each.</param>
/// <param name="Hazards">The cumulative hazard there.</param>
internal sealed record Ladder(double[] Times, double[] Shares, double[] Hazards)
{
    /// <summary>The time and the cumulative hazard at a share of the failures.</summary>
    public (double Time, double Hazard) At(double share)
    {
        int above = Math.Clamp(Ascending.CountAtMost(Shares, share), 0, Shares.Length - 1);
        int below = Math.Max(above - 1, 0);
        double way = above == below ? 0 : Math.Min((share - Shares[below]) / (Shares[above] - Shares[below]), 1);
        double hazard =
            share < Shares[0] ? Hazards[0] * share / Shares[0] : double.Lerp(Hazards[below], Hazards[above], way);
        return (double.Lerp(Times[below], Times[above], way), hazard);
    }
}
