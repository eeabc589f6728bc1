using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Special;

namespace Ageing.Fitting.Bounds;

/// <summary>The delta method on the observed information. With no information matrix, every bound is NaN.</summary>
internal class WaldUncertainty(Solution solution, double level) : Uncertainty
{
    private protected Solution Solution => solution;
    private protected double Critical { get; } = Normal.Critical(level);
    private protected Coordinates Coordinates => solution.Coordinates!;
    private protected double[] Point => solution.Minimum!.Point;
    private double[]? Factor => solution.Minimum!.Factor;

    public override Spread OfParameter(int index)
    {
        int k = Array.IndexOf(Coordinates.Free, index);
        if (k < 0 || Factor is null)
            return Spread.None;

        double margin = Critical * StandardError(k);
        double error = StandardError(k) * Coordinates.Slope(k, Point[k]);
        double value = solution.Values[index];
        return double.IsFinite(Coordinates.Parameters[index].Low)
            ? new(error, Coordinates.Value(k, Point[k] - margin), Coordinates.Value(k, Point[k] + margin))
            : new(error, value - Critical * error, value + Critical * error);
    }

    public override (double Lower, double Upper) Of(Func<double[], double> quantity)
    {
        if (Factor is null || Point.Length == 0)
            return (double.NaN, double.NaN);
        double value = quantity(solution.Values),
            margin = Critical * Length(Gradient(quantity, new double[Point.Length]));
        return double.IsFinite(margin) ? (value - margin, value + margin) : (double.NaN, double.NaN);
    }

    private protected static double Length(double[] vector) => Sqrt(vector.Sum(x => x * x));

    /// <summary>The standard error of a coordinate.</summary>
    private protected double StandardError(int k)
    {
        Span<double> unit = stackalloc double[Point.Length];
        unit[k] = 1;
        Cholesky.Solve(Factor, unit);
        return Sqrt(unit[k]);
    }

    /// <summary>The point at an offset that is measured in standard errors along uncorrelated directions.</summary>
    private protected double[] Displaced(double[] offset)
    {
        double[] point = [.. offset];
        Cholesky.SolveUpper(Factor, point);
        for (int i = 0; i < point.Length; i++)
            point[i] += Point[i];
        return point;
    }

    // Quantities such as the mean residual life are integrals, so their slopes come from central differences.
    private protected double[] Gradient(Func<double[], double> quantity, double[] offset) =>
        Slopes(point => quantity(Coordinates.Values(point)), offset);

    private protected double[] Slopes(Func<double[], double> function, double[] offset)
    {
        const double Step = 1e-4;
        return [.. offset.Select((_, k) => (Moved(k, Step) - Moved(k, -Step)) / (2 * Step))];

        double Moved(int k, double by) => function(Displaced([.. offset.Select((x, i) => i == k ? x + by : x)]));
    }
}
