namespace Ageing;

/// <summary>
/// Finds a candidate's best parameters by one method, or says why there are none. It keeps its storage from one
/// sample to the next, so it serves one thread.
/// </summary>
/// <param name="candidate">What to fit.</param>
/// <param name="method">How.</param>
/// <param name="tolerance">The gain at which the optimiser stops.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class Fitter(Candidate candidate, FitMethod method, double tolerance, CancellationToken cancellation)
{
    /// <summary>Leaves an error of about 1e-10 standard errors.</summary>
    public const double Precise = 1e-10;

    /// <summary>Leaves about 1e-4 standard errors, far below the Monte Carlo error of any study.</summary>
    public const double ForReplicates = 1e-4;

    // Starting points are explored on a thinned copy of a sample with more rows than this.
    private const int ExploredRows = 1500;

    private readonly Criterion _criterion = new(method);
    private readonly Dictionary<Candidate, Objective> _objectives = [];
    private Lifetimes _sample = null!;
    private Outline _outline;

    public Candidate Candidate => candidate;
    public Criterion Criterion => _criterion;
    public int FreeCount => Whole.Coordinates.Free.Length;

    private Objective Whole => field ??= new(new(candidate, 0), _criterion);
    private Family Family => candidate.Family;
    private bool MayBeUnbounded => method == FitMethod.Mle && Family.UnboundedLikelihood is not null && _sample.Failures > 0;

    /// <param name="sample">The data.</param>
    /// <param name="hint">Values to try first.</param>
    public Solution Solve(Lifetimes sample, double[]? hint = null)
    {
        int free = FreeCount;
        if (sample.Events == 0 && free > 0)
            return new(FitStatus.NoMaximum, "No unit failed, so the fit only improves as the lifetimes grow without limit.");
        if (_criterion.Objection(Family, sample) is { } objection)
            return new(FitStatus.Failed, $"The method {objection}.");
        if (sample.Units < free)
            return new(FitStatus.Failed, $"{Counted(free, "parameter")} cannot be estimated from {Counted(sample.Units, "unit")}.");

        if (hint is null && sample.Count > 8 * ExploredRows && (free > 2 || Family is DefinedFamily))
        {
            Solution rough = new Fitter(candidate, FitMethod.Mle, Precise, cancellation).Solve(Resampling.Thinned(sample, ExploredRows));
            hint = rough.Status == FitStatus.Ok ? rough.Values : null;
        }
        (_sample, _outline) = (sample, Outline.Of(sample));
        _criterion.Load(sample, method == FitMethod.Rry ? AnyMember() : null);
        return Best(candidate, hint);
    }

    /// <summary>The criterion on the latest sample, for this candidate or one with more parameters held.</summary>
    public Objective ObjectiveFor(Candidate some)
    {
        if (_objectives.Count > 64)
            _objectives.Clear();
        Objective objective = ReferenceEquals(some, candidate)
            ? Whole
            : _objectives.GetValueOrDefault(some) ?? (_objectives[some] = new(new(some, 0), _criterion));
        objective.Coordinates.Constants[^1] = _outline.Ceiling;
        return objective;
    }

    /// <summary>Descends from one point, keeping a user's formula a distribution.</summary>
    public Minimum Descend(Objective objective, double[] start)
    {
        Minimum minimum = Newton.Minimise(objective, start, tolerance, cancellation);
        if (MayBeUnbounded && minimum.IsSettled && Diagnosis.Spikes(objective.Coordinates, minimum, _sample, closeness: 1e-8))
            return new(minimum.Point, minimum.Value) { Trail = [start] };
        if (Family is not DefinedFamily || Family.Objection(objective.Coordinates.Values(minimum.Point)) is null)
            return minimum;
        objective.Validates = true;
        minimum = Newton.Minimise(objective, start, tolerance, cancellation);
        objective.Validates = false;
        return minimum;
    }

    private Solution Best(Candidate some, double[]? hint)
    {
        Objective objective = ObjectiveFor(some);
        Coordinates coordinates = objective.Coordinates;
        bool formula = Family is DefinedFamily;
        double[]? first = hint is null ? null : coordinates.Point(hint);
        bool hinted = first is not null && Array.TrueForAll(first, double.IsFinite);
        first = hinted ? first : formula ? null : coordinates.Point(Starts.First(coordinates, _outline));

        (double[]? origin, Minimum? best) = (first, first is null ? null : Descend(objective, first));
        if (best is not { IsSettled: true } || (!hinted && coordinates.Free.Length > 2))
        {
            foreach (double[] start in Starts.Several(objective, _outline))
                Consider(start);
        }
        if (best is null || double.IsInfinity(best.Value))
            return new(FitStatus.Failed, Diagnosis.NoStart(coordinates));

        Solution? edge = null;
        for (int k = 0; k < coordinates.Free.Length; k++)
        {
            // A formula's edges are tried only where the search has drifted toward one.
            Parameter parameter = Family.Parameters[coordinates.Free[k]];
            if (parameter.IncludesEnds && (!formula || (!best.IsSettled && Abs(best.Point[k]) > 6)))
                TryEdge(k, formula && best.Point[k] > 0 ? parameter.High : parameter.Low);
        }
        if (edge is not null && (edge.Value < best.Value + 1e-7 || (MayBeUnbounded && !best.IsSettled && edge.HasEstimate)))
            return edge;

        bool suspect = coordinates.Free.Length > 0 && (!best.IsSettled || formula || best.Pivot < 1e-3);
        return (suspect ? Redundancy(objective, origin!, best) : null)
            ?? (best.IsSettled ? new(FitStatus.Ok, null, coordinates, best) : Unsettled(objective, best));

        void Consider(double[] start)
        {
            // Where the likelihood has a spike, the estimate is by convention the local maximum.
            Minimum found = Descend(objective, start);
            double margin = best is null || found.IsSettled == best.IsSettled ? 0
                : (found.IsSettled ? 1 : -1) * (MayBeUnbounded ? double.MaxValue : 1e-6);
            if (best is null || found.Value < best.Value + margin)
                (origin, best) = (start, found);
        }

        void TryEdge(int k, double bound)
        {
            int index = coordinates.Free[k];
            Candidate held = some.Holding(index, bound);
            Solution found = Best(held, formula ? coordinates.Values(best.Point) : null);
            if (found.Minimum is null)
                return;

            // An edge is an optimum only if a step inward does no better.
            double[] inward = coordinates.Point(found.Coordinates!.Values(found.Minimum.Point));
            double[] usual = formula ? new double[inward.Length] : coordinates.Point(Starts.First(coordinates, _outline));
            for (int i = 0; i < inward.Length; i++)
                inward[i] = double.IsInfinity(inward[i]) ? usual[i] + 9 * Math.Sign(inward[i]) : inward[i];
            if (objective.Value(inward) < found.Value - 1e-9 && !(best.IsSettled && best.Value < found.Value))
            {
                Consider(inward);
                if (MayBeUnbounded)
                    return;
            }
            if (edge is null || found.Value < edge.Value - 1e-7 || (found.HasEstimate && !edge.HasEstimate && found.Value < edge.Value + 1e-7))
                edge = Diagnosis.OnBoundary(found, Family.Parameters[index], bound);
        }
    }

    // Holds the redundant parameters where the search left them; what remains must then have a strict optimum.
    private Solution? Redundancy(Objective objective, double[] origin, Minimum best)
    {
        Coordinates coordinates = objective.Coordinates;
        Identifiability analysis = Analyse(origin);
        if (analysis.Independent.Count == origin.Length)
            return null;
        analysis = new[] { analysis, Analyse(best.Point), Analyse([.. origin.Select((x, i) => x + 0.1 / (i + 1))]) }
            .MaxBy(other => other.Independent.Count)!;
        if (analysis.Independent.Count == origin.Length)
            return null;

        double[] values = coordinates.Values(best.Point);
        int[] all = [.. Enumerable.Range(0, origin.Length)];
        Objective reduced = ObjectiveFor(all.Except(analysis.Independent).Select(k => coordinates.Free[k])
            .Aggregate(coordinates.Candidate, (held, index) => held.Holding(index, values[index])));
        Minimum minimum = Descend(reduced, reduced.Coordinates.Point(values));
        if (!minimum.IsSettled || !(minimum.Value > best.Value - 1e-6) || !IsLevel(objective, best))
            return null;
        int[] unidentified = [.. all.Where(k => !analysis.IsIdentified(k)).Select(k => coordinates.Free[k])];
        return Diagnosis.Redundant(reduced.Coordinates, minimum, unidentified, origin.Length - analysis.Independent.Count);

        Identifiability Analyse(double[] point) => new(coordinates, point, _sample, _criterion.IsLikelihood);
    }

    // On a ridge that still climbs, the others can settle once one parameter is held; the gradient tells it apart.
    private static bool IsLevel(Objective objective, Minimum minimum)
    {
        int order = minimum.Point.Length;
        var results = new double[1 + order + Cholesky.Size(order)];
        objective.Evaluate(minimum.Point, results);
        return Array.TrueForAll(results[1..(1 + order)], slope => Abs(slope) < 0.05 + 1e-6 * Abs(results[0]));
    }

    private Solution Unsettled(Objective objective, Minimum best) =>
        Diagnosis.AtEdgeOfValidity(objective, best)
        ?? Diagnosis.Runaway(objective.Coordinates, best, _sample, MayBeUnbounded);

    private FamilyModel AnyMember()
    {
        Solution likelihood = Family is DefinedFamily ? new Fitter(candidate, FitMethod.Mle, Precise, cancellation).Solve(_sample) : new(FitStatus.Failed);
        return new(Family, likelihood.HasEstimate ? likelihood.Values : Family.Start(1));
    }
}
