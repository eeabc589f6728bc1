using Ageing.Fitting.Searching;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Bounds;

/// <summary>
/// Barndorff-Nielsen's (1986) r*: the root r of the likelihood ratio, plus log(q/r)/r. With few failures r is biased
/// and too spread out, and r* is very nearly standard normal.
/// </summary>
internal sealed class Calibration
{
    // A larger correction than this means that its expansion has broken down.
    private const double Largest = 1.5;

    private readonly Func<double[], Canonical> _tangent;
    private readonly double[] _atOptimum;

    // The factor of q that belongs to the optimum: √|information| over the determinant of the canonical slopes.
    private readonly double _logScale;

    public Calibration(FitProblem problem, Minimum optimum)
    {
        _tangent = problem.TangentModel(optimum.Point);
        Canonical canonical = _tangent(optimum.Point);
        _atOptimum = canonical.Value;
        _logScale = Cholesky.LogDeterminant(optimum.Factor, _atOptimum.Length) / 2 - Volume.Log(canonical.Slopes);
    }

    /// <summary>False where the rows are too few, or too alike, to move the likelihood in every direction.</summary>
    public bool IsDefined => double.IsFinite(_logScale);

    /// <summary>What to add to the size of r at a point of the profile; null where that cannot be found.</summary>
    public double? At(ProfilePoint found, double root)
    {
        if (found.Factor is null)
            return null;
        Canonical there = _tangent(found.Point);
        double[][] columns =
        [
            [.. _atOptimum.Zip(there.Value, (optimum, here) => optimum - here)],
            .. found.Tangents.Select(tangent => Along(tangent, there.Slopes)),
        ];
        double logQ = Volume.Log(columns) + _logScale - Cholesky.LogDeterminant(found.Factor, columns.Length - 1) / 2;
        double correction = (logQ - Log(root)) / root;
        return double.IsFinite(correction) ? Math.Clamp(correction, -Largest, Largest) : null;
    }

    private static double[] Along(double[] tangent, double[][] slopes)
    {
        var sum = new double[tangent.Length];
        for (int k = 0; k < tangent.Length; k++)
        {
            for (int i = 0; i < sum.Length && tangent[k] != 0; i++)
                sum[i] += tangent[k] * slopes[k][i];
        }
        return sum;
    }
}
