using Ageing.Fitting.Populations;
using Ageing.Fitting.Regressions;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record EvaluateStatement(Reading Reading) : Statement
{
    /// <summary>The models that are read in place of the current one.</summary>
    public ValueList<LifetimeModel> Models { get; init; } = [];

    public override void Run(Session session)
    {
        if (Models.Count > 0)
        {
            session.Emit(OfModels(session.Effort));
            return;
        }
        List<Note> notes = [];
        List<Subject> subjects = session is { Current: null, BoundOnly: { } bound } && Reading.Setting == Setting.None
            ? [new(null, bound)]
            : session.Read(Reading.Setting, notes);
        Layout<ValueRow> layout = subjects[0].Fit is null ? ValueTables.Plain : ValueTables.Bounded;
        session.Emit(layout.OfGroups([.. subjects.Select(subject => Of(subject, session.Effort))], notes));
    }

    public override string ToString() =>
        Phrase(Reading.ToString(), Models.Count == 0 ? null : "for " + string.Join(", ", Models));

    private ResultTable OfModels(Effort effort)
    {
        List<TablePart<ValueRow>> parts = effort.Map(Models, model => Of(new(model, null), effort));
        return ValueTables.OfModels.Of(
            [.. parts.Zip(Models).SelectMany(pair => pair.First.Rows.Select(row => row with { Model = pair.Second }))],
            RegressionNotes.ByGroup([
                .. parts.Zip(Models, (part, model) => ((string?)model.Brief, part.Notes.AsEnumerable())),
            ])
        );
    }

    private TablePart<ValueRow> Of(Subject subject, Effort effort)
    {
        if (subject.ModelOrBound is not { } model)
        {
            double[] times = PointRange.Resolve(Reading.Points.Where(range => !range.IsPercentile), share => share);
            IEnumerable<ValueRow> empty = Quantity.Cross(Reading.Quantities, times is [] ? [double.NaN] : times)
                .Select(cell => new ValueRow(cell.Quantity, cell.Time, Estimate.Undefined));
            return new(subject.Group?.Name, [.. empty], [new RegressionNotes.NoEstimate()]);
        }
        List<ValueRow> rows = [];
        foreach ((Quantity quantity, double t) in Reading.Cells(model))
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            rows.Add(new(quantity, t, subject.Evaluate(quantity, t)));
        }
        return new(
            subject.Group?.Name,
            rows,
            [.. Remarks(subject, model, rows), Reading.NeedsPoints ? PointRange.Caveat(Reading.Points, model) : null]
        );
    }

    private static IEnumerable<Note?> Remarks(Subject subject, LifetimeModel model, List<ValueRow> rows)
    {
        if (subject.Fit is not { } fit)
            return ValueTables.Explain(model, rows);
        if (fit.Model is null)
            return [new ValueNotes.OnlyBounds(model.Brief)];
        ValueRow[] finite = [.. rows.Where(row => double.IsFinite(row.Estimate.Value))];
        return
        [
            fit.Law is SystemLaw { Parts: var parts }
                ? new PopulationNotes.OfSystem(
                    [.. parts.Select(part => part.Mode)],
                    [.. parts.Select(part => part.Fit.Family.Name)]
                )
                : new ValueNotes.Fitted(fit.Family.Name, Spelling.Of(fit.Method)),
            .. fit.Remarks.OfType<PopulationNotes.Process>(),
            .. subject.Caveats,
            .. fit.Remarks.OfType<RegressionNotes.Undetermined>(),
            subject.Group is null ? (fit.Law as RegressionLaw)?.Ratios() : null,
            Array.Exists(finite, row => IsOpen(row.Estimate)) ? new FitNotes.Unbounded() : null,
            Array.Exists(finite, row => double.IsNaN(row.Estimate.Lower)) ? new ValueNotes.MissingBounds() : null,
            .. ValueTables.Explain(model, rows),
        ];
    }

    private static bool IsOpen(Estimate estimate) =>
        double.IsInfinity(estimate.Upper) || (estimate.Lower == 0 && estimate.Value > 0);
}

internal sealed record DescribeStatement(Setting Setting) : Statement
{
    private static readonly Scalar[] Usual =
    [
        Scalar.Mean, Scalar.Variance, Scalar.Median, Scalar.Mode, Scalar.Skewness, Scalar.Kurtosis,
        Scalar.Bowley, Scalar.Moors, Scalar.Shannon,
    ];

    public override void Run(Session session)
    {
        List<Note> notes = [];
        session.Emit(ValueTables.Properties.OfGroups([.. session.Read(Setting, notes).Select(Of)], notes));
    }

    public override string ToString() => Phrase("describe", Setting.ToString());

    private static TablePart<PropertyRow> Of(Subject subject)
    {
        if (subject.Model is not { } model)
            return new(subject.Group?.Name, [], [new RegressionNotes.NoEstimate()]);
        ValueRow[] scalars =
        [
            .. Usual.Select(one => new ValueRow(new(null, one), double.NaN, Estimate.Bare(one.Of(model)))),
        ];
        PropertyRow[] rows =
        [
            .. scalars.Select(scalar => new PropertyRow(scalar.Quantity.ToString(), scalar.Estimate.Value)),
            new("hazard_shape", Shapes.Of(model, TimeFunction.Hazard)),
            new("ai_shape", Shapes.Of(model, TimeFunction.AgeingIntensity)),
        ];
        return new(subject.Group?.Name, rows, [.. subject.Caveats, .. ValueTables.Explain(model, scalars)]);
    }
}

internal sealed record DescribeSampleStatement(Grouping? Per) : Statement
{
    public override void Run(Session session)
    {
        List<Note> notes = [];
        Group?[] groups = Per is null ? [null] : [.. Per.Split(session.Sample, notes)];
        session.Emit(ValueTables.Properties.OfGroups([.. groups.Select(Of)], notes));

        TablePart<PropertyRow> Of(Group? group)
        {
            Lifetimes sample = group?.Sample ?? session.Sample;
            var summary = new SampleSummary(sample, session.Effort.Cancellation);
            PropertyRow[] rows =
            [
                new("n", summary.Units),
                new("mean", summary.Mean),
                new("sd", summary.StandardDeviation),
                new("skewness", summary.Skewness),
                new("kurtosis", summary.Kurtosis),
                new("min", summary.Minimum),
                new("q1", summary.LowerQuartile),
                new("median", summary.Median),
                new("q3", summary.UpperQuartile),
                new("max", summary.Maximum),
            ];
            Note? lacking = sample.IsComplete ? new ValueNotes.NoSpread() : new ValueNotes.MomentsHidden();
            return new(group?.Name, rows, [double.IsNaN(summary.Skewness) ? lacking : null]);
        }
    }

    public override string ToString() => Phrase("describe sample", Per?.ToString());
}
