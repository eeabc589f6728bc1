using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>A function of the coordinates that is to be bounded, with derivatives by central differences.</summary>
/// <param name="function">The function, on a scale with no ends.</param>
/// <param name="steps">For each coordinate, a step over which the function is all but quadratic.</param>
internal sealed class Interest(Func<double[], double> function, double[] steps)
{
    /// <summary>Whether the function has been +∞ at some point that was tried.</summary>
    public bool MetInfinity { get; private set; }

    public double At(double[] point)
    {
        double value = function(point);
        MetInfinity |= double.IsPositiveInfinity(value);
        return value;
    }

    /// <summary>A point from which to start along a profile.</summary>
    public ProfilePoint From(double[] point, double loss)
    {
        double value = At(point);
        (double[] gradient, double[] hessian) = Derivatives(point, value);
        return new(value, point, loss, gradient, hessian);
    }

    /// <summary>The gradient, and the lower triangle of the Hessian, given the value.</summary>
    public (double[] Gradient, double[] Hessian) Derivatives(double[] point, double value)
    {
        var gradient = new double[point.Length];
        var hessian = new double[Cholesky.Size(point.Length)];
        var ahead = new double[point.Length];
        var matters = new bool[point.Length];
        double[] moved = [.. point];
        for (int i = 0; i < point.Length; i++)
        {
            moved[i] = point[i] - steps[i];
            double behind = At(moved);
            moved[i] = point[i] + steps[i];
            ahead[i] = At(moved);
            gradient[i] = (ahead[i] - behind) / (2 * steps[i]);
            hessian[Cholesky.At(i, i)] = (ahead[i] - 2 * value + behind) / Square(steps[i]);
            matters[i] = ahead[i] != value || behind != value;
            for (int j = 0; j < i && matters[i]; j++)
            {
                if (!matters[j])
                    continue;
                moved[j] = point[j] + steps[j];
                hessian[Cholesky.At(i, j)] = (At(moved) - ahead[i] - ahead[j] + value) / (steps[i] * steps[j]);
                moved[j] = point[j];
            }
            moved[i] = point[i];
        }
        return (gradient, hessian);
    }

    /// <summary>
    /// The coordinates that matter, and so can be solved for, with the one in which the function bends least first. For
    /// a quantile that is the scale, in which it does not bend at all. None if the function does not change.
    /// </summary>
    public int[] Pivots(ProfilePoint at)
    {
        // A change this small, as a share of the value, is the function's own noise.
        const double Noise = 1e-13;
        const double Negligible = 1e-3;
        double[] changes = [.. at.Gradient.Zip(steps, (slope, step) => Abs(slope) * step)];
        double least = Math.Max(Negligible * changes.Max(), Noise * (1 + Abs(at.Level)));
        int[] useful = [.. Enumerable.Range(0, changes.Length).Where(k => changes[k] > least)];
        return [.. useful.OrderBy(Bend)];

        double Bend(int k) =>
            (Abs(at.Hessian[Cholesky.At(k, k)]) * Square(steps[k]) + least * Square(Negligible)) / Square(changes[k]);
    }
}
