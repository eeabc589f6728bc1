namespace Ageing;

/// <summary>
/// Turns samples into fits of one candidate: the estimate, its bounds and its notes. One thread at a time.
/// </summary>
internal sealed class FitMaker
{
    private static readonly (double, double, double) NoBounds = (double.NaN, double.NaN, double.NaN);

    private readonly Candidate _candidate;
    private readonly FitOptions _options;
    private readonly Effort _effort;
    private readonly Reduction? _reduction;
    private readonly Fitter _fitter;

    public FitMaker(Candidate candidate, FitOptions options, Effort effort, double tolerance = Fitter.Precise)
    {
        (_candidate, _options, _effort) = (candidate, options, effort);
        _reduction = Reduced(candidate);
        _fitter = new(
            _reduction is null ? candidate : new(_reduction.Family),
            options.Method,
            tolerance,
            effort.Cancellation
        );
    }

    /// <summary>The names under which estimates are reported.</summary>
    public static IEnumerable<string> Estimated(Candidate candidate) =>
        Reduced(candidate) is { } reduction
            ? [reduction.Name]
            : candidate.Family.ParameterNames.Where((_, i) => double.IsNaN(candidate.Held[i]));

    /// <summary>Fits each candidate by each method, best first.</summary>
    public static List<Fit> Rank(
        Lifetimes sample,
        IEnumerable<Candidate> candidates,
        IReadOnlyList<FitMethod> methods,
        FitOptions options,
        StreamAddress address,
        Effort effort
    )
    {
        (Candidate Candidate, FitMethod Method)[] jobs =
        [
            .. candidates.SelectMany(one => methods.Select(method => (one, method))),
        ];
        List<Fit> fits = [];
        if (options.Interval == IntervalMethod.Bootstrap || jobs.Length == 1)
            fits.AddRange(jobs.Select((_, i) => Make(i, effort.Part(i, jobs.Length))));
        else
            effort.Repeat<Fit[]>(
                jobs.Length,
                () => (first, end) => [.. Enumerable.Range(first, end - first).Select(i => Make(i, effort))],
                fits.AddRange
            );
        return Ranked(fits);

        Fit Make(int job, Effort share) =>
            new FitMaker(jobs[job].Candidate, options with { Method = jobs[job].Method }, share).Make(sample, address);
    }

    /// <summary>By AICc; then those with too few units for one, by AIC; then those with no estimate.</summary>
    public static List<Fit> Ranked(IEnumerable<Fit> fits)
    {
        List<Fit> ranked = [];
        foreach (Fit fit in fits)
        {
            // Families that hold the same law differ only by rounding, and keep the order in which they came.
            int at = ranked.FindLastIndex(other =>
                Tier(other) < Tier(fit) || (Tier(other) == Tier(fit) && !(Score(other) > Score(fit) + 1e-7))
            );
            ranked.Insert(at + 1, fit);
        }
        return ranked;

        static int Tier(Fit fit) =>
            fit.Model is null ? (int)fit.Status
            : double.IsNaN(fit.Aicc) ? 1
            : 0;
        static double Score(Fit fit) => double.IsNaN(fit.Aicc) ? fit.Aic : fit.Aicc;
    }

    /// <summary>The log-likelihood of a family's member.</summary>
    public static double LogLikelihood(Family family, double[] values, Lifetimes sample)
    {
        var criterion = new Criterion(FitMethod.Mle);
        criterion.Load(sample);
        return criterion.LogJacobian(sample) - new Objective(new(new(family, new(values)), 0), criterion).Value([]);
    }

    public Fit Make(Lifetimes sample, StreamAddress address)
    {
        Solution solution = _fitter.Solve(sample);
        List<string> notes = solution.Note is null ? [] : [solution.Note];
        Uncertainty? uncertainty = solution.HasEstimate ? Bounds(sample, solution, address, notes) : null;
        Parameter[] declared = _candidate.Family.Parameters;
        var parameters = new ParameterEstimate[declared.Length + (_reduction is null ? 0 : 1)];
        for (int i = 0; i < declared.Length; i++)
        {
            bool estimated =
                _reduction is null
                && solution.HasEstimate
                && double.IsNaN(_candidate.Held[i])
                && !solution.Unidentified.Contains(i);
            parameters[i] = estimated
                ? Estimate(declared[i].Name, i)
                : new(declared[i].Name, _candidate.Held[i], NoBounds);
        }
        if (_reduction is not null)
        {
            parameters[^1] = solution.HasEstimate
                ? Estimate(_reduction.Name, 0)
                : new(_reduction.Name, double.NaN, NoBounds);
            notes.Add(
                $"{_candidate.Family} is {_reduction.Family}({_reduction.Name}) with {_reduction.Name} = "
                    + $"{_reduction.Definition}, so data can identify only "
                    + $"{_reduction.Name}. Hold one parameter to estimate the other."
            );
        }

        bool byLikelihood = _options.Method == FitMethod.Mle;
        double known =
            solution.HasEstimate && byLikelihood ? _fitter.Criterion.LogJacobian(sample) - solution.Value : double.NaN;
        Family fitted = _fitter.Candidate.Family;
        return new(sample, _candidate, _options.Method, solution, () =>
            solution.HasEstimate && !byLikelihood ? LogLikelihood(fitted, solution.Values, sample) : known
        )
        {
            Status = _reduction is not null && solution.HasEstimate ? FitStatus.NotIdentifiable : solution.Status,
            Notes = notes,
            Parameters = parameters,
            FreeParameters = _fitter.FreeCount - solution.Redundant,
            Uncertainty = uncertainty,
        };

        ParameterEstimate Estimate(string name, int index) =>
            new(name, solution.Values[index], uncertainty?.OfParameter(index) ?? NoBounds);
    }

    public static Reduction? Reduced(Candidate candidate) =>
        candidate.FreeCount == candidate.Held.Count ? candidate.Family.Reduction : null;

    private Uncertainty? Bounds(Lifetimes sample, Solution solution, StreamAddress address, List<string> notes)
    {
        if (_fitter.FreeCount == 0)
            return null;
        if (_options.Interval == IntervalMethod.Bootstrap)
        {
            if (sample.Units > Limits.MostRows)
                throw new AgeingException($"a bootstrap cannot resample more than {Grouped(Limits.MostRows)} units");
            var bootstrap = new BootstrapUncertainty(
                sample,
                _fitter.Candidate,
                solution.Values,
                _options,
                address,
                _effort
            );
            if (bootstrap.Used < _options.Resamples)
                notes.Add(
                    $"The bounds rest on the {Grouped(bootstrap.Used)} of "
                        + $"{Grouped(_options.Resamples)} resamples that gave an estimate."
                );
            return bootstrap;
        }
        if (!_fitter.Criterion.IsLikelihood)
        {
            notes.Add(
                "This method has no information matrix; add 'interval bootstrap' for standard errors and bounds."
            );
            return null;
        }
        if (solution.Status == FitStatus.Boundary)
            notes.Add("The bounds treat a parameter on an edge as known; 'interval bootstrap' does not.");
        return _options.Interval == IntervalMethod.Profile
            ? new ProfileUncertainty(solution, _fitter, _options.Level)
            : new WaldUncertainty(solution, solution.Minimum!.Factor, _options.Level);
    }
}
