using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>
/// A closer look at a descent that did not settle, or that settled where the objective is all but level.
/// </summary>
internal sealed class Unsettled(FitProblem problem, Descent descent)
{
    // A coordinate with a larger standard error than this may owe its curvature to rounding.
    private const double SuspectError = 300;
    private const double SuspectInFormula = 60;

    // A move this long, in a coordinate, raises any real minimum by more than the tie.
    private const double Stride = 3;
    private const double Tie = OptimumSearch.Tie;

    // The end of the support is put this share inside a corner, where the objective is smooth.
    private const double Inside = 1e-9;

    // An objective that would fall by more than this over what is left of the way has no floor there.
    private const double Steep = 1e-3;

    /// <summary>Whether a settled minimum is so level that it needs a closer look.</summary>
    public static bool IsSuspect(FitProblem problem, Minimum minimum)
    {
        Span<double> column = stackalloc double[minimum.Point.Length];
        for (int k = 0; k < column.Length; k++)
        {
            if (minimum.Factor![Cholesky.At(k, k)] < 1 / SuspectError)
                return true;
            if (!problem.IsRugged)
                continue;
            column.Clear();
            column[k] = 1;
            Cholesky.Solve(minimum.Factor, column);
            if (column[k] > Square(SuspectInFormula))
                return true;
        }
        return false;
    }

    /// <summary>The optimum along the corner that a descent could not turn; null if it ended at none.</summary>
    public Solution? AtCorner(Minimum stopped)
    {
        if (problem.CornerAt(stopped.Point) is not { } corner)
            return null;
        Solution? found = corner.Parameter is { } index ? Holding(index, corner.Age, stopped) : Along(corner, stopped);
        if (corner is { IsWall: true, Parameter: not null } && found is not { HasEstimate: true })
            found = Along(corner, stopped);
        if (corner.IsWall && found is { Infimum: double.NegativeInfinity })
            return found;
        if (found is not { Status: FitStatus.Ok } || found.Value > stopped.Value + (corner.IsWall ? Steep : Tie))
            return null;
        return found with
        {
            Status = FitStatus.Boundary,
            Notes = [new FitNotes.AtCorner(corner.Age, corner.IsStart, corner.IsWall)],
        };
    }

    /// <summary>
    /// The minimum carried a stride onward, with a trail that shows the way, if there is a direction in which the
    /// objective does not rise; otherwise null. Where it is level both ways, the way leads on from an ordinary point.
    /// </summary>
    public Minimum? Onward(Minimum minimum, double[] origin)
    {
        Minimum? best = null;
        for (int k = 0; k < minimum.Point.Length; k++)
        {
            foreach (double stride in (double[])[Stride, -Stride])
            {
                Minimum moved = Moved(minimum, k, stride);
                bool gains = moved.Value < minimum.Value + Tie && !problem.IsSpurious(moved.Point);
                if (gains && (best is null || Merit(moved) > Merit(best)))
                    best = moved;
            }
        }
        return best;

        double Merit(Minimum moved) =>
            Math.Sign(Distance(moved) - Distance(minimum)) * (problem.IsRugged ? Tie : 0) - moved.Value;

        double Distance(Minimum end) => end.Point.Zip(origin, (to, from) => Square(to - from)).Sum();
    }

    // In three steps, with the other coordinates following.
    private Minimum Moved(Minimum start, int coordinate, double distance)
    {
        Coordinates coordinates = problem.Coordinates;
        Minimum others = start with { Point = [.. start.Point.Where((_, k) => k != coordinate)] };
        double position = start.Point[coordinate];
        for (int i = 0; i < 3; i++)
        {
            position += distance / 3;
            others = descent.From(
                problem.Holding(coordinates.Free[coordinate], coordinates.Value(coordinate, position)),
                others.Point
            );
        }
        return new([.. others.Point[..coordinate], position, .. others.Point[coordinate..]], others.Value)
        {
            Trail = [start.Point],
        };
    }

    private Solution Holding(int index, double value, Minimum near) =>
        OptimumSearch.Run(problem.Holding(index, value), descent, problem.Coordinates.Values(near.Point));

    private Solution? Along(Corner corner, Minimum near)
    {
        var end = new Interest(point => Log(corner.End(point)), Array.ConvertAll(near.Point, _ => 1e-4));
        ProfilePoint start = end.From(near.Point, near.Value);
        ProfilePoint? best = LevelSet.Best(
            problem,
            end,
            Log(corner.Age) + (corner is { IsWall: true, IsStart: false } ? Inside : -Inside),
            start,
            descent with
            {
                Tolerance = 1e-8,
            },
            validates: false
        );
        if (corner.IsWall && Abs(best?.Slope ?? 0) * Inside > Steep)
        {
            Minimum highest = best!.Loss < near.Value ? new(best.Point, best.Loss) : near;
            return Diagnosis.Unbounded(new FitNotes.UnboundedAtEnd(corner.IsStart), problem.Coordinates, highest);
        }
        return best?.Factor is null ? null : new(FitStatus.Ok, [], problem.Coordinates, new(best.Point, best.Loss));
    }
}
