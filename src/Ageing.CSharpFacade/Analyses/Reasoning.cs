using Ageing.Findings;
using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Notes;
using Ageing.Numerics.Special;
using Ageing.Plans.Statements;
using Ageing.Samples;

namespace Ageing.Analyses;

/// <summary>From a sample's structure to its model and its findings, by statements that the script shows.</summary>
internal sealed class Reasoning
{
    // Failures: the fewest from which a shape is fitted.
    public const int FewestForShape = 3;

    // Past so many failures or rows, Wald bounds are as good as calibrated ones and far quicker.
    private const int MostCalibratedFailures = 1000;
    private const int MostRowsForAll = 20_000;

    // The Weibull gives way to a usual family whose AICc is lower by this (Burnham and Anderson 2002).
    private const double ClearlyBetter = 2;
    private const double Significance = 0.05;

    private static readonly Family[] Usual =
    [
        Catalogue.Weibull,
        Catalogue.LogNormal,
        Catalogue.Gamma,
        Catalogue.LogLogistic,
    ];

    private readonly Transcript _script;
    private readonly Structure _structure;
    private readonly Lifetimes _sample;
    private readonly string _bounds;

    public Reasoning(Transcript script, Structure structure)
    {
        (_script, _structure, _sample) = (script, structure, script.Session.Sample);
        _bounds =
            _sample.Events <= MostCalibratedFailures && _sample.Count <= MostRowsForAll ? "interval calibrated" : "";
        Conclusion ageing =
            _sample.Events == 0 ? WithNoFailure()
            : structure.Population is { } population ? OfPopulation(population)
            : OfUsual();
        IEnumerable<Conclusion> unused = _sample
            .Remarks.OfType<ReadingNotes.Warning>()
            .Where(warning => warning.UnusedColumn is not null)
            .Select(warning => Conclusions.Unused(warning.UnusedColumn, warning));
        Findings = [.. unused, .. OfStructure(), ageing];
    }

    /// <summary>Most important first. The last says how the units age.</summary>
    public List<Conclusion> Findings { get; }

    /// <summary>The Weibull shapes behind that.</summary>
    public List<WeibullShape> Shapes { get; } = [];

    /// <summary>The families that were compared, best first.</summary>
    public Fit[] Ranking { get; private set; } = [];

    /// <summary>The fits of the statement that made the model; none if there is no model.</summary>
    public Fit[] Chosen { get; private set; } = [];

    /// <summary>The table of their parameters.</summary>
    public ResultTable? Parameters { get; private set; }

    /// <summary>Whether a constant hazard stands in for a law that the data cannot show.</summary>
    public bool IsAssumed { get; private set; }

    /// <summary>Whether lives at the levels tested stray from the regression's curve.</summary>
    public bool StraysFromTrend { get; private set; }

    private Conclusion WithNoFailure()
    {
        Adopt("Exponential");
        IsAssumed = true;
        return Conclusions.NoFailures();
    }

    private Conclusion OfUsual()
    {
        Family family = Compared();
        List<Predictor> terms = _structure.Terms.ConvertAll(term => term.Term);

        // The shape is judged with a scale for each level tested, so that a wrong curve cannot pass for scatter.
        List<Predictor> levels = _structure.Terms.ConvertAll(term =>
            term is { IsText: false, Levels: > 2 and <= ColumnSearch.MostLevels }
                ? Predictor.Factor(term.Column)
                : term.Term
        );
        Fit[] weibulls = [];
        if (
            !levels.SequenceEqual(terms)
            && _sample.Events >= 2 * _structure.Terms.Sum(term => Math.Min(term.Levels, ColumnSearch.MostLevels))
        )
        {
            weibulls = _script.Fit(Phrase("Weibull", _structure.ClausesWith(levels), _bounds));
            StraysFromTrend =
                weibulls is [{ Status: FitStatus.Ok } free]
                && Array.Find(Ranking, fit => fit.Family == Catalogue.Weibull) is { } trend
                && Ranking[0].Aic > free.Aic
                && IncompleteGamma.ChiSquareTail(
                    2 * (free.LogLikelihood - trend.LogLikelihood),
                    free.FreeParameters - trend.FreeParameters
                )
                    < Significance / 5;
        }
        bool needsTrend = !Array.Exists(weibulls, HasShape);
        if (needsTrend && _sample.Events >= FewestForShape)
            weibulls = Adopt(Phrase("Weibull", _structure.Clauses));
        if (!Array.Exists(weibulls, HasShape))
        {
            Adopt(Phrase("Exponential", _structure.Clauses));
            IsAssumed = true;
            return Conclusions.TooFew();
        }

        string?[] names = FitTables.Fits.GroupsOf(_script.Tables[^2]);
        Shapes.AddRange(
            weibulls
                .Index()
                .Where(one => HasShape(one.Item))
                .Select(one => ShapeOf(names[one.Index], one.Item["shape"]))
        );
        if (!needsTrend || family != Catalogue.Weibull)
            Adopt(Phrase(family.Name, _structure.Clauses));
        return Changing() ?? Conclusions.Ageing(Overall(), Shapes, _sample.IsRepairLog, isAdjusted: terms.Count > 0);

        static bool HasShape(Fit fit) => fit.Family == Catalogue.Weibull && fit.HasEstimate && fit.Sample.Events > 1;
    }

    // Groups and modes share one family, by the sum of their scores.
    private Family Compared()
    {
        if (_sample.Events < FewestForShape || _sample.IsRepairLog)
            return Catalogue.Weibull;
        bool tryAll = _structure.IsPlain && _sample.Count <= MostRowsForAll;
        if (_structure.IsPlain)
            _script.Try("estimate ai");
        Ranking = _script.Fit(tryAll ? "all" : Phrase("Weibull, LogNormal", _structure.Clauses));
        Lifetimes[] fitted =
        [
            .. Ranking.Where(fit => fit.Family == Catalogue.Weibull && fit.HasEstimate).Select(fit => fit.Sample),
        ];
        double[] scores = Array.ConvertAll(Usual, family =>
            fitted.Sum(part =>
                Array.Find(Ranking, fit => fit.Family == family && fit.Sample == part) is { HasEstimate: true } fit
                    ? fit.Aic
                    : double.PositiveInfinity
            )
        );
        double margin = _structure.ByMode || _structure.Per is not null ? 2 * ClearlyBetter : ClearlyBetter;
        return Usual[Array.FindIndex(scores, score => score <= scores.Min() + margin)];
    }

    // An intensity that is not constant matters to the finding only if it crosses 1.
    private Conclusion? Changing()
    {
        if (
            !_structure.IsPlain
            || _sample.IsRepairLog
            || _script.Try("test weibull")?[0, "p"] is not double p
            || p >= Significance
        )
            return null;
        var course = new Finding.Changing(AgeingPattern.StagesOf(_sample, _script.Effort.Cancellation), p);
        if (course.Stages.All(stage => stage.Phase == Phase.WearOut))
            return null;
        return course.Stages.All(stage => stage.Phase == Phase.InfantMortality)
            ? null
            : Conclusions.Changing(course, FindingCode.Changing);
    }

    private Conclusion OfPopulation(Population population)
    {
        Ranking = _script.Fit("Weibull, LogNormal");
        Fit fit = Adopt(population.Family.Name)[0];
        Ranking = [.. Fitting.Ranking.Sorted([fit, .. Ranking])];
        if (population.Family is LimitedFamily limited)
            return Conclusions.OfWeak(limited.Part == Catalogue.Weibull ? ShapeOf(null, fit["shape"]).Beta : null);
        string noun = ((CombinedFamily)fit.Family).ShareCount > 0 ? "kind" : "cause";
        Shapes.AddRange(Enumerable.Range(1, 2).Select(part => ShapeOf($"{noun} {part}", fit[$"shape{part}"])));
        return Conclusions.Ageing(Overall(), Shapes, isLog: false, isAdjusted: false);
    }

    private IEnumerable<Conclusion> OfStructure()
    {
        if (_sample.Dataset.Machines is { } machines)
            yield return Conclusions.Repairs(machines.Name, RepairLog.Machines(_sample).Length);
        foreach (Influence one in _structure.Columns)
            yield return one.IsText ? Conclusions.Groups(one.Column, one.P) : Conclusions.Stress(one.Column, one.P);
        if (_structure.HasModes)
        {
            NamedValue[] failures =
            [
                .. Enumerable
                    .Range(0, _sample.Count)
                    .Where(row => _sample.ModeAt(row) is not null)
                    .AggregateBy(row => _sample.ModeAt(row)!, 0.0, (sum, row) => sum + _sample.CountAt(row))
                    .Select(mode => new NamedValue(mode.Key, mode.Value)),
            ];
            yield return Conclusions.Modes(
                _sample.Dataset.Modes!.Name,
                [.. failures.OrderByDescending(mode => mode.Value)],
                _structure.ByMode
            );
        }
        if (_structure.Population?.Family is LimitedFamily && Chosen[0]["share"] is var share)
            yield return Conclusions.Limited(new(share.Estimate, share.Lower, share.Upper));
        else if (_structure.Population?.Family is CombinedFamily whole)
            yield return Conclusions.Mixed(whole.ShareCount > 0 ? Chosen[0]["share1"].Estimate : null);
    }

    // A fit with no estimate leaves an earlier one current, which must not then be read as this.
    private Fit[] Adopt(string model)
    {
        _script.Session.Current = null;
        Chosen = _script.Fit(Phrase(model, _sample.Events > 0 ? _bounds : null));
        Parameters = _script.Tables[^1];
        return Chosen;
    }

    private FindingCode Overall() =>
        Shapes.Select(shape => shape.Kind).Where(kind => kind != FindingCode.Undecided).Distinct().ToArray() switch
        {
            [] => FindingCode.Undecided,
            [var only] => only,
            _ => FindingCode.Changing,
        };

    private static WeibullShape ShapeOf(string? name, ParameterEstimate shape)
    {
        var beta = new Estimate(shape.Estimate, shape.Lower, shape.Upper);
        FindingCode kind = AgeingPattern.Judged(beta) switch
        {
            Phase.WearOut => FindingCode.WearOut,
            Phase.InfantMortality => FindingCode.InfantMortality,
            Phase.Random => FindingCode.Random,
            _ => FindingCode.Undecided,
        };
        return new(name, beta, kind);
    }
}
