using MathNet.Numerics.LinearAlgebra;

namespace Ageing.Fitting.Searching;

/// <summary>
/// Which parameters the data can tell apart. The information matrix is singular exactly when the law's derivatives
/// at the observed times are linearly dependent. Testing those keeps twice the digits of testing the matrix.
/// </summary>
internal sealed class Identifiability
{
    // A derivative is good to about 1e-13, so a column this short, or a singular value this small, is rounding.
    private const double NoEffect = 1e-11;
    private const double Dependent = 1e-9;

    /// <summary>What is left of a singular value where a search has only nearly reached a ridge.</summary>
    public const double NearlyDependent = 1e-5;

    private readonly Vector<double>[] _columns;
    private readonly double _dependent;

    /// <param name="problem">The problem.</param>
    /// <param name="point">An ordinary point, not one that has run away.</param>
    /// <param name="dependent">The singular value below which there is none.</param>
    public Identifiability(FitProblem problem, double[] point, double dependent = Dependent)
    {
        _dependent = dependent;

        // The row of zeros keeps the matrix from being empty.
        double[][] rows =
        [
            .. problem.Sensitivities(point).Where(row => Array.TrueForAll(row, double.IsFinite)),
            new double[point.Length],
        ];
        Views = rows.Count(row => Array.Exists(row, slope => slope != 0));
        _columns = new Vector<double>[point.Length];
        for (int k = 0; k < point.Length; k++)
        {
            var column = Vector<double>.Build.DenseOfEnumerable(rows.Select(row => row[k] / (1 + row.Max(Math.Abs))));
            _columns[k] = column.L2Norm() > NoEffect ? column.Normalize(2) : column * 0;
        }
        int[] all = [.. Enumerable.Range(0, point.Length).Reverse()];
        if (Rank(all) == all.Length)
        {
            Independent.AddRange(all);
            return;
        }
        foreach (int k in all)
        {
            if (Rank([.. Independent, k]) > Independent.Count)
                Independent.Add(k);
        }
    }

    /// <summary>As many coordinates as can be identified together.</summary>
    public List<int> Independent { get; } = [];

    /// <summary>How many of the quantities that the objective sees move at all.</summary>
    public int Views { get; }

    public int Redundant => _columns.Length - Independent.Count;

    /// <summary>Whether no change in the other coordinates can make up for one in this.</summary>
    public bool IsIdentified(int coordinate) =>
        Rank([.. Enumerable.Range(0, _columns.Length).Where(k => k != coordinate)]) < Independent.Count;

    private int Rank(int[] columns)
    {
        if (columns.Length == 0)
            return 0;
        var matrix = Matrix<double>.Build.DenseOfColumnVectors(columns.Select(k => _columns[k]));
        return matrix.Svd(computeVectors: false).S.Count(size => size > _dependent);
    }
}
