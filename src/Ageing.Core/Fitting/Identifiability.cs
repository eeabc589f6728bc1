using MathNet.Numerics.LinearAlgebra;

namespace Ageing;

/// <summary>
/// Which parameters the data can tell apart. The information matrix is singular exactly when the law's derivatives
/// at the observed times are linearly dependent. Testing those keeps twice the digits of testing the matrix.
/// </summary>
internal sealed class Identifiability
{
    private const int MostTimes = 60;

    private readonly Vector<double>[] _columns;

    /// <param name="coordinates">The candidate.</param>
    /// <param name="point">An ordinary point, not one that has run away.</param>
    /// <param name="sample">The data.</param>
    /// <param name="usesDensity">Whether the criterion sees the density at a failure, as well as the cdf.</param>
    public Identifiability(Coordinates coordinates, double[] point, Lifetimes sample, bool usesDensity)
    {
        Dual<Real>[] constants = Array.ConvertAll(coordinates.Constants, value => (Dual<Real>)value);
        Dual<Real>[][] seeded =
        [
            .. point.Select(
                (_, k) =>
                    coordinates.Values<Dual<Real>>(
                        [.. point.Select((position, i) => new Dual<Real>(position, i == k ? 1 : 0))],
                        constants
                    )
            ),
        ];

        List<double[]> rows = [];
        foreach (Observation observation in Resampling.Thinned(sample, MostTimes))
        {
            foreach (double t in new[] { observation.Time, observation.Upper, observation.Entry }.Where(t => t > 0))
            {
                Profile<Dual<Real>>[] at = Array.ConvertAll(seeded, p =>
                    coordinates.Candidate.Family.At<Dual<Real>>(t, p)
                );
                rows.Add(Array.ConvertAll(at, profile => profile.LogCumulativeHazard.Slope.Value));
                if (usesDensity && observation.Kind == ObservationKind.Failure && t == observation.Time)
                    rows.Add(Array.ConvertAll(at, profile => profile.LogIntensity.Slope.Value));
            }
        }
        rows.RemoveAll(row => !Array.TrueForAll(row, double.IsFinite));
        rows.Add(new double[point.Length]);
        _columns =
        [
            .. point
                .Select(
                    (_, k) =>
                        Vector<double>.Build.DenseOfEnumerable(rows.Select(row => row[k] / (1 + row.Max(Math.Abs))))
                )
                .Select(column => column.L2Norm() > 1e-11 ? column.Normalize(2) : column * 0),
        ];

        foreach (int k in Enumerable.Range(0, point.Length).Reverse())
        {
            if (Rank([.. Independent, k]) > Independent.Count)
                Independent.Add(k);
        }
    }

    /// <summary>As many coordinates as can be identified together.</summary>
    public List<int> Independent { get; } = [];

    /// <summary>Whether no change in the other coordinates can make up for one in this.</summary>
    public bool IsIdentified(int coordinate) =>
        Rank([.. Enumerable.Range(0, _columns.Length).Where(k => k != coordinate)]) < Independent.Count;

    private int Rank(int[] columns) =>
        columns.Length == 0
            ? 0
            : Matrix<double>
                .Build.DenseOfColumnVectors(columns.Select(k => _columns[k]))
                .Svd(false)
                .S.Count(size => size > 1e-9);
}
