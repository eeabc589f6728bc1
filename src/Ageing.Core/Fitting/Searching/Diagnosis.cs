using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>The status and the note for each way in which a fit can fall short of a strict interior optimum.</summary>
internal static class Diagnosis
{
    // A coordinate beyond this has run away, whatever lies just past it.
    private const double Far = 15;

    // The step, in a coordinate, that looks for a forbidden neighbour.
    private const double Nudge = 1e-2;

    // A search that ends within this share of the spike was climbing it.
    private const double NearSpike = 1e-3;

    // So near its limit, the objective is level to rounding, and a search may seem to settle.
    private const double NearLimit = 1e-6;

    // Distances in a coordinate: one that shows where a search was heading, and one too short to be a runaway.
    private const double ClearDrift = 2;
    private const double LeastDrift = 1;

    // A runaway that gained less than this in its last unit of a coordinate has all but reached its limit.
    private const double LevelGain = 0.01;

    public static Solution NoStart(FitProblem problem) =>
        new(FitStatus.Failed, [new FitNotes.NoStart(problem.Objection(new double[problem.Coordinates.Free.Length]))]);

    public static Solution OnBoundary(Solution found, Note note) =>
        found.HasEstimate ? found with { Status = FitStatus.Boundary, Notes = [note, .. found.Notes] } : found;

    /// <summary>The case of a strict peak, beside a search that found higher ground and no top to it.</summary>
    public static Solution Local(Solution peak, Solution higher)
    {
        Note? way = higher.Notes.Count > 0 ? higher.Notes[0] : null;
        double infimum = double.IsNaN(higher.Infimum) ? higher.Value : higher.Infimum;
        return peak with
        {
            Status = FitStatus.Local,
            Notes = [new FitNotes.OnlyLocal(way)],
            Infimum = infimum,
            IsStillFalling = higher.IsStillFalling,
            Beyond = higher.Coordinates!.Values(higher.Minimum!.Point),
        };
    }

    public static Solution Redundant(Coordinates coordinates, Minimum minimum, int[] unidentified, int redundant)
    {
        double[] values = coordinates.Values(minimum.Point);
        ValueList<NamedValue> example =
        [
            .. unidentified.Select(i => new NamedValue(coordinates.Parameters[i].Name, values[i])),
        ];
        return new(FitStatus.NotIdentifiable, [new FitNotes.Undetermined(example)], coordinates, minimum)
        {
            Unidentified = unidentified,
            Redundant = redundant,
        };
    }

    /// <summary>The case of a search that has all but reached what only a degenerate law can.</summary>
    public static Solution? Collapsed(FitProblem problem, Minimum best) =>
        best.Point.Length > 0 && problem.Degeneracy is { } limit && best.Value < limit.Loss + NearLimit
            ? new(FitStatus.NoMaximum, [limit.Note], problem.Coordinates, best) { Infimum = limit.Loss }
            : null;

    /// <summary>The case of a formula that would fit better at values where it is no longer a distribution.</summary>
    public static Solution? AtEdgeOfValidity(FitProblem problem, Minimum best)
    {
        if (!problem.HasHiddenLimits || Array.Exists(best.Point, x => Abs(x) > Far))
            return null;
        string? fault = Neighbours(best.Point).Select(problem.Objection).FirstOrDefault(found => found is not null);
        return fault is null
            ? null
            : new(FitStatus.Boundary, [new FitNotes.EdgeOfValidity(fault)], problem.Coordinates, best);
    }

    /// <summary>The case of a search that was on its way somewhere; null if it had hardly moved.</summary>
    public static Solution? Runaway(FitProblem problem, Minimum best)
    {
        Coordinates coordinates = problem.Coordinates;
        bool alike = problem.Scarcity == Scarcity.EqualTimes;
        if (problem.Spike is { } spike && !alike && problem.IsNearSpike(best.Point, NearSpike))
            return Unbounded(new FitNotes.OnlyASpike(spike), coordinates, best);

        double[] drift = Drift(best);
        double farthest = drift.Max(Math.Abs);
        if (farthest < LeastDrift && !alike)
            return null;

        // When shapes run away the scale often follows them a long way, so the bar for a mention is low.
        double bar = Math.Min(farthest / 4, 1.5);
        IEnumerable<NamedValue> limits =
            from k in Enumerable.Range(0, drift.Length)
            where Abs(drift[k]) >= bar
            select new NamedValue(
                coordinates.ParameterAt(k).Name,
                coordinates.Value(k, drift[k] * double.PositiveInfinity)
            );
        var note = new FitNotes.Runaway([.. limits], problem.Scarcity, problem.HasHiddenLimits && !alike);
        return alike
            ? Unbounded(note, coordinates, best)
            : new(FitStatus.NoMaximum, [note], coordinates, best)
            {
                Infimum = best.Value,
                IsStillFalling = IsStillFalling(),
            };

        // One step back along the coordinate that ran farthest.
        bool IsStillFalling()
        {
            int k = Array.FindIndex(drift, distance => Abs(distance) == farthest);
            return problem.IsRugged
                && Ridges.Walk(problem.Hasty, best, k, -Math.Sign(drift[k]), [1], default).FirstOrDefault()?.Value
                    > best.Value + LevelGain;
        }
    }

    public static Solution Unbounded(Note note, Coordinates coordinates, Minimum best) =>
        new(FitStatus.NoMaximum, [note], coordinates, best) { Infimum = double.NegativeInfinity };

    /// <summary>The case of a search that had hardly moved, given where a push would take it.</summary>
    public static Solution Stalled(FitProblem problem, Minimum best, Minimum? onward)
    {
        if (problem.Degeneracy is { } limit)
            return new(FitStatus.NoMaximum, [limit.Note], problem.Coordinates, best) { Infimum = limit.Loss };
        return onward is null
            ? new(FitStatus.Failed, [new FitNotes.Stalled()], problem.Coordinates, best)
            : Runaway(problem, onward)!;
    }

    private static IEnumerable<double[]> Neighbours(double[] point)
    {
        for (int k = 0; k < point.Length; k++)
        {
            foreach (double step in (double[])[Nudge, -Nudge])
            {
                double[] moved = [.. point];
                moved[k] += step;
                yield return moved;
            }
        }
    }

    // The latest stretch of the search that is long enough to have a direction.
    private static double[] Drift(Minimum best)
    {
        double[][] drifts =
        [
            .. best.Trail.Select(passed => best.Point.Zip(passed, (end, start) => end - start).ToArray()),
        ];
        return Array.Find(drifts, drift => drift.Max(Math.Abs) > ClearDrift) ?? drifts[^1];
    }
}
