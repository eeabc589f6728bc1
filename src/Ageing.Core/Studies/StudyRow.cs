using Ageing.Numerics.Ordering;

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
    // With so many replicates or more, an MSE that is worth fewer than the second is ruled by a few. So is one whose
    // root is the third times the median error.
    private const int FewestJudged = 30;
    private const double FewestEffective = 3;
    private const double WildRatio = 12;

    /// <summary>The median absolute error.</summary>
    public double MedianError { get; init; } = double.NaN;

    /// <summary>The mean width of the bounds.</summary>
    public double Width =>
        Tally.Open > 0 ? double.PositiveInfinity
        : Tally.Widths.Count > 0 ? Tally.Widths.Mean
        : double.NaN;

    /// <summary>Whether a few replicates rule the mean and the MSE.</summary>
    public bool IsWild
    {
        get
        {
            RunningMean squares = Tally.SquaredErrors;
            double effective = squares.Count / (1 + squares.Variance / Square(squares.Mean));
            bool fewRule = squares.Count >= FewestJudged && squares.Mean > 0 && !(effective > FewestEffective);
            return !HasTruth ? IsSpreadWild() : fewRule || (MedianError > 0 && Sqrt(Mse) > WildRatio * MedianError);
        }
    }

    public bool HasTruth => double.IsFinite(Target.Truth) && Tally.Values.Count > 0;
    public double Mean => Tally.Values.Count > 0 ? Tally.Values.Mean : double.NaN;
    public double Bias => HasTruth ? Mean - Target.Truth : double.NaN;
    public double Mse => HasTruth ? Tally.SquaredErrors.Mean : double.NaN;

    /// <summary>A replicate that gave a value but no bounds counts as a miss, unless none gave bounds.</summary>
    public double Coverage => HasTruth && Tally.Bounded > 0 ? (double)Tally.Covered / Tally.Values.Count : double.NaN;

    // With no truth to measure from, the first replicates' own quartiles are the yardstick.
    private bool IsSpreadWild()
    {
        double[] sorted = [.. Draws.Order()];
        double between =
            sorted.Length < FewestJudged ? 0 : Ascending.Quantile(sorted, 0.75) - Ascending.Quantile(sorted, 0.25);
        return between > 0 && !(Sqrt(Tally.Values.Variance) < WildRatio * between / 2);
    }
}
