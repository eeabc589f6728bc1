using Ageing.Fitting;
using Ageing.Fitting.Populations;
using Ageing.Fitting.Regressions;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Studies;

/// <summary>Fits of some families by some methods, and what is then read off each method's best fit.</summary>
internal sealed record FitProbe(
    ValueList<Candidate> Candidates,
    ValueList<FitMethod> Methods,
    FitOptions Options,
    ValueList<Reading> Readings
) : Probe
{
    /// <summary>Whether each mode of failure is fitted alone, and the readings are of their system.</summary>
    public bool PerMode { get; init; }

    public FitProbe Then(Reading reading) => this with { Readings = [.. Readings, reading] };

    public override double Rows =>
        Methods.Count * (Candidates.Sum(candidate => candidate.FreeCount) + Readings.Sum(reading => reading.Rows));

    public override IEnumerable<Target> Targets(LifetimeModel truth, Censoring censoring)
    {
        IEnumerable<Target> parameters =
            from candidate in Candidates
            from method in Methods
            from name in Estimated(candidate, truth)
            select new Target(
                name,
                Spelling.Of(method),
                candidate.ToString(),
                double.NaN,
                TrueValue(candidate, name, truth)
            );
        string fitted = Candidates is [var only] ? only.ToString() : "best by AICc";
        return parameters.Concat(
            from method in Methods
            from reading in Readings
            let law = Read(truth, reading)
            from cell in reading.Cells(law)
            select new Target(
                cell.Quantity.ToString(),
                Spelling.Of(method),
                Phrase(fitted, reading.Setting.ToString()),
                cell.Time,
                cell.Quantity.Of(law, cell.Time)
            )
        );
    }

    public override Measurement Start(LifetimeModel truth, CancellationToken cancellation)
    {
        var effort = new Effort(Threads: 1, Cancellation: cancellation);
        FitMaker[] makers =
        [
            .. from candidate in Candidates
            from method in Methods
            select new FitMaker(
                candidate,
                Options with
                {
                    Method = method,
                },
                effort,
                Descent.ForReplicates(cancellation),
                candidate.Family.ValuesOf(truth)
            ),
        ];
        string[][] names =
        [
            .. from candidate in Candidates from _ in Methods select Estimated(candidate, truth).ToArray(),
        ];
        (Quantity Quantity, double Time)[][] cells =
        [
            .. Readings.Select(reading => reading.Cells(Read(truth, reading)).ToArray()),
        ];
        var fits = new Fit[makers.Length];
        return (sample, address, estimates) =>
        {
            int next = 0;
            Reason? reason = null;
            for (int i = 0; i < makers.Length; i++)
            {
                Fit? fit =
                    PerMode ? System(makers[i], sample, address, effort)
                    : cells.Length > 0 ? makers[i].Make(sample, address)
                    : makers[i].MakeIfRemarkable(sample, address, estimates[next..]);
                if (fit is null)
                {
                    next += names[i].Length;
                    continue;
                }
                fits[i] = fit;
                foreach (string name in names[i])
                {
                    ParameterEstimate found = fit.Find(name)
                        ?? throw new AgeingException($"a sample had no unit or no failure for {name}");
                    estimates[next++] = new(found.Estimate, found.Lower, found.Upper);
                    if (double.IsNaN(found.Estimate))
                        reason ??= new Reasons.FitFellShort(Spelling.Of(fit.Status), fit.Remarks[0]);
                }
            }
            for (int method = 0; method < Methods.Count && cells.Length > 0; method++)
            {
                Fit best =
                    Candidates.Count == 1
                        ? fits[method]
                        : Ranking.Sorted(fits.Where((_, i) => i % Methods.Count == method))[0];
                for (int i = 0; i < cells.Length; i++)
                {
                    Fit read = Readings[i].Setting.Apply(best);
                    foreach ((Quantity quantity, double t) in cells[i])
                        estimates[next++] = quantity.Of(read, t);
                }
            }
            return reason;
        };
    }

    public override string ToString()
    {
        bool all = Candidates.SequenceEqual(Catalogue.All.Select(family => new Candidate(family)));
        string fit = Phrase(
            "fit " + (all ? "all" : string.Join(", ", Candidates)),
            Options.Regression?.ToString(),
            "by " + string.Join(", ", Methods.Select(method => Spelling.Of(method))),
            Options.Interval == IntervalMethod.Wald ? null : "interval " + Spelling.Of(Options.Interval),
            Options.Interval == IntervalMethod.Bootstrap ? Exact(Options.Resamples) : null,
            Confidence.Clause(Options.Level),
            PerMode ? Grouping.ByMode.ToString() : null
        );
        return fit + string.Concat(Readings.Select(reading => "\n    " + reading));
    }

    // The true law that a reading is of.
    private LifetimeModel Read(LifetimeModel truth, Reading reading)
    {
        IReadOnlyList<string> columns = Options.Regression is null ? [] : DesignIn(truth).Columns;
        foreach (Condition condition in reading.Setting.Given)
            condition.RequireAmong(columns);
        if (reading.Setting.Without.Count > 0 && !PerMode)
            throw new AgeingException("only a system of modes can be read without one; fit it with 'per mode'");
        if (columns.Count == 0)
            return reading.Setting.Without.Aggregate(truth, (system, mode) => ModesIn(system).Without(mode));
        Fit given = ((TestedPopulation)truth).Fit.Under(reading.Setting.Given);
        given.Law.RequireConditions();
        return given.Model!;
    }

    private IEnumerable<string> Estimated(Candidate candidate, LifetimeModel truth)
    {
        IEnumerable<string> coefficients = Options.Regression is null
            ? []
            : DesignIn(truth).Regressors.Select(one => one.Name);
        string[] names = [.. candidate.Estimated, .. coefficients];
        return PerMode ? ModesIn(truth).Modes.SelectMany(mode => names.Select(name => $"{mode}:{name}")) : names;
    }

    private static ModesModel ModesIn(LifetimeModel truth) =>
        truth as ModesModel
        ?? throw new AgeingException("a study of modes draws from a series, whose parts are the modes");

    private Fit System(FitMaker maker, Lifetimes sample, StreamAddress address, Effort effort) =>
        ModeFits.Of(sample, (mode, i) => [maker.Make(mode, address with { Cell = i })], Options, effort, []).System
        ?? throw new AgeingException("a mode had no estimate");

    private Design DesignIn(LifetimeModel truth) =>
        truth is TestedPopulation population
            ? Design.Of(Options.Regression!, population.Fit.Sample, Effort.Default)
            : throw new AgeingException(
                "a study of a regression draws from a fitted one; fit it first, and leave out 'from'"
            );

    // A parameter has a true value only when the samples come from the family that is fitted.
    private double TrueValue(Candidate candidate, string name, LifetimeModel truth)
    {
        if (truth is TestedPopulation { Fit: var fit })
            return fit.Family.Equals(candidate.Family) && fit.Options.Regression == Options.Regression
                ? fit[name].Estimate
                : double.NaN;
        if (truth is Fleet fleet)
            return TrueValue(candidate, name, fleet.Parts[0]);
        if (PerMode && truth is ModesModel system && name.LastIndexOf(':') is > 0 and var colon)
            return TrueValue(
                candidate,
                name[(colon + 1)..],
                system.Parts[system.Modes.ToList().IndexOf(name[..colon])]
            );
        Family family = candidate.Family;
        int index = family.IndexOf(name);
        if (index >= 0 && family.ValuesOf(truth) is { } values)
            return values[index];
        if (truth is not FamilyModel member)
            return double.NaN;
        Reduction? reduction = member.Family.Reduction;
        Family fitted = index < 0 ? family.Reduction!.Family : family;
        return member.Family == fitted ? member.Values[0]
            : reduction?.Family == fitted ? reduction.Value(member.Values)
            : double.NaN;
    }
}
