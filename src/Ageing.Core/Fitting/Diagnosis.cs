namespace Ageing;

/// <summary>
/// The status and the sentence for each way in which a fit can fall short of a strict interior optimum.
/// </summary>
internal static class Diagnosis
{
    public static string NoStart(Coordinates coordinates)
    {
        Family family = coordinates.Candidate.Family;
        double[] tried = coordinates.Values(new double[coordinates.Free.Length]);
        string example = family.Objection(tried) is { } objection ? $" For example, {objection}." : "";
        return "No parameter values were found under which these data are possible." + example;
    }

    public static Solution OnBoundary(Solution found, Parameter parameter, double bound)
    {
        string note = $"The best fit has {parameter.Name} = {Exact(bound)}, the edge of its range. {found.Note}";
        return found.HasEstimate ? found with { Status = FitStatus.Boundary, Note = note.TrimEnd() } : found;
    }

    public static Solution Redundant(Coordinates coordinates, Minimum minimum, int[] unidentified, int redundant)
    {
        Parameter[] parameters = coordinates.Candidate.Family.Parameters;
        double[] values = coordinates.Values(minimum.Point);
        string names = Listed(unidentified.Select(i => parameters[i].Name));
        string example = Listed(unidentified.Select(i => $"{parameters[i].Name} = {Rounded(values[i])}"));
        string note =
            $"The data cannot determine {names}: the information matrix is singular, and many values "
            + $"fit equally well, among them {example}.";
        return new(FitStatus.NotIdentifiable, note, coordinates, minimum)
        {
            Unidentified = unidentified,
            Redundant = redundant,
        };
    }

    /// <summary>The case of a formula that would fit better at values where it is no longer a distribution.</summary>
    public static Solution? AtEdgeOfValidity(Objective objective, Minimum best)
    {
        Coordinates coordinates = objective.Coordinates;
        if (coordinates.Candidate.Family is not DefinedFamily family || Array.Exists(best.Point, x => Abs(x) > 15))
            return null;
        string? fault = Enumerable
            .Range(0, 2 * best.Point.Length)
            .Select(i =>
                best.Point.Select(
                        (x, k) =>
                            x
                            + (
                                k == i / 2
                                    ? i % 2 == 0
                                        ? 1e-2
                                        : -1e-2
                                    : 0
                            )
                    )
                    .ToArray()
            )
            .Select(point => family.Objection(coordinates.Values(point)))
            .FirstOrDefault(objection => objection is not null);
        return fault is null
            ? null
            : new(
                FitStatus.Boundary,
                $"The search stopped at the edge of the values that make a distribution: {fault}. "
                    + "Declare the parameters' ranges, as in 'a in 0..1', to find the best point on that edge.",
                coordinates,
                best
            );
    }

    public static Solution Runaway(Coordinates coordinates, Minimum best, Lifetimes sample, bool unbounded)
    {
        Family family = coordinates.Candidate.Family;
        double[][] drifts =
        [
            .. best.Trail.Select(passed => best.Point.Zip(passed, (end, start) => end - start).ToArray()),
        ];
        double[] drift = Array.Find(drifts, one => one.Max(Math.Abs) > 2) ?? drifts[^1];
        double farthest = drift.Max(Math.Abs);
        bool alike = sample.IsComplete && sample.Times[0] == sample.Times[^1];
        if (unbounded && !alike && Spikes(coordinates, best, sample, closeness: 1e-3))
        {
            string advice = $"{family.UnboundedLikelihood}, and it has no local maximum here; fit by mps instead.";
            return new(FitStatus.NoMaximum, advice, coordinates, best);
        }
        if (farthest < 1 && !alike)
            return new(FitStatus.Failed, "The search stalled before it reached an optimum.", coordinates, best);

        // When shapes run away the scale often follows them a long way, so the bar for a mention is low.
        IEnumerable<string> moves = Enumerable
            .Range(0, drift.Length)
            .Where(k => Abs(drift[k]) >= Math.Min(farthest / 4, 1.5))
            .Select(k =>
                Move(
                    family.Parameters[coordinates.Free[k]].Name,
                    coordinates.Value(k, drift[k] * double.PositiveInfinity)
                )
            );
        string remedy =
            family is DefinedFamily && !alike
                ? " If a limit is itself allowed, declare a closed range, as in 'a in 0..10'."
                : "";
        string cause =
            alike ? "All the times are equal, so the"
            : sample.Events == 1 ? "With only one failure, the"
            : "The";
        return new(
            FitStatus.NoMaximum,
            $"{cause} fit keeps improving as {Listed(moves)}, and no values are best.{remedy}",
            coordinates,
            best
        );
    }

    private static string Move(string name, double limit) =>
        double.IsFinite(limit)
            ? $"{name} tends to {Rounded(limit)}"
            : $"{name} {(limit > 0 ? "grows" : "falls")} without limit";

    /// <summary>Whether an end of the support has run into the data.</summary>
    public static bool Spikes(Coordinates coordinates, Minimum best, Lifetimes sample, double closeness)
    {
        (double start, double end) = coordinates.Candidate.Family.Support(coordinates.Values(best.Point));
        return start > (1 - closeness) * coordinates.Constants[^1] || end < (1 + closeness) * sample.Times[^1];
    }
}
