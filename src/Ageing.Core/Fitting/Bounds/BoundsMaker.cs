using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Notes;
using Ageing.Numerics.Randomness;

namespace Ageing.Fitting.Bounds;

/// <summary>Finds the kind of bounds that was asked for, or says why a solution cannot have them.</summary>
internal sealed class BoundsMaker(IFitter fitter, FitOptions options, Effort effort)
{
    /// <summary>Null if there are none. Whatever is not as usual is added to the notes.</summary>
    public Uncertainty? For(Lifetimes sample, Solution solution, StreamAddress address, List<Note> notes) =>
        solution.HasEstimate ? Around(sample, solution, address, notes) : WithNoFailure(sample, notes);

    private Uncertainty? Around(Lifetimes sample, Solution solution, StreamAddress address, List<Note> notes)
    {
        if (fitter.FreeCount == 0)
            return null;
        if (options.Interval == IntervalMethod.Bootstrap)
        {
            var bootstrap = new BootstrapUncertainty(
                sample,
                fitter,
                solution.Values,
                options,
                address,
                effort
            );
            if (bootstrap.Used < options.Resamples)
                notes.Add(new FitNotes.LostResamples(bootstrap.Used, options.Resamples));
            return bootstrap;
        }
        if (!fitter.Method.IsLikelihood)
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
            options.Interval == IntervalMethod.Wald
                ? new WaldUncertainty(solution, options.Level)
                : Profile(sample, solution, notes);
        if (solution.Status != FitStatus.Boundary)
            return held;
        if (
            held is ProfileUncertainty
            && EdgeUncertainty.For(held, solution, fitter.Pose(sample), fitter.Descent, options.Level) is { } freed
        )
            return freed;
        notes.Add(new FitNotes.EdgeTakenAsKnown());
        return held;
    }

    private ProfileUncertainty Profile(Lifetimes sample, Solution solution, List<Note> notes)
    {
        FitProblem problem = fitter.Pose(sample).Over(solution.Coordinates!);
        Calibration? calibration =
            options.Interval == IntervalMethod.Calibrated ? Calibrate(problem, solution, notes) : null;
        return new(solution, problem, fitter.Descent, options.Level, calibration);
    }

    private Calibration? Calibrate(FitProblem problem, Solution solution, List<Note> notes)
    {
        bool applies = options.Method == FitMethod.Mle && problem.Coordinates.Free.Length > 0;
        Calibration? calibration = applies ? new(problem, solution.Minimum!) : null;
        if (calibration is { IsDefined: true })
        {
            notes.Add(new FitNotes.Calibrated());
            return calibration;
        }
        notes.Add(new FitNotes.NotCalibrated(ByMle: options.Method == FitMethod.Mle));
        return null;
    }

    private NoFailureBound? WithNoFailure(Lifetimes sample, List<Note> notes)
    {
        if (sample.Events > 0 || options.Method != FitMethod.Mle || options.Regression is not null)
            return null;
        var bound = NoFailureBound.For(fitter.Pose(sample), options.Level);
        if (bound is not null)
            notes.Add(new FitNotes.OneSided(options.Level));
        else
            notes.Add(new FitNotes.NoBoundYet());
        return bound;
    }
}
