namespace Ageing.Numerics.Optimisation;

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
    private const int UsualSteps = 300;
    private const int MostIdleSteps = 3;
    private const int MostBacktracks = 25;
    private const int MostStretches = 8;

    // The Hessian of more coordinates than this is kept off the stack.
    private const int MostOnStack = 32;

    // The first steps only find the valley, so the trail starts after them.
    private const int EarlySteps = 6;

    // Pivots of the Hessian, as shares of its diagonal: the least to solve with, and the least for a strict minimum.
    private const double SolvablePivot = 1e-13;
    private const double StrictPivot = 1e-12;

    // A step that gains less than the first is idle, and one that gains more than the second is steep.
    private const double IdleGain = 1e-10;
    private const double SteepGain = 1e-4;

    // Armijo's rule: a step must make good this share of the gain that it promised.
    private const double Sufficient = 1e-4;

    // The rounding error of a sum of many rows, as a share of it.
    private const double Rounding = 1e-14;

    // A tolerance below this asks for precision: the Hessian is then taken once more, at the minimum itself.
    private const double Precision = 1e-9;

    /// <param name="objective">The function.</param>
    /// <param name="start">The first point.</param>
    /// <param name="tolerance">The gain below which the last step is taken on trust.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <param name="mostSteps">When to give up.</param>
    public static Minimum Minimise(
        IObjective objective,
        ReadOnlySpan<double> start,
        double tolerance,
        CancellationToken cancellation,
        int mostSteps = UsualSteps
    )
    {
        int order = start.Length;
        double[] point = [.. start];
        var factor = new double[Cholesky.Size(order)];
        int size = 1 + order + factor.Length;
        Span<double> here = order <= MostOnStack ? stackalloc double[size] : new double[size];
        Span<double> there = order <= MostOnStack ? stackalloc double[size] : new double[size];
        Span<double> step = stackalloc double[order];
        objective.Evaluate(point, here);
        if (!IsFinite(here))
            return new(point, double.PositiveInfinity);

        double radius = 2;
        bool polished = tolerance > Precision;
        double[]? midway = null;
        double[]? lastSteep = null;
        for (int i = 0, idle = 0; i < mostSteps && idle < MostIdleSteps; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double pivot = Direction(here, factor, step);
            (double gain, double longest) = Promise(here, step);
            if (pivot > StrictPivot && gain < tolerance && longest < Math.Max(1e-3, Sqrt(tolerance)))
            {
                Move(point, step, 1, point);
                if (polished || gain < Square(IdleGain) || !TryAt(objective, point, there))
                    return new(point, here[0] - gain, factor, pivot);
                there.CopyTo(here);
                polished = true;
                continue;
            }

            double before = here[0];
            double length = LineSearch(objective, point, step, Math.Min(1, radius / longest), gain, here);
            if (length == 0)
                break;
            Move(point, step, length, point);
            double drop = before - here[0];
            radius = Math.Clamp(3 * length * longest, 0.5, 30);
            idle = drop < IdleGain + 10 * Rounding * Abs(before) ? idle + 1 : 0;
            midway = i == EarlySteps ? [.. point] : midway;
            lastSteep = i >= EarlySteps && drop > SteepGain ? [.. point] : lastSteep;
        }
        return new(point, here[0]) { Trail = [.. new[] { lastSteep, midway, [.. start] }.OfType<double[]>()] };
    }

    // The gain that the quadratic model expects of a step, and the step's longest component.
    private static (double Gain, double Longest) Promise(ReadOnlySpan<double> here, ReadOnlySpan<double> step)
    {
        double gain = 0;
        double longest = 0;
        for (int k = 0; k < step.Length; k++)
        {
            gain -= 0.5 * here[1 + k] * step[k];
            longest = Math.Max(longest, Abs(step[k]));
        }
        return (gain, longest);
    }

    // Gives the share of the step to take, and leaves the results there in here; 0 if no share will do.
    private static double LineSearch(
        IObjective objective,
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> step,
        double length,
        double gain,
        Span<double> here
    )
    {
        Span<double> trial = stackalloc double[point.Length];
        Span<double> there = point.Length <= MostOnStack ? stackalloc double[here.Length] : new double[here.Length];
        double before = here[0];

        // Near the minimum the gain is lost in rounding, and the gradient is the better guide.
        double noise = Rounding * Abs(before) * (gain < 1e-6 ? 1001 : 1);
        for (int tries = 1; ; tries++)
        {
            Move(point, step, length, trial);
            if (TryAt(objective, trial, there) && there[0] <= before - Sufficient * length * gain + noise)
                break;
            if (tries == MostBacktracks)
                return 0;
            length /= 3;
        }
        there.CopyTo(here);

        // On the wall of an exponential, Newton's step gains one e-fold at a time, so it is stretched.
        bool onWall = length == 1 && gain > Math.Max(1e3, 0.1 * Abs(before)) && before - here[0] > 1.2 * gain;
        for (int tries = 0; onWall && tries < MostStretches; tries++)
        {
            Move(point, step, 2 * length, trial);
            if (!TryAt(objective, trial, there) || there[0] >= here[0])
                break;
            length *= 2;
            there.CopyTo(here);
        }
        return length;
    }

    private static bool TryAt(IObjective objective, ReadOnlySpan<double> point, Span<double> results)
    {
        objective.Evaluate(point, results);
        return IsFinite(results);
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
            if (pivot > SolvablePivot)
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
