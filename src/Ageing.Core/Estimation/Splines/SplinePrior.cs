using System.Collections.Concurrent;
using Ageing.Numerics.Optimisation;

namespace Ageing.Estimation.Splines;

/// <summary>
/// A belief about how the log of the ageing intensity moves across the knots, taken as running from 0 to 1: its
/// slope is a Gaussian trend plus a Gaussian wiggle. Its level is free, or held at 0 for the exponential.
/// </summary>
/// <param name="Trend">The standard deviation of the steady slope.</param>
/// <param name="Wiggle">The standard deviation of the slope's departures from that.</param>
/// <param name="Range">The distance over which those departures persist.</param>
/// <param name="Weight">The prior probability.</param>
/// <param name="IsExponential">Whether the level is held.</param>
internal sealed record SplinePrior(double Trend, double Wiggle, double Range, double Weight, bool IsExponential = false)
{
    // Small enough to act as zero, and large enough to keep the Hessian well conditioned.
    private const double Stiff = 1e-3;

    private readonly ConcurrentDictionary<int, Precision> _precisions = new();

    public static SplinePrior Exponential { get; } = new(0, 0, 1, 1, IsExponential: true);
    public static SplinePrior Weibull { get; } = new(0, 0, 1, 1);

    /// <summary>
    /// The distance at which the wiggle has faded to half. After a failure-free period the slope falls off so.
    /// </summary>
    public double Fade { get; init; } = double.PositiveInfinity;

    /// <summary>The standard deviation of the slope's departures that last for one step alone.</summary>
    public double Jitter { get; init; } = Stiff;

    /// <summary>log of the weight times the normalising constant.</summary>
    public double LogWeight(int count) => Log(Weight) + For(count).LogDeterminant / 2;

    /// <summary>
    /// Adds the penalty to a value, gradient and Hessian whose first coordinate is not a coefficient.
    /// </summary>
    public void AddTo(ReadOnlySpan<double> point, Span<double> results)
    {
        int order = point.Length,
            count = order - 1;
        double[] precision = For(count).Matrix;
        for (int i = 0; i < count; i++)
        {
            // Measured from the first coefficient, which changes nothing but the rounding.
            double pull = 0,
                origin = IsExponential ? 0 : point[1];
            for (int j = 0; j < count; j++)
                pull += precision[i * count + j] * (point[1 + j] - origin);
            results[0] += pull * (point[1 + i] - origin) / 2;
            results[2 + i] += pull;
            for (int j = 0; j <= i; j++)
                results[1 + order + Cholesky.At(1 + i, 1 + j)] += precision[i * count + j];
        }
    }

    // The covariance of the wiggle's means over two steps so far apart, each of this length in units of the range.
    // Taking means, and not values at points, makes it one process however few the knots are.
    private static double Correlation(int lag, double length) =>
        lag == 0 ? 2 * ExpRemainder<Real>(-length).Value : Square(Expm1(-length) / length) * Exp((1 - lag) * length);

    private Precision For(int count) => _precisions.GetOrAdd(count, static (key, prior) => prior.Build(key), this);

    private Precision Build(int count)
    {
        int steps = count - 1;
        var covariance = new double[Cholesky.Size(steps)];
        for (int i = 0; i < steps; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double persistence =
                    Correlation(i - j, 1 / (steps * Range)) / (1 + i / (steps * Fade)) / (1 + j / (steps * Fade));
                covariance[Cholesky.At(i, j)] =
                    (Square(Trend) + Square(Wiggle) * persistence + (i == j ? Square(Jitter) : 0)) / (steps * steps);
            }
        }
        Cholesky.Factor(covariance, steps);
        double[] inverse = Cholesky.Inverse(covariance, steps),
            matrix = new double[count * count];
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
                matrix[i * count + j] = Entry(i, j) - Entry(i - 1, j) - Entry(i, j - 1) + Entry(i - 1, j - 1);
        }
        matrix[0] += IsExponential ? 1 / Square(Stiff / 10) : 0;
        return new(matrix, -Cholesky.LogDeterminant(covariance, steps) - (IsExponential ? 2 * Log(Stiff / 10) : 0));

        double Entry(int i, int j) => Math.Min(i, j) < 0 || Math.Max(i, j) == steps ? 0 : inverse[Cholesky.At(i, j)];
    }

    private sealed record Precision(double[] Matrix, double LogDeterminant);
}
