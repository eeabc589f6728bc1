using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws.Combinators;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Differentiation;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// One family against one sample and its regressors. The parameters are the baseline's at the origins, and then the
/// coefficients, each for one spread of its regressor.
/// </summary>
/// <param name="sums">The objective.</param>
/// <param name="sample">The rows.</param>
/// <param name="origins">The value from which each regressor is measured.</param>
/// <param name="starts">Where a search may begin.</param>
/// <param name="coordinates">The free parameters.</param>
internal sealed class RegressionProblem(
    RegressionSums sums,
    Lifetimes sample,
    double[] origins,
    RegressionStarts starts,
    Coordinates coordinates
) : FitProblem(coordinates)
{
    // The work that goes row by row takes at least so many rows of each kind, and so many for each parameter.
    private const int FewestRows = 200;
    private const int RowsForParameter = 10;

    public Lifetimes Sample => sample;

    public double[] Origins => origins;

    public ShiftedFamily Family => sums.Family;

    /// <summary>The coordinates of the baseline's parameters, which come first.</summary>
    public Coordinates OwnCoordinates =>
        field ??= new(Coordinates.Parameters[..Family.Own], Coordinates.Held[..Family.Own].ToArray());

    public override bool IsLikelihood => true;

    public override bool HasHiddenLimits => Family.Baseline.HasHiddenLimits;

    public override bool MayBeRedundant => Family.Baseline.MayBeRedundant;

    public override Spike? Spike => sample.Failures > 0 ? Family.Baseline.Spike : null;

    public override Scarcity Scarcity => sample.Events == 1 ? Scarcity.OneFailure : Scarcity.None;

    public override Degeneracy? Degeneracy => null;

    private RowLaws Laws => field ??= LawsOf(Spanning());

    public override void Evaluate(ReadOnlySpan<double> point, Span<double> results) =>
        sums.Evaluate(this, point, results);

    public override FitProblem Over(Coordinates other) => new RegressionProblem(sums, sample, origins, starts, other);

    public override double[]? FirstStart() => starts.First(this);

    public override IEnumerable<double[]> FurtherStarts() => starts.Further(this);

    // A parameter that varies is tested where it is least and where it is greatest.
    public override string? Objection(double[] point)
    {
        double[] values = Coordinates.Values(point);
        double[][] laws =
        [
            .. (Family.Varied.Length > 0 ? Laws.Sample.Rows : sample.Rows[..1]).Select(row => ValuesAt(row, values)),
        ];
        return Enumerable
            .Range(Family.Own + 1, Family.Varied.Length)
            .SelectMany(shift => new[] { laws.MinBy(law => law[shift])!, laws.MaxBy(law => law[shift])! })
            .DefaultIfEmpty(laws[0])
            .Select(law => Family.Objection(law))
            .FirstOrDefault(objection => objection is not null);
    }

    public override bool IsNearSpike(double[] point, double closeness)
    {
        double[] values = Coordinates.Values(point);
        for (int row = 0; row < sample.Count; row++)
        {
            if (sample.KindAt(row) != ObservationKind.Failure)
                continue;
            (double start, double end) = Family.Support(ValuesAt(sample.Rows[row], values));
            if (start > (1 - closeness) * sample.Times[row] || end < (1 + closeness) * sample.Times[row])
                return true;
        }
        return false;
    }

    public override bool IsSpurious(double[] point) =>
        Family.Baseline.IsSpurious(Coordinates.Values(point).AsSpan(0, Family.Own), starts.Centred);

    public override double[]? Preferred(double[] point)
    {
        double[] values = Coordinates.Values(point);
        double[]? own =
            Family.Varied.Length > 0 ? null : Family.Baseline.Reordered(values[..Family.Own], [.. OwnCoordinates.Held]);
        return own is null ? null : Coordinates.Point([.. own, .. values[Family.Own..]]);
    }

    public override Corner? CornerAt(double[] point) => null;

    public override IEnumerable<double[]> Sensitivities(double[] point) =>
        Laws.Sensitivities(point, withDensities: true);

    public override Func<double[], Canonical> TangentModel(double[] optimum) =>
        new TangentModel(Laws, sample.StopsOnlyAtFailures, optimum).At;

    /// <summary>The effect's η at the means of the regressors, under these coefficients.</summary>
    public double DistanceToCentre(double[] coefficients) =>
        sums.Regressors.Select((one, i) => coefficients[i] * (one.Mean - origins[i]) / one.Spread).Sum();

    /// <summary>The shifted family's values for a row of the dataset.</summary>
    public double[] ValuesAt(int row, double[] values) =>
        Array.ConvertAll(ValuesAt(row, Real.From(values)), x => x.Value);

    private T[] ValuesAt<T>(int row, ReadOnlySpan<T> values)
        where T : IReal<T>
    {
        T[] own = [.. values[..Family.Own], .. Enumerable.Repeat<T>(0, Family.Shifts)];
        for (int i = 0; i < origins.Length; i++)
        {
            Regressor regressor = sums.Regressors[i];
            own[Family.Own + regressor.Sum] +=
                values[Family.Own + i] * ((regressor.At(row) - origins[i]) / regressor.Spread);
        }
        return own;
    }

    private RowLaws LawsOf(Lifetimes few) =>
        new(Family, Coordinates, few, (row, values) => ValuesAt<Dual<Real>>(few.Rows[row], values));

    // Thinning may lose a rare level, so some rows of each level stay, with the counts that they have.
    private Lifetimes Spanning()
    {
        const int OfEachLevel = 10;
        double[] counts = Resampling.ThinnedCounts(sample, Math.Max(FewestRows, RowsForParameter * origins.Length));
        foreach (Regressor regressor in sums.Regressors)
        {
            IEnumerable<int> rows = Enumerable.Range(0, sample.Count);
            double usual = regressor.At(sample.Rows[Array.FindIndex(counts, count => count > 0)]);
            IEnumerable<int> unusual = rows.Where(row => regressor.At(sample.Rows[row]) != usual);
            if (unusual.Where(row => counts[row] > 0).Skip(OfEachLevel).Any())
                continue;
            foreach (int row in unusual.Take(OfEachLevel))
                counts[row] = sample.CountAt(row);
        }
        return sample.Recounted(counts);
    }
}
