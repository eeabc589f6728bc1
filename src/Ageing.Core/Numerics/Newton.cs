namespace Ageing.Numerics;

/// <summary>A smooth function to be minimised.</summary>
internal interface IObjective
{
    /// <summary>Writes the value, the gradient and the Hessian's lower triangle. NaN marks a forbidden point.</summary>
    void Evaluate(ReadOnlySpan<double> point, Span<double> results);
}

/// <summary>Where a minimisation ended.</summary>
/// <param name="Point">The best point.</param>
/// <param name="Value">The objective there; infinite if no point could be evaluated.</param>
/// <param name="Factor">The Cholesky factor of the Hessian, if the point is a strict minimum; otherwise null.</param>
/// <param name="Pivot">How far the Hessian is from singular, from 0 to 1.</param>
internal sealed record Minimum(double[] Point, double Value, double[]? Factor = null, double Pivot = 0)
{
    public bool IsSettled => Factor is not null;

    /// <summary>
    /// Points passed late in a search that did not settle, the latest first. They show where it was heading.
    /// </summary>
    public double[][] Trail { get; init; } = [];
}

/// <summary>
/// Newton's method, with Marquardt's damping where the Hessian is not positive definite and a bounded line search.
/// It settles only when both the gain and the step have vanished: along a ridge to infinity the gain does, but the
/// step does not.
/// </summary>
internal static class Newton
{
    private const int MostSteps = 300;

    /// <param name="objective">The function.</param>
    /// <param name="start">The first point.</param>
    /// <param name="tolerance">The gain below which the last step is taken on trust.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static Minimum Minimise(
        IObjective objective,
        ReadOnlySpan<double> start,
        double tolerance,
        CancellationToken cancellation
    )
    {
        int order = start.Length,
            size = 1 + order + Cholesky.Size(order);
        double[] point = [.. start],
            factor = new double[Cholesky.Size(order)];
        Span<double> here = stackalloc double[size],
            there = stackalloc double[size];
        Span<double> step = stackalloc double[order],
            trial = stackalloc double[order];
        objective.Evaluate(point, here);
        if (!IsFinite(here))
            return new(point, double.PositiveInfinity);

        double radius = 2;
        bool polished = tolerance > 1e-9;
        double[]? midway = null,
            lastSteep = null;
        for (int i = 0, idle = 0; i < MostSteps && idle < 3; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double pivot = Direction(here, factor, step),
                gain = 0,
                longest = 0;
            for (int k = 0; k < order; k++)
                (gain, longest) = (gain - 0.5 * here[1 + k] * step[k], Math.Max(longest, Abs(step[k])));

            double noise = 1e-14 * Abs(here[0]);
            if (pivot > 1e-12 && gain < tolerance && longest < Math.Max(1e-3, Sqrt(tolerance)))
            {
                // When precision is asked for, the Hessian is taken once more, at the minimum itself.
                Move(point, step, 1, point);
                if (polished || gain < 1e-20)
                    return new(point, here[0] - gain, factor, pivot);
                objective.Evaluate(point, there);
                if (!IsFinite(there))
                    return new(point, here[0] - gain, factor, pivot);
                there.CopyTo(here);
                polished = true;
                continue;
            }

            double length = Math.Min(1, radius / longest);
            bool accepted = false;
            for (int tries = 0; tries < 25 && !accepted; tries++)
            {
                length /= tries == 0 ? 1 : 3;
                Move(point, step, length, trial);
                objective.Evaluate(trial, there);
                accepted =
                    IsFinite(there)
                    && there[0] <= here[0] - 1e-4 * length * gain + noise + (gain < 1e-6 ? 1e3 * noise : 0);
            }
            if (!accepted)
                break;

            // On the wall of an exponential, Newton's step gains one e-fold at a time, so it is stretched.
            double drop = here[0] - there[0];
            bool stretch = length == 1 && gain > 1e3 && drop > 1.2 * gain && gain > 0.1 * Abs(here[0]);
            there.CopyTo(here);
            for (int tries = 0; stretch && tries < 8; tries++)
            {
                Move(point, step, 2 * length, trial);
                objective.Evaluate(trial, there);
                if (!(stretch = IsFinite(there) && there[0] < here[0]))
                    break;
                length *= 2;
                there.CopyTo(here);
            }
            Move(point, step, length, point);
            radius = Math.Clamp(3 * length * longest, 0.5, 30);
            idle = drop < 1e-10 + 10 * noise ? idle + 1 : 0;
            midway = i == 6 ? [.. point] : midway;
            lastSteep = i >= 6 && drop > 1e-4 ? [.. point] : lastSteep;
        }
        return new(point, here[0]) { Trail = [.. new[] { lastSteep, midway, [.. start] }.OfType<double[]>()] };
    }

    // Writes the step, and gives the smallest pivot: 0 if damping was needed.
    private static double Direction(ReadOnlySpan<double> here, Span<double> factor, Span<double> step)
    {
        int order = step.Length;
        ReadOnlySpan<double> hessian = here[(1 + order)..];
        for (double damping = 0; damping < 1e30; damping = damping == 0 ? 1e-10 : damping * 4)
        {
            hessian.CopyTo(factor);
            for (int k = 0; k < order; k++)
            {
                double diagonal = hessian[Cholesky.At(k, k)];
                factor[Cholesky.At(k, k)] += 1.3 * damping * (Abs(diagonal) + Abs(here[1 + k]) + 1e-12);
                step[k] = -here[1 + k];
            }
            double pivot = Cholesky.Factor(factor, order);
            if (pivot > 1e-13)
            {
                Cholesky.Solve(factor, step);
                return damping == 0 ? pivot : 0;
            }
        }
        return 0;
    }

    private static void Move(ReadOnlySpan<double> from, ReadOnlySpan<double> step, double length, Span<double> to)
    {
        for (int k = 0; k < to.Length; k++)
            to[k] = from[k] + length * step[k];
    }

    private static bool IsFinite(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return double.IsFinite(sum);
    }
}
