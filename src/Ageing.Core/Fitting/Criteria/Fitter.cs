using Ageing.Fitting.Searching;
using Ageing.Laws.Formulas;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Fitting.Criteria;

/// <summary>
/// Poses a candidate's problem for each sample that it is given, and solves it. It keeps its storage from one sample
/// to the next, so each thread should have its own.
/// </summary>
internal sealed class Fitter(Candidate candidate, FitMethod method, Descent descent, bool isThinned = false) : IFitter
{
    // Starting points are explored on a copy with about so many rows, if the sample has several times as many.
    private const int ExploredRows = 1500;

    private readonly Workspace _workspace = new(candidate.Family, Method.Of(method), descent.Threads);
    private readonly Coordinates _coordinates = new(candidate.Family.Parameters, candidate.Held);
    private bool? _isIdentified;

    /// <summary>
    /// For a formula, which has no starts of its own, values that are likely to be near every answer.
    /// </summary>
    public double[]? Guess { get; init; }

    public Candidate Candidate => candidate;
    public Method Method => _workspace.Method;
    public Descent Descent => descent;
    public int FreeCount => _coordinates.Free.Length;

    /// <summary>The log-likelihood of a family's member.</summary>
    public static double LogLikelihood(Family family, double[] values, Lifetimes sample)
    {
        var fitter = new Fitter(new(family, new(values)), FitMethod.Mle, Descent.Precise(default));
        return fitter.LogJacobian(sample) - fitter.Pose(sample).Value([]);
    }

    public FitProblem Pose(Lifetimes sample) => Pose(sample, Guess);

    public double LogJacobian(Lifetimes sample) => _workspace.LogJacobian(sample);

    public IFitter ForReplicates() => new Fitter(candidate, method, Descent.ForReplicates(descent.Cancellation));

    public Solution Solve(Lifetimes sample, double[]? hint = null)
    {
        if (sample.Events == 0 && FreeCount > 0)
            return new(FitStatus.NoMaximum, [new FitNotes.NoFailures()]);
        if (Method.Objection(candidate.Family, sample) is { } objection)
            return new(FitStatus.Failed, [objection]);
        if (sample.Units < FreeCount)
            return new(FitStatus.Failed, [new FitNotes.TooFewUnits(FreeCount, sample.Units)]);
        if (OutsideSupport(sample) is { } outside)
            return new(FitStatus.Failed, [outside]);

        FitProblem problem = Pose(sample, hint ?? Guess);
        int most = (candidate.Family.StartingRule.IsCostly || problem.IsRugged ? 2 : 8) * ExploredRows;
        if (hint is null && sample.Count > most && !isThinned && OptimumSearch.TriesManyStarts(problem))
        {
            Solution rough = ByLikelihood(Resampling.Thinned(sample, ExploredRows), thinned: true);
            bool serves = rough.Status == FitStatus.Ok || (problem.IsRugged && rough.Minimum is not null);
            hint = serves ? rough.Coordinates!.Values(rough.Minimum!.Point) : null;
            problem = Pose(sample, hint);
            if (rough.Beyond is { } beyond)
                return OptimumSearch.Run(problem, descent, hint, beyond);
        }
        Solution solution = OptimumSearch.Run(problem, descent, hint);

        // A spacing or a quantile can underflow at a start at which the likelihood is still finite.
        if (solution.Minimum is null && method != FitMethod.Mle && ByLikelihood(sample) is { HasEstimate: true } likely)
            return OptimumSearch.Run(problem, descent, likely.Values);
        return solution;
    }

    private FamilyProblem Pose(Lifetimes sample, double[]? guess)
    {
        Outline outline = sample.Outline;
        bool isFormula = candidate.Family.StartingRule is GridStarts;
        return new(_workspace, sample, outline, _coordinates with { Ceiling = outline.Ceiling })
        {
            Guess = isFormula ? guess : null,
            IsIdentified = isFormula && Guess is not null && (_isIdentified ??= IsIdentifiedAt(Guess)),
        };
    }

    // Judged once, on the law's own quantiles, and not again for each replicate.
    private bool IsIdentifiedAt(double[] values)
    {
        const int Quantiles = 30;
        LifetimeModel law = candidate.Family.Bind(values);
        double[] times = [.. Enumerable.Range(1, Quantiles).Select(i => law.TimeAmongFailing(i / (Quantiles + 1.0)))];
        double[] point = _coordinates.Point(values);
        if (!Array.TrueForAll(times, double.IsNormal) || !Array.TrueForAll(point, double.IsFinite))
            return false;
        FitProblem ideal = new Fitter(candidate, FitMethod.Mle, descent).Pose(Lifetimes.Of(times));
        return new Identifiability(ideal, point, Identifiability.NearlyDependent).Redundant == 0;
    }

    private FitNotes.OutsideSupport? OutsideSupport(Lifetimes sample)
    {
        if (candidate.Family is not DefinedFamily { HasMovingEnds: false, Definition.Extent.IsWhole: false } family)
            return null;
        (double start, double end) = family.Support(family.Start(1));
        Outline outline = sample.Outline;
        if (outline.Ceiling < start)
            return new(outline.Ceiling, start, end);
        return outline.Last > end ? new(outline.Last, start, end) : null;
    }

    private Solution ByLikelihood(Lifetimes sample, bool thinned = false) =>
        new Fitter(candidate, FitMethod.Mle, Descent.Precise(descent.Cancellation), thinned).Solve(sample);
}
