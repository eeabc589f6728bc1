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

    // A move this long, in a coordinate, raises any real minimum by more than the tie.
    private const double Stride = 3;
    private const double Tie = 1e-7;

    // The end of the support is put this share inside a corner, where the objective is smooth.
    private const double Inside = 1e-9;

    /// <summary>Whether a settled minimum is so level that it needs a closer look.</summary>
    public static bool IsSuspect(Minimum minimum)
    {
        for (int k = 0; k < minimum.Point.Length; k++)
        {
            if (minimum.Factor![Cholesky.At(k, k)] < 1 / SuspectError)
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
        if (found is not { Status: FitStatus.Ok } || found.Value > stopped.Value + Tie)
            return null;
        return found with
        {
            Status = FitStatus.Boundary,
            Notes = [new FitNotes.AtCorner(corner.Age, IsStart: corner.Parameter is not null)],
        };
    }

    /// <summary>
    /// The minimum carried a stride onward, with a trail that shows the way, if there is a direction in which the
    /// objective does not rise; otherwise null.
    /// </summary>
    public Minimum? Onward(Minimum minimum)
    {
        Minimum? best = null;
        for (int k = 0; k < minimum.Point.Length; k++)
        {
            foreach (double stride in (double[])[Stride, -Stride])
            {
                Minimum moved = Moved(minimum, k, stride);
                if (moved.Value < (best?.Value ?? minimum.Value + Tie) && !problem.IsSpurious(moved.Point))
                    best = moved;
            }
        }
        return best;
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
            Log(corner.Age) - Inside,
            start,
            descent with
            {
                Tolerance = 1e-8,
            },
            validates: false
        );
        return best?.Factor is null ? null : new(FitStatus.Ok, [], problem.Coordinates, new(best.Point, best.Loss));
    }
}
