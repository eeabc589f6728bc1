using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>One search for a problem's optimum: from several starts, along the edges, and then a verdict.</summary>
internal sealed class OptimumSearch
{
    // Values of the objective that differ by less than this are the same.
    private const double Tie = 1e-7;

    // With more free parameters than this, one settled descent may have missed a better optimum.
    private const int MostForOneStart = 2;

    // A logit this far out is within a quarter of a percent of an end of its range.
    private const double Drifted = 6;

    // The step inward from an edge: about 1e-4 of a usual value.
    private const double Inward = 9;

    // A Hessian with a pivot below this may be singular but for rounding.
    private const double WeakPivot = 1e-3;

    private readonly FitProblem _problem;
    private readonly Descent _descent;
    private Minimum? _best;
    private double[] _origin = [];
    private Solution? _edge;

    private OptimumSearch(FitProblem problem, Descent descent) => (_problem, _descent) = (problem, descent);

    private Coordinates Coordinates => _problem.Coordinates;

    /// <param name="problem">What to solve.</param>
    /// <param name="descent">How far to go from each start.</param>
    /// <param name="hint">Values to try first.</param>
    public static Solution Run(FitProblem problem, Descent descent, double[]? hint = null) =>
        new OptimumSearch(problem, descent).Run(hint);

    public static bool TriesManyStarts(FitProblem problem) =>
        problem.Coordinates.Free.Length > MostForOneStart || problem.FirstStart() is null;

    private Solution Run(double[]? hint)
    {
        double[]? given = hint is null ? null : Coordinates.Point(hint);
        bool hinted = given is not null && Array.TrueForAll(given, double.IsFinite);
        if ((hinted ? given : _problem.FirstStart()) is { } first)
            Consider(first);
        if (_best is not { IsSettled: true } || (!hinted && Coordinates.Free.Length > MostForOneStart))
        {
            foreach (double[] start in _problem.FurtherStarts())
                Consider(start);
        }
        if (_best is null || double.IsInfinity(_best.Value))
            return Diagnosis.NoStart(_problem);
        if (_best.IsSettled && _problem.Preferred(_best.Point) is { } preferred)
            _best = _descent.From(_problem, preferred) is { IsSettled: true } again ? again : _best;

        for (int k = 0; k < Coordinates.Free.Length; k++)
        {
            if (EdgeToTry(k, _best) is { } bound)
                TryEdge(Coordinates.Free[k], bound);
        }
        return Verdict(_best);
    }

    // A single closed end is a simpler family, and is always tried. Of two, one is tried if the search drifts to it.
    private double? EdgeToTry(int coordinate, Minimum best)
    {
        Parameter parameter = Coordinates.ParameterAt(coordinate);
        if (!parameter.IncludesEnds)
            return null;
        if (double.IsInfinity(parameter.High))
            return parameter.Low;
        if (best.IsSettled || Abs(best.Point[coordinate]) <= Drifted)
            return null;
        return best.Point[coordinate] > 0 ? parameter.High : parameter.Low;
    }

    private Solution Verdict(Minimum best)
    {
        if (Diagnosis.Collapsed(_problem, best) is { } collapsed)
            return collapsed;
        bool onlyASpike = _problem.Spike is not null && !best.IsSettled;
        if (_edge is not null && (_edge.Value < best.Value + Tie || (onlyASpike && _edge.HasEstimate)))
            return _edge;

        var closer = new Unsettled(_problem, _descent);
        bool level = !best.IsSettled || (_problem.IsLikelihood && Unsettled.IsSuspect(best));
        bool suspect = level || _problem.MayBeRedundant || best.Pivot < WeakPivot;
        if (suspect && Coordinates.Free.Length > 0 && Redundancy(best) is { } redundant)
            return redundant;
        if (best.IsSettled)
            return level && closer.Onward(best) is { } onward ? Diagnosis.Runaway(_problem, onward)! : Settled(best);
        return Diagnosis.AtEdgeOfValidity(_problem, best)
            ?? closer.AtCorner(best)
            ?? Diagnosis.Runaway(_problem, best)
            ?? Diagnosis.Stalled(_problem, best, closer.Onward(best));
    }

    private Solution Settled(Minimum best) => new(FitStatus.Ok, [], Coordinates, best);

    private void Consider(double[] start)
    {
        // A strict optimum wins a tie. Where the likelihood has a spike, it wins by convention.
        Minimum found = _descent.From(_problem, start);
        if (double.IsFinite(found.Value) && _problem.IsSpurious(found.Point))
            return;
        double favour = _problem.Spike is null ? 10 * Tie : double.MaxValue;
        double margin = (found.IsSettled, _best?.IsSettled) switch
        {
            (true, false) => favour,
            (false, true) => -favour,
            _ => 0,
        };
        if (_best is null || found.Value < _best.Value + margin)
            (_origin, _best) = (start, found);
    }

    private void TryEdge(int index, double bound)
    {
        double[]? usual = _problem.FirstStart();
        double[]? hint = usual is null ? Coordinates.Values(_best!.Point) : null;
        Solution found = Run(_problem.Holding(index, bound), _descent, hint);
        if (found.Minimum is null)
            return;

        // An edge is an optimum only if a step inward does no better.
        double[] inward = Coordinates.Point(found.Coordinates!.Values(found.Minimum.Point));
        for (int i = 0; i < inward.Length; i++)
        {
            if (double.IsInfinity(inward[i]))
                inward[i] = (usual?[i] ?? 0) + Inward * Math.Sign(inward[i]);
        }
        bool alreadyBeaten = _best!.IsSettled && _best.Value < found.Value;
        if (!alreadyBeaten && _problem.Value(inward) < found.Value - Tie / 100)
        {
            Consider(inward);
            if (_problem.Spike is not null)
                return;
        }
        double margin = found.HasEstimate && _edge is { HasEstimate: false } ? Tie : -Tie;
        if (_edge is null || found.Value < _edge.Value + margin)
            _edge = Diagnosis.OnBoundary(found, Coordinates.Parameters[index], bound);
    }

    // Holds the redundant parameters where the search left them; what remains must then have a strict optimum.
    private Solution? Redundancy(Minimum best)
    {
        var analysis = new Identifiability(_problem, _origin);
        if (analysis.Redundant > 0)
        {
            // One point may be special, as when two rates of a mixture are equal.
            double[] nearby = [.. _origin.Select((x, i) => x + 0.1 / (i + 1))];
            Identifiability[] all = [analysis, new(_problem, best.Point), new(_problem, nearby)];
            analysis = all.MinBy(one => one.Redundant)!;
        }

        // A law that starts after some ages, or ends before them, is no longer seen at those.
        if (
            analysis.Redundant == 0
            && new Identifiability(_problem, best.Point) is var there
            && there.Views < analysis.Views
        )
            analysis = there;
        if (analysis.Redundant == 0)
            return null;

        double[] values = Coordinates.Values(best.Point);
        FitProblem reduced = Coordinates
            .Free.Where((_, k) => !analysis.Independent.Contains(k))
            .Aggregate(_problem, (problem, index) => problem.Holding(index, values[index]));
        Minimum minimum = _descent.From(reduced, reduced.Coordinates.Point(values));
        if (!minimum.IsSettled || !(minimum.Value > best.Value - 10 * Tie) || !IsLevel(best))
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
        _problem.Evaluate(minimum.Point, results);
        double steepest = LevelSlope + 1e-6 * Abs(results[0]);
        return Array.TrueForAll(results[1..(1 + order)], slope => Abs(slope) < steepest);
    }
}
