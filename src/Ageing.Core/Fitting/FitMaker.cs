using Ageing.Fitting.Bounds;
using Ageing.Fitting.Criteria;
using Ageing.Fitting.Populations;
using Ageing.Fitting.Regressions;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Randomness;

namespace Ageing.Fitting;

/// <summary>Turns samples into fits of one candidate: the estimate, its bounds and its notes.</summary>
internal sealed class FitMaker
{
    private const int MostRestarts = 3;

    private readonly Candidate _candidate;
    private readonly FitOptions _options;
    private readonly Effort _effort;
    private readonly Fitter _fitter;

    // Nobody reads the advice on a replicate.
    private readonly bool _advises;

    /// <param name="candidate">What to fit.</param>
    /// <param name="options">How.</param>
    /// <param name="effort">The threads of a bootstrap.</param>
    /// <param name="descent">How far to search; by default to full precision, as for a fit that a user sees.</param>
    /// <param name="guess">For a formula, values that are likely to be near every answer.</param>
    public FitMaker(
        Candidate candidate,
        FitOptions options,
        Effort effort,
        Descent? descent = null,
        double[]? guess = null
    )
    {
        (_candidate, _options, _effort, _advises) = (candidate, options, effort, descent is null);
        Reduction = candidate.Reduction;
        Candidate searched = Reduction is null ? candidate : new(Reduction.Family);
        _fitter = new(
            searched,
            options.Method,
            descent ?? (Descent.Precise(effort.Cancellation) with { Threads = effort.Threads })
        )
        {
            Guess = guess,
        };
    }

    private Reduction? Reduction { get; }

    /// <exception cref="AgeingException">The sample lacks what the regression needs.</exception>
    public Fit Make(Lifetimes sample, StreamAddress address = default)
    {
        if (_options.Regression is { } regression)
            return Make(Design.Of(regression, sample, _effort), address);
        return Reviewed(Unreviewed(sample, address), simpler => simpler.Make(sample, address));
    }

    /// <summary>
    /// For a replicate of which only the free parameters are wanted. Where there is nothing to remark on, it writes
    /// them with their bounds and gives null, which spares the making of a fit.
    /// </summary>
    public Fit? MakeIfRemarkable(Lifetimes sample, StreamAddress address, Span<Estimate> estimates)
    {
        bool isPlain = _options is { Regression: null, Interval: IntervalMethod.Wald } && Reduction is null;
        if (!isPlain || _candidate.Family.HasParts)
            return Make(sample, address);
        Solution solution = _fitter.Solve(sample);
        if (solution is not { Status: FitStatus.Ok, Minimum.IsSettled: true, Coordinates.Free: var free })
            return Around(solution, sample, address);
        WaldUncertainty? uncertainty = _fitter.Method.IsLikelihood ? new(solution, _options.Level) : null;
        for (int k = 0; k < free.Length; k++)
        {
            Spread spread = uncertainty?.OfParameter(free[k]) ?? Spread.None;
            estimates[k] = new(solution.Values[free[k]], spread.Lower, spread.Upper);
        }
        return null;
    }

    public Fit Make(Design design, StreamAddress address) =>
        Reviewed(Unreviewed(design, address), simpler => simpler.Make(design, address));

    private Fit Reviewed(Fit fit, Func<FitMaker, Fit> make) =>
        fit.Family.HasParts
            ? new PartsReview(simpler => make(new(simpler, _options, _effort, _fitter.Descent)), _advises, _effort).Of(
                fit
            )
            : fit;

    private Fit Unreviewed(Lifetimes sample, StreamAddress address) =>
        Restarted(_fitter, sample, solution => Around(solution, sample, address));

    // Profile bounds that come upon a higher peak start the search again from there.
    private static Fit Restarted(IFitter fitter, Lifetimes sample, Func<Solution, Fit> make)
    {
        Fit fit = make(fitter.Solve(sample));
        for (
            int i = 0;
            i < MostRestarts && fit.Status == FitStatus.Ok && fit.Law.Uncertainty?.Higher is { } higher;
            i++
        )
        {
            Solution again = OptimumSearch.Run(fitter.Pose(sample), fitter.Descent, higher, fit.Solution.Values);
            if (
                !again.HasEstimate
                || (again.Status == FitStatus.Ok && again.Value > fit.Solution.Value - OptimumSearch.Tie)
            )
                break;
            fit = make(again);
        }
        return fit;
    }

    private Fit Around(Solution solution, Lifetimes sample, StreamAddress address)
    {
        List<Note> notes = solution.Notes.Count == 0 ? [] : new(solution.Notes);
        if (_advises && notes is [FitNotes.OnlyASpike])
            notes.Add(SpikeRemedy.For(_candidate, _options.Method, sample, _fitter.Descent));
        Uncertainty? uncertainty = new BoundsMaker(_fitter, _options, _effort).For(sample, solution, address, notes);
        Family searched = _fitter.Candidate.Family;
        var found = new ParameterEstimate[searched.Parameters.Length];
        for (int i = 0; i < found.Length; i++)
            found[i] = Found(searched.Parameters[i], i);
        return Assemble(_fitter, sample, solution, new FamilyLaw(searched, solution.Values, uncertainty), found, notes);

        ParameterEstimate Found(Parameter parameter, int index) =>
            solution.Unidentified.Contains(index) || !double.IsNaN(_fitter.Candidate.Held[index])
                ? new(parameter.Name, double.NaN, Spread.None)
                : new(
                    parameter.Name,
                    solution.HasEstimate ? solution.Values[index] : double.NaN,
                    uncertainty?.OfParameter(index) ?? Spread.None
                );
    }

    private Fit Unreviewed(Design design, StreamAddress address)
    {
        var fitter = new RegressionFitter(_fitter.Candidate, design, _options.Method, _fitter.Descent, _effort);
        return Restarted(fitter, design.Sample, solution => Around(solution, fitter, design, address));
    }

    private Fit Around(Solution solution, RegressionFitter fitter, Design design, StreamAddress address)
    {
        // The search's example of values that fit would be in its own units.
        List<Note> notes =
        [
            .. design.Notes,
            .. solution.Notes.Select(note =>
                note is FitNotes.Undetermined(var example)
                    ? new RegressionNotes.Undetermined([.. example.Select(one => one.Name)])
                    : note
            ),
        ];
        Uncertainty? uncertainty = new BoundsMaker(fitter, _options, _effort).For(
            design.Sample,
            solution,
            address,
            notes
        );
        var estimates = new RegressionEstimates(fitter, solution, uncertainty);
        notes.AddRange(estimates.Remarks());
        Fit fit = Assemble(fitter, design.Sample, solution, estimates.Law, estimates.Parameters, notes);
        return design.Repeats.Length > 0 && solution.HasEstimate
            ? new(fit) { Status = FitStatus.NotIdentifiable }
            : fit;
    }

    // Takes the parameters of the family that was searched, and then any coefficients.
    private Fit Assemble(
        IFitter fitter,
        Lifetimes sample,
        Solution solution,
        FittedLaw law,
        ParameterEstimate[] found,
        List<Note> notes
    )
    {
        Parameter[] declared = _candidate.Family.Parameters;
        for (int i = 0; i < declared.Length && Reduction is null; i++)
            found[i] = double.IsNaN(_candidate.Held[i]) ? found[i] : Held(i);
        ParameterEstimate[] parameters = Reduction is null
            ? [.. found]
            : [.. declared.Select((_, i) => Held(i)), found[0].Named(Reduction.Name), .. found[1..]];
        if (Reduction is { } simpler)
            notes.Add(
                new FitNotes.Reduced(_candidate.Family.Name, simpler.Family.Name, simpler.Name, simpler.Definition)
            );
        if (solution.HasEstimate && sample.Untils is not null)
            notes.Add(new PopulationNotes.Truncated());
        if (solution.HasEstimate && sample.IsRepairLog)
            notes.Add(new PopulationNotes.Process(IsPowerLaw: _candidate.Family == Catalogue.Weibull));
        bool known = solution.HasEstimate && _options.Method == FitMethod.Mle;
        double logLikelihood = known ? fitter.LogJacobian(sample) - solution.Value : double.NaN;
        bool isBounded = _options.Method == FitMethod.Mle && !double.IsNaN(solution.Infimum);
        double supremum = isBounded ? fitter.LogJacobian(sample) - solution.Infimum : logLikelihood;
        if (isBounded && double.IsFinite(supremum) && solution.Notes is [FitNotes.Runaway or FitNotes.OnlyLocal])
            notes.Insert(
                notes.IndexOf(solution.Notes[0]) + 1,
                new FitNotes.Supremum(solution.HasEstimate ? supremum : null, solution.IsStillFalling)
            );
        Family searched = _fitter.Candidate.Family;
        return new(sample, _candidate, _options, law)
        {
            Status = Reduction is not null && solution.HasEstimate ? FitStatus.NotIdentifiable : solution.Status,
            Solution = solution,
            Remarks = notes,
            Supremum = supremum,
            Parameters = parameters,
            FreeParameters = fitter.FreeCount - solution.Redundant,
            Likelihood = known || !solution.HasEstimate
                ? new(logLikelihood)
                : new(() => Fitter.LogLikelihood(searched, solution.Values, sample)),
            Recipe = cancellation =>
            {
                var again = new Fitter(_fitter.Candidate, _options.Method, Descent.ForReplicates(cancellation));
                return other =>
                    again.Solve(other, solution.Values) is { HasEstimate: true } refit ? law.Bind(refit.Values) : null;
            },
        };

        ParameterEstimate Held(int index) => new(declared[index].Name, _candidate.Held[index], Spread.None);
    }
}
