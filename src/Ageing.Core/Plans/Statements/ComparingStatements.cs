using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Results;

namespace Ageing.Plans.Statements;

internal sealed record CompareStatement(LifetimeModel First, LifetimeModel Second, ValueList<StochasticOrder> Orders)
    : Statement
{
    private static readonly Layout<Row> Table = new("orders")
    {
        { "order", row => row.Order.Name },
        { "relation", row => Sign(row.Verdict.Relation) },
        { "crossing", row => row.Verdict.Crossing },
    };

    public override void Run(Session session)
    {
        List<Row> rows = [];
        List<Note> notes = [];
        foreach (StochasticOrder order in Orders)
        {
            session.Effort.Cancellation.ThrowIfCancellationRequested();
            OrderVerdict verdict = Comparisons.Compare(First, Second, order);
            rows.Add(new(order, verdict));
            notes.Add(new ValueNotes.NumericalVerdicts(verdict.From, verdict.To));
            if (verdict.Relation == Relation.Undefined)
                notes.Add(new ValueNotes.UndefinedOrder(order.Name, order.Function.ToString()));
        }
        session.Emit(Table.Of(rows, notes));
    }

    public override string ToString() => $"compare {First}, {Second} by {string.Join(", ", Orders)}";

    private static string? Sign(Relation relation) =>
        relation switch
        {
            Relation.Smaller => "<=",
            Relation.Larger => ">=",
            Relation.Equal => "=",
            Relation.None => "none",
            _ => null,
        };

    private sealed record Row(StochasticOrder Order, OrderVerdict Verdict);
}

internal sealed record ReliabilityStatement(LifetimeModel Strength, LifetimeModel Stress) : Statement
{
    private static readonly Layout<double> Table = new("values")
    {
        { "function", _ => "reliability" },
        { "t", _ => double.NaN },
        { "value", value => value },
    };

    public override void Run(Session session)
    {
        double value = Comparisons.Reliability(Strength, Stress);
        session.Emit(Table.Of([value], double.IsNaN(value) ? new ValueNotes.UndefinedReliability() : null));
    }

    public override string ToString() => $"reliability strength {Strength} stress {Stress}";
}
