namespace Ageing;

/// <summary>One search for a candidate's optimum: from several starts, along the edges, and then a verdict.</summary>
internal sealed class OptimumSearch(Fitter fitter, Candidate candidate)
{
    // Values of the criterion that differ by less than this are the same.
    private const double Tie = 1e-7;

    private readonly Objective _objective = fitter.ObjectiveFor(candidate);
    private Minimum? _best;
    private double[] _origin = [];
    private Solution? _edge;

    private Coordinates Coordinates => _objective.Coordinates;
    private bool IsFormula => candidate.Family is DefinedFamily;
    private double[] UsualStart => Coordinates.Point(Starts.First(Coordinates, fitter.Outline));

    /// <param name="hint">Values to try first.</param>
    public Solution Run(double[]? hint)
    {
        double[]? given = hint is null ? null : Coordinates.Point(hint);
        bool hinted = given is not null && Array.TrueForAll(given, double.IsFinite);
        if (hinted || !IsFormula)
            Consider(hinted ? given! : UsualStart);
        if (_best is not { IsSettled: true } || (!hinted && Coordinates.Free.Length > 2))
        {
            foreach (double[] start in Starts.Several(_objective, fitter.Outline))
                Consider(start);
        }
        if (_best is null || double.IsInfinity(_best.Value))
            return new(FitStatus.Failed, Diagnosis.NoStart(Coordinates));

        for (int k = 0; k < Coordinates.Free.Length; k++)
        {
            // A formula's edges are tried only where the search has drifted toward one.
            Parameter parameter = candidate.Family.Parameters[Coordinates.Free[k]];
            bool drifted = !_best.IsSettled && Abs(_best.Point[k]) > 6;
            if (parameter.IncludesEnds && (drifted || !IsFormula))
                TryEdge(Coordinates.Free[k], IsFormula && _best.Point[k] > 0 ? parameter.High : parameter.Low);
        }
        return Verdict(_best);
    }

    private Solution Verdict(Minimum best)
    {
        bool onlyASpike = fitter.MayBeUnbounded && !best.IsSettled;
        if (_edge is not null && (_edge.Value < best.Value + Tie || (onlyASpike && _edge.HasEstimate)))
            return _edge;

        bool suspect = Coordinates.Free.Length > 0 && (!best.IsSettled || IsFormula || best.Pivot < 1e-3);
        if (suspect && Redundancy(best) is { } redundant)
            return redundant;
        if (best.IsSettled)
            return new(FitStatus.Ok, null, Coordinates, best);
        return Diagnosis.AtEdgeOfValidity(_objective, best)
            ?? Diagnosis.Runaway(Coordinates, best, fitter.Sample, fitter.MayBeUnbounded);
    }

    private void Consider(double[] start)
    {
        // A strict optimum wins a tie. Where the likelihood has a spike, it wins by convention.
        Minimum found = fitter.Descend(_objective, start);
        double favour = fitter.MayBeUnbounded ? double.MaxValue : 10 * Tie;
        double margin =
            found.IsSettled == _best?.IsSettled ? 0
            : found.IsSettled ? favour
            : -favour;
        if (_best is null || found.Value < _best.Value + margin)
            (_origin, _best) = (start, found);
    }

    private void TryEdge(int index, double bound)
    {
        double[]? hint = IsFormula ? Coordinates.Values(_best!.Point) : null;
        Solution found = new OptimumSearch(fitter, candidate.Holding(index, bound)).Run(hint);
        if (found.Minimum is null)
            return;

        // An edge is an optimum only if a step inward does no better.
        double[] inward = Coordinates.Point(found.Coordinates!.Values(found.Minimum.Point));
        double[] usual = IsFormula ? new double[inward.Length] : UsualStart;
        for (int i = 0; i < inward.Length; i++)
            inward[i] = double.IsInfinity(inward[i]) ? usual[i] + 9 * Math.Sign(inward[i]) : inward[i];
        bool alreadyBeaten = _best!.IsSettled && _best.Value < found.Value;
        if (!alreadyBeaten && _objective.Value(inward) < found.Value - Tie / 100)
        {
            Consider(inward);
            if (fitter.MayBeUnbounded)
                return;
        }
        double margin = found.HasEstimate && _edge is { HasEstimate: false } ? Tie : -Tie;
        if (_edge is null || found.Value < _edge.Value + margin)
            _edge = Diagnosis.OnBoundary(found, candidate.Family.Parameters[index], bound);
    }

    // Holds the redundant parameters where the search left them; what remains must then have a strict optimum.
    private Solution? Redundancy(Minimum best)
    {
        Identifiability analysis = Analyse(_origin);
        if (analysis.Independent.Count < _origin.Length)
        {
            // One point may be special, as when two rates of a mixture are equal.
            Identifiability[] all =
            [
                analysis,
                Analyse(best.Point),
                Analyse([.. _origin.Select((x, i) => x + 0.1 / (i + 1))]),
            ];
            analysis = all.MaxBy(one => one.Independent.Count)!;
        }
        int redundant = _origin.Length - analysis.Independent.Count;
        if (redundant == 0)
            return null;

        double[] values = Coordinates.Values(best.Point);
        Candidate fewer = Coordinates
            .Free.Where((_, k) => !analysis.Independent.Contains(k))
            .Aggregate(candidate, (held, index) => held.Holding(index, values[index]));
        Objective reduced = fitter.ObjectiveFor(fewer);
        Minimum minimum = fitter.Descend(reduced, reduced.Coordinates.Point(values));
        if (!minimum.IsSettled || !(minimum.Value > best.Value - 10 * Tie) || !IsLevel(best))
            return null;
        int[] unidentified = [.. Coordinates.Free.Where((_, k) => !analysis.IsIdentified(k))];
        return Diagnosis.Redundant(reduced.Coordinates, minimum, unidentified, redundant);
    }

    private Identifiability Analyse(double[] point) =>
        new(Coordinates, point, fitter.Sample, fitter.Criterion.IsLikelihood);

    // On a ridge that still climbs, the others can settle once one parameter is held; the gradient tells it apart.
    private bool IsLevel(Minimum minimum)
    {
        int order = minimum.Point.Length;
        var results = new double[1 + order + Cholesky.Size(order)];
        _objective.Evaluate(minimum.Point, results);
        return Array.TrueForAll(results[1..(1 + order)], slope => Abs(slope) < 0.05 + 1e-6 * Abs(results[0]));
    }
}
