using Ageing.Notes;
using Ageing.Results;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

/// <summary>A quantity read off a model, at a time if it needs one.</summary>
internal sealed record ValueRow(Quantity Quantity, double Time, Estimate Estimate, LifetimeModel? Model = null);

internal sealed record PropertyRow(string Name, Cell Value);

/// <summary>The tables of what is read off a model.</summary>
internal static class ValueTables
{
    public static Layout<ValueRow> Plain { get; } = new("values")
    {
        { "function", row => row.Quantity.ToString() },
        { "t", row => row.Time },
        { "value", row => row.Estimate.Value },
    };

    public static Layout<ValueRow> Bounded { get; } = new("values", Plain)
    {
        { "lower", row => row.Estimate.Lower },
        { "upper", row => row.Estimate.Upper },
    };

    public static Layout<ValueRow> OfModels { get; } =
        new("values", Plain) { { "model", row => row.Model!.ToString() } };

    public static Layout<PropertyRow> Properties { get; } = new("properties")
    {
        { "property", row => row.Name },
        { "value", row => row.Value },
    };

    /// <summary>One note for each quantity and reason, on the values that are not finite.</summary>
    public static IEnumerable<Note> Explain(LifetimeModel model, IEnumerable<ValueRow> rows) =>
        from row in rows
        let value = row.Estimate.Value
        where !double.IsFinite(value)
        let reason = row.Quantity.Explain(model, row.Time, value)
        group row.Time by (row.Quantity, IsUndefined: double.IsNaN(value), Reason: reason) into alike
        let times = new ValueList<double>(alike.Where(t => !double.IsNaN(t)))
        select new ValueNotes.NotFinite(alike.Key.Quantity.ToString(), alike.Key.IsUndefined, times, alike.Key.Reason);
}
