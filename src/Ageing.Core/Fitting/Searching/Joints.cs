using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>
/// For a parameter that is the age at which a formula changes. The likelihood jumps as that passes each failure, so its
/// slope is no guide, and the failures are tried in turn.
/// </summary>
internal static class Joints
{
    // So many ages are tried at first, and then as many between the best one's neighbours.
    private const int MostTried = 40;

    // Each piece keeps so many distinct failures, or its hazard could grow without bound on one.
    private const int Kept = 2;

    // Just to either side of a failure.
    private const double Aside = 1e-12;

    /// <summary>
    /// The best value of a coordinate's parameter, with the others' there; null if none can be tried.
    /// </summary>
    public static double[]? Best(FitProblem problem, int coordinate, Minimum near, Descent descent)
    {
        int index = problem.Coordinates.Free[coordinate];
        Parameter parameter = problem.Coordinates.Parameters[index];
        double[] failures = problem.FailureTimes;
        double[] ages =
        [
            .. Enumerable
                .Range(Kept, Math.Max(failures.Length - 2 * Kept + 1, 0))
                .SelectMany(i => new[] { failures[i - 1] * (1 + Aside), failures[i] * (1 - Aside) })
                .Where(parameter.Allows),
        ];
        double[] others = [.. near.Point.Where((_, k) => k != coordinate)];
        (double[]? Values, double Loss, int Place) best = (null, double.PositiveInfinity, 0);
        for ((int from, int to, int stride) = (0, ages.Length, 0); stride != 1;)
        {
            stride = Math.Max((to - from) / MostTried, 1) | 1;
            for (int i = from; i < to; i += stride)
            {
                FitProblem held = problem.Holding(index, ages[i]);
                Minimum found = descent.From(held, others);
                if (found.Value < best.Loss)
                    best = (held.Coordinates.Values(found.Point), found.Value, i);
            }
            (from, to) = (Math.Max(best.Place - 3 * stride, 0), Math.Min(best.Place + 3 * stride, ages.Length));
        }
        return best.Values;
    }
}
