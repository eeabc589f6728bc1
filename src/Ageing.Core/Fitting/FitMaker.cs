using Ageing.Fitting.Bounds;
using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Randomness;

namespace Ageing.Fitting;

/// <summary>Turns samples into fits of one candidate: the estimate, its bounds and its notes.</summary>
internal sealed class FitMaker
{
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
    public FitMaker(Candidate candidate, FitOptions options, Effort effort, Descent? descent = null)
    {
        (_candidate, _options, _effort, _advises) = (candidate, options, effort, descent is null);
        Reduction = candidate.Reduction;
        Candidate searched = Reduction is null ? candidate : new(Reduction.Family);
        _fitter = new(searched, options.Method, descent ?? Descent.Precise(effort.Cancellation));
    }

    private Reduction? Reduction { get; }

    public Fit Make(Lifetimes sample, StreamAddress address = default)
    {
        Solution solution = _fitter.Solve(sample);
        List<Note> notes = new(solution.Notes);
        if (_advises && notes is [FitNotes.OnlyASpike])
            notes.Add(SpikeRemedy.For(_candidate, _options.Method, sample, _fitter.Descent));
        Uncertainty? uncertainty = solution.HasEstimate
            ? Bounds(sample, solution, address, notes)
            : WithNoFailure(sample, notes);
        if (Reduction is { } simpler)
            notes.Add(
                new FitNotes.Reduced(_candidate.Family.Name, simpler.Family.Name, simpler.Name, simpler.Definition)
            );

        bool known = solution.HasEstimate && _options.Method == FitMethod.Mle;
        return new(sample, _candidate, _options.Method, _fitter.Candidate, solution)
        {
            Status = Reduction is not null && solution.HasEstimate ? FitStatus.NotIdentifiable : solution.Status,
            Remarks = notes,
            Parameters = Parameters(solution, uncertainty),
            FreeParameters = _fitter.FreeCount - solution.Redundant,
            Uncertainty = uncertainty,
            KnownLogLikelihood = known ? _fitter.LogJacobian(sample) - solution.Value : null,
        };
    }

    private ParameterEstimate[] Parameters(Solution solution, Uncertainty? uncertainty)
    {
        Parameter[] declared = _candidate.Family.Parameters;
        var parameters = new ParameterEstimate[declared.Length];
        for (int i = 0; i < declared.Length; i++)
        {
            bool searched = Reduction is null && double.IsNaN(_candidate.Held[i]);
            parameters[i] = searched
                ? Found(declared[i].Name, i)
                : new(declared[i].Name, _candidate.Held[i], Spread.None);
        }
        return Reduction is null ? parameters : [.. parameters, Found(Reduction.Name, 0)];

        ParameterEstimate Found(string name, int index) =>
            Array.IndexOf(solution.Unidentified, index) < 0
                ? new(
                    name,
                    solution.HasEstimate ? solution.Values[index] : double.NaN,
                    uncertainty?.OfParameter(index) ?? Spread.None
                )
                : new(name, double.NaN, Spread.None);
    }

    private Uncertainty? Bounds(Lifetimes sample, Solution solution, StreamAddress address, List<Note> notes)
    {
        if (_fitter.FreeCount == 0)
            return null;
        if (_options.Interval == IntervalMethod.Bootstrap)
        {
            var bootstrap = new BootstrapUncertainty(
                sample,
                _fitter.Candidate,
                solution.Values,
                _options,
                address,
                _effort
            );
            if (bootstrap.Used < _options.Resamples)
                notes.Add(new FitNotes.LostResamples(bootstrap.Used, _options.Resamples));
            return bootstrap;
        }
        if (!_fitter.Method.IsLikelihood)
        {
            notes.Add(new FitNotes.NoInformation());
            return null;
        }
        if (!solution.Minimum!.IsSettled)
        {
            notes.Add(new FitNotes.NoCurvature());
            return null;
        }
        Uncertainty held =
            _options.Interval == IntervalMethod.Wald
                ? new WaldUncertainty(solution, _options.Level)
                : Profile(sample, solution, notes);
        if (solution.Status != FitStatus.Boundary)
            return held;
        if (
            held is ProfileUncertainty
            && EdgeUncertainty.For(held, solution, _fitter.Pose(sample), _fitter.Descent, _options.Level) is { } freed
        )
            return freed;
        notes.Add(new FitNotes.EdgeTakenAsKnown());
        return held;
    }

    private ProfileUncertainty Profile(Lifetimes sample, Solution solution, List<Note> notes)
    {
        FitProblem problem = _fitter.Pose(sample).Over(solution.Coordinates!);
        Calibration? calibration =
            _options.Interval == IntervalMethod.Calibrated ? Calibrate(problem, solution, notes) : null;
        return new(solution, problem, _fitter.Descent, _options.Level, calibration);
    }

    private Calibration? Calibrate(FitProblem problem, Solution solution, List<Note> notes)
    {
        bool applies = _options.Method == FitMethod.Mle && problem.Coordinates.Free.Length > 0;
        Calibration? calibration = applies ? new(problem, solution.Minimum!) : null;
        if (calibration is { IsDefined: true })
        {
            notes.Add(new FitNotes.Calibrated());
            return calibration;
        }
        notes.Add(new FitNotes.NotCalibrated(ByMle: _options.Method == FitMethod.Mle));
        return null;
    }

    private NoFailureBound? WithNoFailure(Lifetimes sample, List<Note> notes)
    {
        if (sample.Events > 0 || _options.Method != FitMethod.Mle)
            return null;
        var bound = NoFailureBound.For(_fitter.Pose(sample), _options.Level);
        if (bound is not null)
            notes.Add(new FitNotes.OneSided(_options.Level));
        else
            notes.Add(new FitNotes.NoBoundYet());
        return bound;
    }
}
