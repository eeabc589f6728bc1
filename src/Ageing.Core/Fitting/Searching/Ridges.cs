using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>
/// Walks out from a point along each coordinate, with the others following. Other peaks lie on such ridges, orders of
/// magnitude away, and so does any edge toward which the likelihood rises.
/// </summary>
internal static class Ridges
{
    // A walk ends once the objective is this much worse than where it began.
    private const double Hopeless = 12;

    // Each point of a walk needs only to be near its floor.
    private const double Rough = 1e-3;
    private const int MostSteps = 15;

    private static readonly double[] Distances = [0.4, 1, 1.8, 2.8, 4, 5.5, 7.5, 10, 13, 17, 22];

    /// <summary>The points at which a walk was lower than on either side, or still falling when it ended.</summary>
    public static IEnumerable<double[]> Dips(FitProblem problem, Minimum origin, CancellationToken cancellation)
    {
        for (int k = 0; k < origin.Point.Length; k++)
        {
            foreach (int side in (int[])[1, -1])
            {
                Minimum[] walk = [origin, .. Walk(problem, origin, k, side, Distances, cancellation)];
                for (int i = 1; i < walk.Length; i++)
                {
                    bool isLowest = i == walk.Length - 1 || walk[i].Value <= walk[i + 1].Value;
                    if (isLowest && walk[i].Value < walk[i - 1].Value)
                        yield return walk[i].Point;
                }
            }
        }
    }

    /// <summary>
    /// The best points at some distances along one coordinate, for as long as there are any worth having.
    /// </summary>
    public static IEnumerable<Minimum> Walk(
        FitProblem problem,
        Minimum origin,
        int coordinate,
        int side,
        double[] distances,
        CancellationToken cancellation
    )
    {
        double[] last = Others(origin.Point);
        var pace = new double[last.Length];
        double walked = 0;
        foreach (double distance in distances)
        {
            var slice = new Slice(problem, coordinate, origin.Point[coordinate] + side * distance);
            double stride = distance - walked;
            double[] ahead = [.. last.Zip(pace, (position, rate) => position + stride * rate)];
            double[] start = problem.Value(slice.Whole(ahead)) < problem.Value(slice.Whole(last)) ? ahead : last;
            Minimum found = Newton.Minimise(slice, start, Rough, cancellation, MostSteps);
            if (!(found.Value < origin.Value + Hopeless))
                yield break;
            yield return new(slice.Whole(found.Point), found.Value);
            pace = [.. found.Point.Zip(last, (now, before) => (now - before) / stride)];
            (last, walked) = (found.Point, distance);
        }

        double[] Others(double[] point) => [.. point.Where((_, k) => k != coordinate)];
    }

    /// <summary>A problem with one coordinate fixed, which needs no recording of its own.</summary>
    private sealed class Slice(FitProblem problem, int coordinate, double position) : IObjective
    {
        public double[] Whole(ReadOnlySpan<double> others) =>
            [.. others[..coordinate], position, .. others[coordinate..]];

        public void Evaluate(ReadOnlySpan<double> point, Span<double> results)
        {
            int order = point.Length + 1;
            var all = new double[1 + order + Cholesky.Size(order)];
            problem.Evaluate(Whole(point), all);
            results[0] = all[0];
            for (int i = 0; i < point.Length; i++)
            {
                results[1 + i] = all[1 + Place(i)];
                for (int j = 0; j <= i; j++)
                    results[order + Cholesky.At(i, j)] = all[1 + order + Cholesky.At(Place(i), Place(j))];
            }
        }

        private int Place(int k) => k < coordinate ? k : k + 1;
    }
}
