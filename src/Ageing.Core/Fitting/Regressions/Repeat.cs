using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Regressions;

/// <summary>A regressor that is a constant plus a weighted sum of earlier ones, in every row.</summary>
/// <param name="Index">The regressor.</param>
/// <param name="Weights">The weight of each regressor, all being centred and in their own spreads.</param>
internal sealed record Repeat(int Index, double[] Weights)
{
    // A regressor with less than this share of its variance left unexplained has none, but for rounding.
    private const double Explained = 1e-10;
    private const double Negligible = 1e-5;

    /// <summary>The regressors that take part, this one last.</summary>
    public IEnumerable<int> Members =>
        Enumerable.Range(0, Index).Where(i => Abs(Weights[i]) > Negligible).Append(Index);

    /// <summary>
    /// Every repeat within each sum, by a Cholesky factorisation of the correlations that skips them.
    /// </summary>
    public static Repeat[] Among(Regressor[] regressors, int[] rows, Effort effort)
    {
        double[] correlations = Correlations(regressors, rows, effort);
        var factor = new double[correlations.Length];
        List<int> kept = [];
        List<Repeat> repeats = [];
        for (int i = 0; i < regressors.Length; i++)
        {
            double[] row =
            [
                .. kept.Select(j => regressors[j].Sum == regressors[i].Sum ? correlations[Cholesky.At(i, j)] : 0),
            ];
            if (Cholesky.Extend(factor, row, regressors[i].IsConstant ? 0 : 1, Explained))
            {
                kept.Add(i);
                continue;
            }
            Cholesky.SolveUpper(factor, row);
            var weights = new double[regressors.Length];
            for (int k = 0; k < row.Length; k++)
                weights[kept[k]] = row[k];
            repeats.Add(new(i, weights));
        }
        return [.. repeats];
    }

    /// <summary>Whether the relation holds of these centred values too, so that the data do speak of them.</summary>
    public bool HoldsAt(double[] distances) =>
        Abs(distances[Index] - Weights.Zip(distances, (weight, distance) => weight * distance).Sum())
        < Negligible * (1 + Abs(distances[Index]));

    private static double[] Correlations(Regressor[] regressors, int[] rows, Effort effort) =>
        Blocks.Sum(rows.Length, Cholesky.Size(regressors.Length), effort, () =>
        {
            double[][] distances = [.. regressors.Select(_ => new double[Blocks.Rows])];
            return (first, count, sums) =>
            {
                for (int i = 0; i < regressors.Length; i++)
                {
                    regressors[i].Gather(rows.AsSpan(first, count), regressors[i].Mean, distances[i]);
                    for (int j = 0; j <= i; j++)
                        sums[Cholesky.At(i, j)] +=
                            Blocks.Dot(distances[i].AsSpan(0, count), distances[j]) / rows.Length;
                }
            };
        });
}
