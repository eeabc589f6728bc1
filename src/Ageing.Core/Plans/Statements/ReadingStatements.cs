using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record EvaluateStatement(Reading Reading) : Statement
{
    public override void Run(Session session)
    {
        Fit? fit = session.ModelIfAny is null ? session.BoundOnly : session.Fit;
        LifetimeModel model = fit?.BoundingModel ?? session.Model;
        List<ValueRow> rows = [];
        foreach ((Quantity quantity, double t) in Reading.Cells(model))
        {
            session.Effort.Cancellation.ThrowIfCancellationRequested();
            rows.Add(new(quantity, t, fit is null ? Estimate.Bare(quantity.Of(model, t)) : quantity.Of(fit, t)));
        }
        if (fit is null)
        {
            session.Emit(ValueTables.Plain.Of(rows, ValueTables.Explain(model, rows)));
            return;
        }
        if (fit.Model is null)
        {
            session.Emit(ValueTables.Bounded.Of(rows, new ValueNotes.OnlyBounds(model.Brief)));
            return;
        }
        List<Note> notes = [new ValueNotes.Fitted(fit.Family.Name, Spelling.Of(fit.Method))];
        if (rows.Exists(row => double.IsFinite(row.Estimate.Value) && IsOpen(row.Estimate)))
            notes.Add(new FitNotes.Unbounded());
        if (rows.Exists(row => double.IsFinite(row.Estimate.Value) && double.IsNaN(row.Estimate.Lower)))
            notes.Add(new ValueNotes.MissingBounds());
        session.Emit(ValueTables.Bounded.Of(rows, notes.Concat(ValueTables.Explain(model, rows))));
    }

    public override string ToString() => Reading.ToString();

    private static bool IsOpen(Estimate estimate) =>
        double.IsInfinity(estimate.Upper) || (estimate.Lower == 0 && estimate.Value > 0);
}

internal sealed record DescribeStatement : Statement
{
    private static readonly Layout<Row> Table = new("properties")
    {
        { "property", row => row.Name },
        { "value", row => row.Value },
    };

    private static readonly Scalar[] Usual =
    [
        Scalar.Mean, Scalar.Variance, Scalar.Median, Scalar.Mode, Scalar.Skewness, Scalar.Kurtosis,
        Scalar.Bowley, Scalar.Moors, Scalar.Shannon,
    ];

    public override void Run(Session session)
    {
        LifetimeModel model = session.Model;
        ValueRow[] scalars =
        [
            .. Usual.Select(one => new ValueRow(new(null, one), double.NaN, Estimate.Bare(one.Of(model)))),
        ];
        Row[] rows =
        [
            .. scalars.Select(scalar => new Row(scalar.Quantity.ToString(), scalar.Estimate.Value)),
            new("hazard_shape", Shapes.Of(model, TimeFunction.Hazard)),
            new("ai_shape", Shapes.Of(model, TimeFunction.AgeingIntensity)),
        ];
        session.Emit(Table.Of(rows, ValueTables.Explain(model, scalars)));
    }

    public override string ToString() => "describe";

    private sealed record Row(string Name, Cell Value);
}
