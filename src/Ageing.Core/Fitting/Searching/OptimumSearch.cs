using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>One search for a problem's optimum: from several starts, along the edges, and then a verdict.</summary>
internal sealed class OptimumSearch
{
    /// <summary>Values of the objective that differ by less than this are the same.</summary>
    public const double Tie = 1e-7;

    // With more free parameters than this, one settled descent may have missed a better optimum.
    private const int MostForOneStart = 2;

    // A logit this far out is within a quarter of a percent of an end of its range.
    private const double Drifted = 6;

    // Within an edge, further edges are tried unprompted only while no more than so many are left.
    private const int MostNestedEdges = 2;

    // The step inward from an edge: about 1e-4 of a usual value.
    private const double Inward = 9;

    // A Hessian with a pivot below this may be singular but for rounding.
    private const double WeakPivot = 1e-3;

    private readonly FitProblem _problem;
    private readonly Descent _descent;
    private readonly Climbs _climbs;
    private readonly bool _isNested;
    private Solution? _edge;

    private OptimumSearch(FitProblem problem, Descent descent, bool isNested) =>
        (_problem, _descent, _climbs, _isNested) = (problem, descent, new(problem, descent), isNested);

    private Coordinates Coordinates => _problem.Coordinates;

    private Minimum Best => _climbs.Best!;

    /// <param name="problem">What to solve.</param>
    /// <param name="descent">How far to go from each start.</param>
    /// <param name="hints">Values to try first, which spare the other starts if the best of them settles.</param>
    public static Solution Run(FitProblem problem, Descent descent, params ReadOnlySpan<double[]?> hints)
    {
        var search = new OptimumSearch(problem, descent, isNested: false);
        return search.OrLocal(search.Run(hints));
    }

    public static bool TriesManyStarts(FitProblem problem) =>
        problem.Coordinates.Free.Length > MostForOneStart || problem.FirstStart() is null;

    private Solution Run(ReadOnlySpan<double[]?> hints)
    {
        bool hinted = Climb(hints);
        if (_climbs.HasNone && _climbs.TryCare())
            Climb(hints);
        if (_climbs.HasNone)
            return Diagnosis.NoStart(_problem);
        if (_descent.Explores && _problem.IsRugged && !hinted)
        {
            foreach (double[] start in _climbs.Starts.ScatteredStarts())
                _climbs.From(start);
            _climbs.Explore();
        }
        _climbs.Finish();
        if (Best.IsSettled && _problem.Preferred(Best.Point) is { } preferred)
            _climbs.Prefer(_descent.From(_problem, preferred) is { IsSettled: true } again ? again : Best);

        for (int k = 0; k < Coordinates.Free.Length; k++)
        {
            foreach (double bound in IsClosed(Coordinates.ParameterAt(k)) ? EdgesToTry(k) : [])
                TryEdge(Coordinates.Free[k], bound);
        }
        if (_problem.Switches.Count > 0 && TryJoint() is { } joint && (!Best.IsSettled || joint.Value < Best.Value))
            return joint;
        if (
            Best.IsSettled
            && _problem.HasHiddenLimits
            && _climbs.Ends.FirstOrDefault(end => !end.IsSettled) is { } stopped
        )
            Offer(new Unsettled(_problem, _descent).AtCorner(stopped));
        return Verdict(Best);
    }

    // Gives whether there was a hint that could be used.
    private bool Climb(ReadOnlySpan<double[]?> hints)
    {
        bool hinted = false;
        foreach (double[]? hint in hints)
        {
            if (hint is null || Coordinates.Point(hint) is var given && !Array.TrueForAll(given, double.IsFinite))
                continue;
            _climbs.From(given);
            hinted = true;
        }
        if (!hinted && _problem.FirstStart() is { } first)
            _climbs.From(first);
        bool trusted = hinted || _problem.TrustsFirstStart || Coordinates.Free.Length <= MostForOneStart;
        if (_climbs.Best is not { IsSettled: true } || !trusted)
        {
            foreach (double[] start in _climbs.Starts.FurtherStarts())
                _climbs.From(start);
        }
        return hinted;
    }

    // A single closed end is a simpler family, and is always tried. Of two, one is tried if the search drifts to it,
    // and both are if the problem is being explored.
    private IEnumerable<double> EdgesToTry(int coordinate)
    {
        Parameter parameter = Coordinates.ParameterAt(coordinate);
        bool few = !_isNested || Coordinates.Free.Count(i => IsClosed(Coordinates.Parameters[i])) <= MostNestedEdges;
        bool single = double.IsInfinity(parameter.High - parameter.Low);
        bool always = few && (single || (_descent.Explores && _problem.IsRugged));
        double drift = Best.IsSettled ? 0 : Best.Point[coordinate];
        if (parameter.IncludesLow && (always || drift < -Drifted))
            yield return parameter.Low;
        if (parameter.IncludesHigh && (always || drift > Drifted))
            yield return parameter.High;
    }

    private static bool IsClosed(Parameter one) => one.IncludesLow || one.IncludesHigh;

    private Solution Verdict(Minimum best)
    {
        if (Diagnosis.Collapsed(_problem, best) is { } collapsed)
            return collapsed;
        bool onlyASpike = _problem.Spike is not null && !best.IsSettled;
        if (_edge is not null && (_edge.Value < best.Value + Tie || (onlyASpike && _edge.HasEstimate)))
            return _edge;

        if (!best.IsSettled && _problem.HasHiddenJumps)
            return new(FitStatus.Failed, [new FitNotes.HiddenJumps()]);

        bool level = !best.IsSettled || (_problem.IsLikelihood && Unsettled.IsSuspect(_problem, best));
        bool suspect = level || _problem.MayBeRedundant || best.Pivot < WeakPivot;
        if (
            suspect
            && Coordinates.Free.Length > 0
            && new Redundancy(_problem, _descent).At(best, _climbs.Origin) is { } redundant
        )
            return redundant;
        if (!level)
            return Settled(best);
        var closer = new Unsettled(_problem.HastyAt(best.Point), _descent);
        if (best.IsSettled)
            return closer.Onward(best, _climbs.Origin) is { } onward
                ? Diagnosis.Runaway(_problem, onward)!
                : Settled(best);
        return Diagnosis.AtEdgeOfValidity(_problem, best)
            ?? closer.AtCorner(best)
            ?? Diagnosis.Runaway(_problem, best)
            ?? Diagnosis.Stalled(_problem, best, closer.Onward(best, _climbs.Origin));
    }

    // Where no point is best, the highest strict peak is still an answer of a kind.
    private Solution OrLocal(Solution found)
    {
        if (found.HasEstimate || found.Minimum is null)
            return found;
        var closer = new Unsettled(_problem.Hasty, _descent);
        Minimum? peak = _climbs.Ends.FirstOrDefault(end =>
            end.IsSettled
            && (end.Value > found.Value + 10 * Tie || double.IsInfinity(found.Infimum))
            && !(
                _problem.IsLikelihood
                && Unsettled.IsSuspect(_problem, end)
                && closer.Onward(end, _climbs.Origin) is not null
            )
        );
        return peak is null ? found : Diagnosis.Local(Settled(peak), found);
    }

    private Solution Settled(Minimum best) => new(FitStatus.Ok, [], Coordinates, best);

    private Solution Within(FitProblem held, double[]? hint, bool explores) =>
        new OptimumSearch(held, _descent with { Explores = explores }, isNested: true).Run([hint]);

    private Solution? TryJoint()
    {
        int k = Array.FindIndex(Coordinates.Free, _problem.Switches.Contains);
        if (k < 0 || Joints.Best(_problem.Hasty, k, Best, _descent) is not { } values)
            return null;
        int index = Coordinates.Free[k];
        Solution found = Within(_problem.Holding(index, values[index]), values, explores: false);
        return Diagnosis.OnBoundary(found, new FitNotes.AtJoint(Coordinates.Parameters[index].Name, values[index]));
    }

    private void TryEdge(int index, double bound)
    {
        double[]? usual = _problem.FirstStart();
        bool afresh = _descent.Explores && _problem.IsRugged && !_isNested;
        double[]? hint = usual is null && !afresh ? Coordinates.Values(Best.Point) : null;
        Solution found = Within(_problem.Holding(index, bound), hint, afresh);
        if (found.Minimum is null)
            return;

        // An edge is an optimum only if a step inward does no better.
        double[] inward = Coordinates.Point(found.Coordinates!.Values(found.Minimum.Point));
        for (int i = 0; i < inward.Length; i++)
        {
            if (double.IsInfinity(inward[i]))
                inward[i] = (usual?[i] ?? 0) + Inward * Math.Sign(inward[i]);
        }
        bool alreadyBeaten = Best.IsSettled && Best.Value < found.Value;
        if (!alreadyBeaten && _problem.Value(inward) < found.Value - Tie / 100)
        {
            _climbs.From(inward);
            if (_problem.Spike is not null)
                return;
        }
        Offer(Diagnosis.OnBoundary(found, new FitNotes.OnEdge(Coordinates.Parameters[index].Name, bound)));
    }

    private void Offer(Solution? edge)
    {
        double margin = edge is { HasEstimate: true } && _edge is { HasEstimate: false } ? Tie : -Tie;
        if (edge is not null && (_edge is null || edge.Value < _edge.Value + margin))
            _edge = edge;
    }
}
