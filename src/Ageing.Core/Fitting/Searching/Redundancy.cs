using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>The verdict on a search whose parameters the data may not tell apart.</summary>
internal sealed class Redundancy(FitProblem problem, Descent descent)
{
    private Coordinates Coordinates => problem.Coordinates;

    /// <summary>
    /// Holds the redundant parameters where the search left them; the rest must then have a strict optimum.
    /// </summary>
    /// <param name="best">Where the search ended.</param>
    /// <param name="origin">An ordinary point.</param>
    public Solution? At(Minimum best, double[] origin)
    {
        var analysis = new Identifiability(problem, origin);
        if (analysis.Redundant > 0)
        {
            // One point may be special, as when two rates of a mixture are equal.
            double[] nearby = [.. origin.Select((x, i) => x + 0.1 / (i + 1))];
            Identifiability[] all = [analysis, new(problem, best.Point), new(problem, nearby)];
            analysis = all.MinBy(one => one.Redundant)!;
        }

        // Far out, a formula is level because it has reached a limit.
        bool isFar =
            problem.IsRugged && best.Point.Zip(origin).Any(pair => Abs(pair.First - pair.Second) > Climbs.RunAway);
        if (analysis.Redundant == 0 && isFar)
            return null;

        // A law that starts after some ages, or ends before them, is no longer seen at those.
        if (
            analysis.Redundant == 0
            && new Identifiability(problem, best.Point) is var there
            && there.Views < analysis.Views
        )
            analysis = there;

        // A formula may have a ridge only where it is best, as when two of its terms become alike.
        if (analysis.Redundant == 0 && problem.IsRugged && (!best.IsSettled || Unsettled.IsSuspect(problem, best)))
            analysis = new(problem, best.Point, Identifiability.NearlyDependent);
        if (analysis.Redundant == 0)
            return null;

        double[] values = Coordinates.Values(best.Point);
        FitProblem reduced = Coordinates
            .Free.Where((_, k) => !analysis.Independent.Contains(k))
            .Aggregate(problem, (held, index) => held.Holding(index, values[index]));
        Minimum minimum = descent.From(reduced, reduced.Coordinates.Point(values));
        if (!minimum.IsSettled || !(minimum.Value > best.Value - 10 * OptimumSearch.Tie) || !IsLevel(best))
            return null;
        int[] unidentified = [.. Coordinates.Free.Where((_, k) => !analysis.IsIdentified(k))];
        return Diagnosis.Redundant(reduced.Coordinates, minimum, unidentified, analysis.Redundant);
    }

    // On a ridge that still climbs, the others can settle once one parameter is held; the gradient tells it apart.
    private bool IsLevel(Minimum minimum)
    {
        const double LevelSlope = 0.05;
        int order = minimum.Point.Length;
        var results = new double[1 + order + Cholesky.Size(order)];
        problem.Evaluate(minimum.Point, results);
        double steepest = LevelSlope + 1e-6 * Abs(results[0]);
        return Array.TrueForAll(results[1..(1 + order)], slope => Abs(slope) < steepest);
    }
}
