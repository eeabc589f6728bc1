using Ageing.Laws.Properties;
using Ageing.Notes;

namespace Ageing.Studies;

/// <summary>A function of time at some points, or a scalar.</summary>
internal sealed record Quantity(TimeFunction? Function, Scalar? Scalar)
{
    /// <summary>Each quantity at each time; a scalar once, with NaN for its time.</summary>
    public static IEnumerable<(Quantity Quantity, double Time)> Cross(
        IEnumerable<Quantity> quantities,
        double[] times
    ) =>
        quantities.SelectMany(quantity =>
            (quantity.Function is null ? [double.NaN] : times).Select(t => (quantity, t))
        );

    public double Of(LifetimeModel model, double t) => Function?.Of(model, t) ?? Scalar!.Of(model);

    public Estimate Of(Fit fit, double t) => Function is null ? fit.Evaluate(Scalar!) : fit.Evaluate(Function, t);

    public Reason Explain(LifetimeModel model, double t, double value) =>
        Function is null
            ? ScalarValues.Explain(Scalar!, model, value)
            : FunctionValues.Explain(Function, model, t, value);

    public override string ToString() => Function?.ToString() ?? Scalar!.ToString();
}

/// <summary>Quantities to be read off a model.</summary>
internal sealed record Reading(ValueList<Quantity> Quantities, ValueList<PointRange> Points)
{
    public Setting Setting { get; init; } = Setting.None;

    public bool NeedsPoints => Quantities.Any(quantity => quantity.Function is not null);
    public double Rows => Quantities.Sum(quantity => quantity.Function is null ? 1 : Points.Sum(range => range.Count));

    /// <summary>Each quantity at each time, with percentiles taken from the model.</summary>
    public IEnumerable<(Quantity Quantity, double Time)> Cells(LifetimeModel model) =>
        Quantity.Cross(Quantities, NeedsPoints ? PointRange.Resolve(Points, model) : []);

    public override string ToString() =>
        Phrase(
            $"evaluate {string.Join(", ", Quantities)}",
            NeedsPoints ? "at " + PointRange.Print(Points) : null,
            Setting.ToString()
        );
}
