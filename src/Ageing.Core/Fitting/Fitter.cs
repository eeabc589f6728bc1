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

    public Candidate Candidate => candidate;
    public Criterion Criterion => _criterion;

    /// <summary>The latest sample.</summary>
    public Lifetimes Sample { get; private set; } = null!;
    public Outline Outline { get; private set; }
    public int FreeCount => Whole.Coordinates.Free.Length;

    private Objective Whole => field ??= new(new(candidate, 0), _criterion);
    private Family Family => candidate.Family;
    public bool MayBeUnbounded =>
        method == FitMethod.Mle && Family.UnboundedLikelihood is not null && Sample.Failures > 0;

    /// <param name="sample">The data.</param>
    /// <param name="hint">Values to try first.</param>
    public Solution Solve(Lifetimes sample, double[]? hint = null)
    {
        int free = FreeCount;
        if (sample.Events == 0 && free > 0)
            return new(
                FitStatus.NoMaximum,
                "No unit failed, so the fit only improves as the lifetimes grow without limit."
            );
        if (_criterion.Objection(Family, sample) is { } objection)
            return new(FitStatus.Failed, $"The method {objection}.");
        if (sample.Units < free)
            return new(
                FitStatus.Failed,
                $"{Counted(free, "parameter")} cannot be estimated from {Counted(sample.Units, "unit")}."
            );

        if (hint is null && sample.Count > 8 * ExploredRows && (free > 2 || Family is DefinedFamily))
        {
            Solution rough = ByLikelihood(Resampling.Thinned(sample, ExploredRows));
            hint = rough.Status == FitStatus.Ok ? rough.Values : null;
        }
        (Sample, Outline) = (sample, Ageing.Outline.Of(sample));
        _criterion.Load(sample, method == FitMethod.Rry ? AnyMember() : null);
        Solution solution = new OptimumSearch(this, candidate).Run(hint);

        // A spacing or a quantile can underflow at a start at which the likelihood is still finite.
        return
            solution.Minimum is null && method != FitMethod.Mle && ByLikelihood(sample) is { HasEstimate: true } likely
            ? new OptimumSearch(this, candidate).Run(likely.Values)
            : solution;
    }

    /// <summary>The criterion on the latest sample, for this candidate or one with more parameters held.</summary>
    public Objective ObjectiveFor(Candidate some)
    {
        if (_objectives.Count > 64)
            _objectives.Clear();
        Objective objective = ReferenceEquals(some, candidate)
            ? Whole
            : _objectives.GetValueOrDefault(some) ?? (_objectives[some] = new(new(some, 0), _criterion));
        objective.Coordinates.Constants[^1] = Outline.Ceiling;
        return objective;
    }

    /// <summary>Descends from one point, keeping a user's formula a distribution.</summary>
    public Minimum Descend(Objective objective, double[] start)
    {
        Minimum minimum = Newton.Minimise(objective, start, tolerance, cancellation);
        if (
            MayBeUnbounded
            && minimum.IsSettled
            && Diagnosis.Spikes(objective.Coordinates, minimum, Sample, closeness: 1e-8)
        )
            return new(minimum.Point, minimum.Value) { Trail = [start] };
        if (Family is not DefinedFamily || Family.Objection(objective.Coordinates.Values(minimum.Point)) is null)
            return minimum;
        objective.Validates = true;
        minimum = Newton.Minimise(objective, start, tolerance, cancellation);
        objective.Validates = false;
        return minimum;
    }

    private Solution ByLikelihood(Lifetimes sample) =>
        new Fitter(candidate, FitMethod.Mle, Precise, cancellation).Solve(sample);

    private FamilyModel AnyMember() =>
        new(
            Family,
            Family is DefinedFamily && ByLikelihood(Sample) is { HasEstimate: true } found
                ? found.Values
                : Family.Start(1)
        );
}
