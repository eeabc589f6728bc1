using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>A point of a profile: the best one at which the interest has a given value.</summary>
/// <param name="Level">That value.</param>
/// <param name="Point">The point.</param>
/// <param name="Loss">The objective there.</param>
/// <param name="Gradient">The interest's gradient there.</param>
/// <param name="Hessian">Its Hessian.</param>
internal sealed record ProfilePoint(double Level, double[] Point, double Loss, double[] Gradient, double[] Hessian)
{
    /// <summary>How fast the loss rises with the level.</summary>
    public double Slope { get; init; }

    /// <summary>Directions in which the interest does not change.</summary>
    public double[][] Tangents { get; init; } = [];

    /// <summary>
    /// The Cholesky factor of the loss's Hessian along them; null unless the point is a strict minimum.
    /// </summary>
    public double[]? Factor { get; init; }
}

/// <summary>
/// A problem's objective on the surface where the interest has one value. One coordinate, the pivot, is solved for,
/// and so an ordinary descent over the others finds the best point.
/// </summary>
internal sealed class LevelSet(FitProblem problem, Interest interest, double level, int pivot, bool validates)
    : IObjective
{
    private const int MostSecantSteps = 40;

    // The level is met to this share of its size, or as nearly as the interest's noise allows but within the second.
    private const double Met = 1e-12;
    private const double NearlyMet = 1e-8;

    // The last point that was found, from which the next is predicted.
    private ProfilePoint _last = null!;

    /// <summary>The best point at a level, found from a nearby one; null if none has that level.</summary>
    public static ProfilePoint? Best(
        FitProblem problem,
        Interest interest,
        double level,
        ProfilePoint near,
        Descent descent,
        bool validates
    )
    {
        // A pivot with a limited range, such as a threshold, may be unable to reach the level.
        ProfilePoint? best = null;
        foreach (int pivot in interest.Pivots(near))
        {
            ProfilePoint? found = new LevelSet(problem, interest, level, pivot, validates).Best(near, descent);
            best = found is null || found.Loss > best?.Loss ? best : found;
            if (found?.Factor is not null)
                break;
        }
        return best;
    }

    private ProfilePoint? Best(ProfilePoint near, Descent descent)
    {
        _last = near;
        double[] others = [.. near.Point.Where((_, k) => k != pivot)];
        Minimum minimum = Newton.Minimise(this, others, descent.Tolerance, descent.Cancellation);
        if (double.IsInfinity(minimum.Value))
            return null;
        if (!minimum.IsSettled)
            Evaluate(minimum.Point, new double[1 + others.Length + Cholesky.Size(others.Length)]);
        return _last.Level == level ? _last with { Loss = minimum.Value, Factor = minimum.Factor } : null;
    }

    public void Evaluate(ReadOnlySpan<double> point, Span<double> results)
    {
        results.Fill(double.NaN);
        if (OnSurface(point) is not var (whole, value) || (validates && !problem.Allows(whole)))
            return;
        int order = whole.Length;
        var loss = new double[1 + order + Cholesky.Size(order)];
        problem.Evaluate(whole, loss);
        (double[] gradient, double[] hessian) = interest.Derivatives(whole, value);
        double multiplier = loss[1 + pivot] / gradient[pivot];
        if (!double.IsFinite(loss[0] + multiplier + gradient.Sum()))
            return;

        // The surface's own curvature enters through Lagrange's multiplier.
        double[][] tangents = [.. Enumerable.Range(0, order).Where(k => k != pivot).Select(k => Tangent(k, gradient))];
        double[] lagrangian = [.. hessian.Select((bend, at) => loss[1 + order + at] - multiplier * bend)];
        results[0] = loss[0];
        for (int i = 0; i < tangents.Length; i++)
        {
            int k = i < pivot ? i : i + 1;
            results[1 + i] = loss[1 + k] - multiplier * gradient[k];
            for (int j = 0; j <= i; j++)
                results[order + Cholesky.At(i, j)] = Quadratic(lagrangian, tangents[i], tangents[j]);
        }
        _last = new(level, whole, loss[0], gradient, hessian) { Slope = multiplier, Tangents = tangents };
    }

    private static double Quadratic(double[] triangle, double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j < right.Length && left[i] != 0; j++)
                sum += left[i] * triangle[Cholesky.At(i, j)] * right[j];
        }
        return sum;
    }

    private double[] Tangent(int coordinate, double[] gradient)
    {
        var tangent = new double[gradient.Length];
        (tangent[coordinate], tangent[pivot]) = (1, -gradient[coordinate] / gradient[pivot]);
        return tangent;
    }

    // Solves for the pivot by the secant method, from where the last point's tangent plane puts it.
    private (double[] Point, double Value)? OnSurface(ReadOnlySpan<double> others)
    {
        double[] point = [.. others[..pivot], _last.Point[pivot], .. others[pivot..]];
        double slope = _last.Gradient[pivot];
        double gap = _last.Level - level;
        for (int k = 0; k < point.Length; k++)
            gap += _last.Gradient[k] * (point[k] - _last.Point[k]);

        double size = 1 + Abs(level);
        for (int i = 0; i < MostSecantSteps; i++)
        {
            double step = -gap / slope;
            point[pivot] += step;
            double next = interest.At(point) - level;
            if (!double.IsFinite(next))
                return null;
            if (Abs(next) <= (i < 3 ? Met : NearlyMet) * size)
                return (point, level + next);
            slope = i > 0 && (next - gap) / step * slope > 0 ? (next - gap) / step : slope;
            gap = next;
        }
        return null;
    }
}
