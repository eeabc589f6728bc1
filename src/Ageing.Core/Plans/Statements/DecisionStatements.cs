using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record RequireStatement(Reading Reading, bool AtLeast, double Target, double? Level) : Statement
{
    private static readonly Layout<Row> Table = new("requirements")
    {
        { "function", row => row.Quantity.ToString() },
        { "t", row => row.Time },
        { "target", row => row.Target },
        { "value", row => row.Found.Value },
        { "bound", row => row.Found.Bound },
        { "verdict", row => row.Found.Verdict },
    };

    public override void Run(Session session)
    {
        List<Note> notes = [];
        List<Subject> subjects = session.BoundOnly is { } bound && Reading.Setting == Setting.None
            ? [new(null, bound)]
            : session.Read(Reading.Setting, notes);
        session.Emit(Table.OfGroups(subjects.ConvertAll(Of), notes));
    }

    public override string ToString() =>
        Phrase(
            $"require {Reading.Quantities[0]}",
            Reading.NeedsPoints ? "at " + PointRange.Print(Reading.Points) : null,
            $"{(AtLeast ? ">=" : "<=")} {Exact(Target)}",
            Level is { } level ? "level " + Percent(level) : null,
            Reading.Setting.ToString()
        );

    private TablePart<Row> Of(Subject subject)
    {
        if (subject.ModelOrBound is not { } model)
            return new(subject.Group?.Name, [], [new RegressionNotes.NoEstimate()]);
        Row[] rows =
        [
            .. Reading
                .Cells(model)
                .Select(cell => new Row(cell.Quantity, cell.Time, Target, Judge(cell.Quantity, cell.Time))),
        ];
        Note kind = subject.Fit is null
            ? new DecisionNotes.TakenAsKnown()
            : new DecisionNotes.OneSided(Level ?? subject.Fit.Options.Level);
        Note? missing = Array.Exists(rows, row => double.IsNaN(row.Found.Bound))
            ? new ValueNotes.MissingBounds()
            : null;
        return new(subject.Group?.Name, rows, [kind, missing, .. subject.Caveats]);

        Requirement Judge(Quantity quantity, double t)
        {
            if (subject.Fit is null)
            {
                double value = quantity.Of(model, t);
                return Requirement.Of(new(value, value, value), Target, AtLeast);
            }
            return quantity.Function is { } function
                ? Requirement.Of(subject.Fit, function, t, Target, AtLeast, Level)
                : Requirement.Of(subject.Fit, quantity.Scalar!, Target, AtLeast, Level);
        }
    }

    private sealed record Row(Quantity Quantity, double Time, double Target, Requirement Found);
}

internal sealed record ForecastStatement(ValueList<PointRange> Horizons, double Level, Setting Setting) : Statement
{
    public static Layout<(double Horizon, Forecast Found)> Table { get; } = new("forecast")
    {
        { "horizon", row => row.Horizon },
        { "at_risk", row => row.Found.AtRisk },
        { "expected", row => row.Found.Failures.Value },
        { "lower", row => row.Found.Failures.Lower },
        { "upper", row => row.Found.Failures.Upper },
    };

    public override void Run(Session session)
    {
        List<Note> notes = [new DecisionNotes.Predicts(Level)];
        if (session is { Current: null, BoundOnly: { } bound })
        {
            session.Emit(Table.OfGroups([Of(new(null, bound), session.Sample, null, null)], notes));
            return;
        }

        // Units of a regression stay under their own conditions, unless others are given.
        bool byMode = Setting.Per is { IsByMode: true };
        ValueList<string> open =
        [
            .. session
                .RequireCurrent()
                .Covariates.Where(column =>
                    Setting.Per?.Has(column) != true && !Setting.Given.Any(one => one.Concerns(column))
                ),
        ];
        ValueList<string> columns = [.. Setting.Per?.Columns ?? [], .. open];
        List<Subject> subjects = session.Read(Setting with { Per = columns.Count > 0 ? new(columns) : null }, notes);
        if (byMode && subjects[0].Fit is not { Modes.Count: > 0 })
            throw new AgeingException("the model has no modes; fit it with 'per mode'");
        session.Emit(Table.OfGroups([.. subjects.SelectMany(Parts)], notes));

        IEnumerable<TablePart<(double, Forecast)>> Parts(Subject subject)
        {
            Lifetimes all = subject.Group?.Sample ?? session.Sample;
            Lifetimes? own = all.Dataset.Columns.Count > 0 ? all.Meeting(Setting.Given) : all;
            notes.AddRange(own is null ? [new DecisionNotes.MovedUnits()] : []);
            return byMode
                ? subject.Fit!.Modes.Keys.Select(
                    (mode, i) => Of(subject, own ?? all, subject.Group is { } group ? $"{group.Name}, {mode}" : mode, i)
                )
                : [Of(subject, own ?? all, subject.Group?.Name, null)];
        }
    }

    public override string ToString() =>
        Phrase("forecast at " + PointRange.Print(Horizons), Confidence.Clause(Level), Setting.ToString());

    private TablePart<(double, Forecast)> Of(Subject subject, Lifetimes sample, string? name, int? mode)
    {
        if (subject.ModelOrBound is not { } model)
            return new(name, [], [new RegressionNotes.NoEstimate()]);
        (double Horizon, Forecast Found)[] rows =
        [
            .. Horizons
                .SelectMany(range => range.Values())
                .Select(horizon => (horizon, Forecast.Of(model, subject.Fit, sample, horizon, Level, mode))),
        ];
        Note? note = subject switch
        {
            _ when rows[0].Found.AtRisk == 0 => new DecisionNotes.NoneRunning(),
            { Fit: null } => new DecisionNotes.TakenAsKnown(),
            { Model: null } => new ValueNotes.OnlyBounds(model.Brief),
            _ when Array.Exists(rows, row => double.IsNaN(row.Found.Failures.Upper)) => new ValueNotes.MissingBounds(),
            _ => null,
        };
        return new(name, rows, [note, .. subject.Caveats]);
    }
}

/// <summary>A statement that finds one best age for each law that it reads.</summary>
internal abstract record PolicyStatement<TRow>(Setting Setting) : Statement
{
    protected abstract Layout<TRow> Layout { get; }

    public sealed override void Run(Session session)
    {
        List<Note> notes = [];
        session.Emit(Layout.OfGroups(session.Read(Setting, notes).ConvertAll(Part), notes));
    }

    protected abstract (TRow Row, double Age, Note? Note) Find(LifetimeModel model, bool isRepaired);

    private TablePart<TRow> Part(Subject subject)
    {
        if (subject.Model is not { } model)
            return new(subject.Group?.Name, [], [new RegressionNotes.NoEstimate()]);
        (TRow row, double age, Note? note) = Find(model, subject.Fit is { Sample.IsRepairLog: true });
        Note? beyond =
            subject.Fit is { Sample.Latest: var latest } && double.IsFinite(age) && age > latest
                ? new DecisionNotes.Beyond(latest)
                : null;
        return new(
            subject.Group?.Name,
            [row],
            [note, subject.Fit is null ? null : new DecisionNotes.AtEstimate(), beyond, .. subject.Caveats]
        );
    }
}

internal sealed record ReplaceStatement(double Planned, double Unplanned, Setting Setting)
    : PolicyStatement<Replacement>(Setting)
{
    public static Layout<Replacement> Table { get; } = new("replacement")
    {
        { "age", row => row.Age },
        { "cost_rate", row => row.CostRate },
        { "cost_rate_without", row => row.CostRateWithout },
        { "saving", row => row.Saving },
    };

    protected override Layout<Replacement> Layout => Table;

    public override string ToString() =>
        Phrase($"replace planned {Exact(Planned)} unplanned {Exact(Unplanned)}", Setting.ToString());

    protected override (Replacement, double, Note?) Find(LifetimeModel model, bool isRepaired)
    {
        var best = Replacement.Of(model, Planned, Unplanned, isRepaired);
        return (best, best.Age, double.IsInfinity(best.Age) ? new DecisionNotes.RunToFailure() : null);
    }
}

internal sealed record BurnInStatement(double Reliability, double Mission, Setting Setting)
    : PolicyStatement<BurnIn>(Setting)
{
    public static Layout<BurnIn> Table { get; } = new("burnin")
    {
        { "age", row => row.Age },
        { "lost", row => row.Lost },
        { "reliability", row => row.Reliability },
    };

    protected override Layout<BurnIn> Layout => Table;

    public override string ToString() =>
        Phrase($"burnin {Percent(Reliability)} over {Exact(Mission)}", Setting.ToString());

    protected override (BurnIn, double, Note?) Find(LifetimeModel model, bool isRepaired)
    {
        var best = BurnIn.Of(model, Reliability, Mission);
        return (best, best.Age, double.IsNaN(best.Age) ? new DecisionNotes.NoBurnIn() : null);
    }
}
