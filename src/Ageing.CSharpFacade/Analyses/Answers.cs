using Ageing.Findings;
using Ageing.Fitting.Regressions;
using Ageing.Laws.Combinators;
using Ageing.Notes;
using Ageing.Plans.Statements;
using Ageing.Reports;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Analyses;

/// <summary>The headline numbers of an analysis, and what to do about them.</summary>
internal sealed class Answers
{
    // A life is told only up to this multiple of the greatest age; under given conditions, far more.
    private const double Farthest = 10;
    private const double FarthestInUse = 1e5;

    private const int MostCards = 9;

    private static readonly double[] Shares = [0.01, 0.05, 0.1, 0.2, 0.5, 0.9];
    private static readonly double[] Reliabilities = [0.9, 0.95, 0.99, 0.999, 0.9999, 0.99999];

    private readonly Transcript _script;
    private readonly AnalysisRequest _request;
    private readonly Lifetimes _sample;
    private readonly string _unit;
    private readonly double _reach;

    // Each set of conditions that is read: its words, if it needs any, and its clauses.
    private readonly List<(string? Label, Setting Setting)> _settings;

    /// <exception cref="AgeingException">A condition that was given does not suit the model.</exception>
    public Answers(Transcript script, AnalysisRequest request, Structure structure, Reasoning reasoning)
    {
        (_script, _request, _sample) = (script, request, script.Session.Sample);
        _unit = _sample.Dataset.TimeUnit ?? "";
        Given =
        [
            .. request.Given.Select(one => new Condition(
                one.Column,
                one.Value,
                !double.IsFinite(new Condition("", one.Value).Number)
            )),
        ];
        _reach = (Given.Count > 0 ? FarthestInUse : Farthest) * _sample.Latest;
        Influence[] open = [.. structure.Terms.Where(term => !Given.Any(one => one.Concerns(term.Column)))];
        _settings = script.Session.Current is null ? [(null, Setting.None)] : Settings(open);
        if (script.Session.Current is not null || script.Session.BoundOnly is not null)
            ReadOff(structure, reasoning);
        Actions.InsertRange(0, Advised(structure, reasoning));
        if (Array.FindAll(open, term => !term.IsFactor) is [_, ..] stresses)
            Actions.Insert(0, new ActionNotes.GiveConditions([.. stresses.Select(term => term.Column)], For(null)));
    }

    public ValueList<Condition> Given { get; }

    public List<KeyFigure> Figures { get; } = [];

    public List<Note> Actions { get; } = [];

    public List<LifeRow> Lives { get; } = [];

    /// <summary>What the statements said of the conditions.</summary>
    public List<Note> Caveats { get; } = [];

    /// <summary>How much longer life is in use than under each condition tested.</summary>
    public List<Note> Factors { get; } = [];

    // The conditions tested if they are few, and otherwise the ends and the middle of the first column's range.
    private List<(string?, Setting)> Settings(Influence[] open)
    {
        string? label = Given.Count == 0 ? null : Condition.Labels(Given);
        var per = new Grouping([.. open.Select(term => term.Column)]);
        if (open.Length == 0 || per.SplitIfFew(_sample, MostCards) is not null)
            return [(label, new(Given, open.Length == 0 ? null : per))];
        Fit fit = _script.Session.Current!.Parts[0].Fit!;
        Design design = fit.Modes.Values.Append(fit).Select(one => one.Law).OfType<RegressionLaw>().First().Design;
        string first = open[0].Column;
        Condition[] held = [.. Given, .. open.Skip(1).Select(term => design.Middle(term.Column))];
        IEnumerable<Condition> values = design.LevelsOf(first)?.Values.Take(MostCards)
            ?? [new(first, design.RangeOf(first).Least), design.Middle(first), new(first, design.RangeOf(first).Most)];
        return
        [
            .. values
                .Distinct()
                .Select(value => ((string?)Condition.Labels([value, .. held]), new Setting([value, .. held], null))),
        ];
    }

    private void ReadOff(Structure structure, Reasoning reasoning)
    {
        Grouping? groups = _script.Session.Current?.Per;
        bool isSeveral =
            _settings.Count > 1 || _settings[0].Setting.Per is not null || (groups is not null && Given.Count == 0);
        string lives = isSeveral
            ? "quantile(0.1), median"
            : string.Join(", ", Shares.Select(Scalar.Quantile))
                + (structure.ByMode && !ShowsWholeSystem() ? "" : ", mean");
        if (_sample.IsRepairLog)
            Values($"cumhazard, hazard at {Exact(_sample.Latest)}", OfLog);
        else
            Values(lives, (label, row) => OfLife(label, row, isSeveral));
        if (
            !_sample.IsRepairLog
            && Given.Count == 0
            && Figures.Exists(figure => figure.IsUnknown)
            && (!isSeveral || Figures.TrueForAll(figure => figure.IsUnknown))
        )
        {
            Figures.RemoveAll(figure => figure.IsUnknown && (isSeveral || figure != Figures[0]));
            Values($"cdf at {Exact(_sample.Latest)}", (label, row) =>
                Figures.Add(KeyFigure.OfShare(Titled($"Fitted share failed by {Age(row.Time)}", label), row.Estimate))
            );
        }
        if (
            structure.ByMode
            && !isSeveral
            && !_sample.IsRepairLog
            && WorstMode() is { } mode
            && _script.Try($"evaluate quantile(0.1) {_settings[0].Setting with { Without = [mode] }}") is { } improved
        )
            Figures.Add(
                KeyFigure.OfAge(
                    $"B10 life without {Clipped(mode)}",
                    Told(ValueTables.Bounded.RowsOf(improved)[0].Estimate),
                    _unit
                )
            );
        Asked(reasoning);
    }

    // The mean of a system rests on the far tail of every mode, and its bounds are slow where those are unknown.
    private bool ShowsWholeSystem() =>
        _script.Session.Current?.Parts[0].Fit is { Model: { } model } system
        && model.Quantile(0.5) < _sample.Latest
        && system.Modes.Values.All(mode => mode.Sample.Events >= Reasoning.FewestForShape);

    private void Asked(Reasoning reasoning)
    {
        if (_request.Mission is { } mission)
        {
            double least = 1;
            Values($"survival at {Exact(mission)}", (label, row) =>
            {
                least = double.MinNumber(least, row.Estimate.Value);
                Figures.Add(
                    KeyFigure.OfShare(
                        Titled($"Reliability over {Age(mission)}", label),
                        mission > _reach ? Estimate.Undefined : row.Estimate
                    )
                );
            });

            // The aim is the next round figure that at least halves the failures. One that loses most units is no use.
            if (BurnsIn(reasoning) && Array.Find(Reliabilities, one => 1 - one < (1 - least) / 2) is > 0 and var aim)
                Each($"burnin {Percent(aim)} over {Exact(mission)}", BurnInStatement.Table, (label, row) =>
                    Actions.Add(
                        new ActionNotes.Burn(label, row.Lost < 0.5 ? row.Age : double.NaN, row.Lost, aim, _unit)
                    )
                );
        }
        if (_request.Forecast is { } horizon)
            Each($"forecast at {Exact(horizon)}", ForecastStatement.Table, (label, row) =>
                Figures.Add(
                    KeyFigure.OfCount(
                        Titled($"Failures in {Age(horizon)} more, of {Grouped(row.Found.AtRisk)} running", label),
                        row.Found.Failures
                    )
                )
            );
        if (_request.Costs is var (planned, unplanned) && !reasoning.IsAssumed)
            Each(
                $"replace planned {Exact(planned)} unplanned {Exact(unplanned)}",
                ReplaceStatement.Table,
                (label, row) =>
                    Actions.Add(new ActionNotes.Replace(label, row.Age, row.Saving, _unit, row.Age > _reach))
            );
    }

    private IEnumerable<Note> Advised(Structure structure, Reasoning reasoning)
    {
        FindingCode ageing = reasoning.Findings[^1].Kind;
        if (structure.ByMode && WorstMode() is { } mode)
            yield return new ActionNotes.AttackMode(mode);
        if (structure.Population?.Family is CombinedFamily || (ageing == FindingCode.Changing && structure.IsPlain))
            yield return new ActionNotes.SortFailures();
        if (BurnsIn(reasoning) && !_sample.IsRepairLog)
            yield return new ActionNotes.BurnIn(For(_request.Mission));
        ValueList<string> worn =
        [
            .. reasoning
                .Shapes.Where(shape => shape.Kind == FindingCode.WearOut)
                .Select(shape => shape.Of)
                .OfType<string>(),
        ];
        if (ageing == FindingCode.WearOut || worn.Count > 0)
            yield return new ActionNotes.ReplaceByAge(
                worn.Count < reasoning.Shapes.Count ? worn : [],
                For(_request.Costs)
            );
        if (ageing == FindingCode.Random || (ageing == FindingCode.InfantMortality && _sample.IsRepairLog))
            yield return new ActionNotes.RunToFailure();
        if (ageing is FindingCode.Undecided or FindingCode.NoFailures)
            yield return new ActionNotes.TestLonger(For(_request.Mission));
        if (_request.Forecast is null && _sample.Suspensions > 0 && structure.Terms.Count == 0)
            yield return new ActionNotes.AskForecast(For(null));
    }

    private Asking For(object? answer) =>
        answer is not null ? Asking.Answered
        : _request.NamesFlags ? Asking.ByFlag
        : Asking.InWords;

    private static bool BurnsIn(Reasoning reasoning) =>
        reasoning.Findings[^1].Kind == FindingCode.InfantMortality
        || (reasoning.Shapes.Count > 1 && reasoning.Shapes.Exists(shape => shape.Kind == FindingCode.InfantMortality));

    // Under a regression a mode has no one life, and so the commonest is taken.
    private string? WorstMode() =>
        _script.Session.Current?.Parts[0].Fit!.Modes is { Count: > 1 } modes
            ? modes.MinBy(mode => (mode.Value.Model?.Quantile(0.1) ?? double.MaxValue, -mode.Value.Sample.Events)).Key
            : null;

    private void OfLog(string? label, ValueRow row) =>
        Figures.Add(
            row.Quantity.Function!.IsCumulative
                ? KeyFigure.OfAge(Titled($"Fitted repairs of a machine by {Age(row.Time)}", label), row.Estimate, "")
                : KeyFigure.OfAge(
                    Titled($"Time between repairs at {Age(row.Time)}", label),
                    new(1 / row.Estimate.Value, 1 / row.Estimate.Upper, 1 / row.Estimate.Lower),
                    _unit
                )
        );

    // A mean rests on the whole law, so it is told only if the median is within reach of the data.
    private void OfLife(string? label, ValueRow row, bool isSeveral)
    {
        double? share = row.Quantity.Scalar!.Share;
        bool isBeyond =
            share is null
            && Given.Count == 0
            && Lives.Find(life => life.Name == "B50") is { } median
            && !(median.Age.Value < 2 * _sample.Latest)
            && _sample.Events > 0;
        Estimate told = isBeyond ? Estimate.Undefined : Told(row.Estimate);
        Lives.Add(new(label, share is null ? "mean" : $"B{Rounded(100 * share.Value)}", told));
        string? title = share switch
        {
            0.1 => isSeveral ? "B10 life" : "B10 life (10% failed)",
            0.5 when !isSeveral => "Median life",
            null => "Mean life",
            _ => null,
        };
        if (title is not null && Figures.Count < MostCards)
            Figures.Add(KeyFigure.OfAge(Titled(title, label), told, _unit));
    }

    private Estimate Told(Estimate life)
    {
        double upper = life.Upper > Farthest * Farthest * _reach ? double.PositiveInfinity : life.Upper;
        double lower = life.Lower < _sample.Times[0] / FarthestInUse ? 0 : life.Lower;
        return life.Value > _reach || (double.IsNaN(life.Value) && !(life.Lower < _reach))
            ? Estimate.Undefined
            : new(life.Value, lower, upper);
    }

    private void Values(string quantities, Action<string?, ValueRow> use) =>
        Each("evaluate " + quantities, ValueTables.Bounded, use);

    private void Each<TRow>(string statement, Layout<TRow> layout, Action<string?, TRow> use)
    {
        foreach ((string? label, Setting setting) in _settings)
        {
            string text = Phrase(statement, setting.ToString());
            if ((Given.Count > 0 ? _script.Run(text) : _script.Try(text)) is not { } table)
                continue;
            string columns = string.Join(
                ", ",
                [.. _script.Session.Current?.Per?.Columns ?? [], .. setting.Per?.Columns ?? []]
            );
            Caveats.AddRange(table.Remarks.OfType<RegressionNotes.Extrapolated>());
            Factors.AddRange(table.Remarks.OfType<RegressionNotes.Factors>());
            foreach ((TRow row, string? group) in layout.RowsOf(table).Zip(layout.GroupsOf(table)))
                use(
                    group is null || columns == ""
                        ? label
                        : string.Join(
                            ", ",
                            new[] { $"{columns} = {Clipped(group)}", label }.OfType<string>().Distinct()
                        ),
                    row
                );
        }
    }

    private string Age(double age) => Phrase(Rounded(age, 4), _unit);

    private static string Titled(string title, string? label) => label is null ? title : $"{title}, {label}";
}
