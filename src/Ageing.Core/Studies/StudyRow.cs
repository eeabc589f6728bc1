namespace Ageing.Studies;

/// <summary>One target's results for one model and sample size.</summary>
/// <param name="Model">The true law.</param>
/// <param name="Size">The sample size.</param>
/// <param name="Target">What was estimated.</param>
/// <param name="Tally">The sums over the replicates.</param>
/// <param name="Efficiency">The MSE of the first estimator of this target over this one's.</param>
/// <param name="Draws">The first replicates' estimates, for a normal plot.</param>
internal sealed record StudyRow(
    LifetimeModel Model,
    int Size,
    Target Target,
    Tally Tally,
    double Efficiency,
    double[] Draws
)
{
    public bool HasTruth => double.IsFinite(Target.Truth) && Tally.Values.Count > 0;
    public double Mean => Tally.Values.Count > 0 ? Tally.Values.Mean : double.NaN;
    public double Bias => HasTruth ? Mean - Target.Truth : double.NaN;
    public double Mse => HasTruth ? Tally.SquaredErrors.Mean : double.NaN;

    /// <summary>A replicate that gave a value but no bounds counts as a miss, unless none gave bounds.</summary>
    public double Coverage => HasTruth && Tally.Bounded > 0 ? (double)Tally.Covered / Tally.Values.Count : double.NaN;
}
