namespace Ageing.Laws.Parameters;

/// <summary>How a parameter changes when times are multiplied by a constant.</summary>
internal enum Unit
{
    None,
    Time,
    Rate,
    TimeSquared,
    LogTime,
    Threshold,
    Unknown,
}

/// <summary>A family's parameter, and the interval in which it must lie.</summary>
internal sealed record Parameter(
    string Name,
    Unit Unit,
    double Low = 0,
    double High = double.PositiveInfinity,
    bool IncludesEnds = false
)
{
    public static Parameter Shape(string name) => new(name, Unit.None);

    public static Parameter Scale(string name) => new(name, Unit.Time);

    public static Parameter Rate(string name) => new(name, Unit.Rate);

    public static Parameter Free(string name, Unit unit = Unit.None) => new(name, unit, double.NegativeInfinity);

    public Parameter OrZero() => this with { IncludesEnds = true };

    public string Rule =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => $"between {Exact(Low)} and {Exact(High)}",
            (true, false) => (IncludesEnds ? "at least " : "greater than ") + Exact(Low),
            _ => "a finite number",
        };

    /// <summary>An unremarkable value within the range.</summary>
    public double Middling =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => (Low + High) / 2,
            (true, false) => Low + 1,
            _ => 0.5,
        };

    public bool Allows(double value) =>
        double.IsFinite(value) && (IncludesEnds ? value >= Low && value <= High : value > Low && value < High);

    /// <summary>A value moved along the parameter's own scale: a logit between two ends, a log above one.</summary>
    public T Moved<T>(T value, T distance)
        where T : IReal<T>
    {
        if (double.IsInfinity(Low))
            return value + distance;
        if (double.IsInfinity(High))
            return Low + (value - Low) * Exp(distance);
        return Low + (High - Low) * (value - Low) / (value - Low + (High - value) * Exp(-distance));
    }

    /// <inheritdoc cref="Moved{T}"/>
    public double Moved(double value, double distance) => distance == 0 ? value : Moved<Real>(value, distance);

    /// <summary>Where a value lies on that scale.</summary>
    public double Position(double value) =>
        double.IsInfinity(Low) ? value : Log(value - Low) - (double.IsInfinity(High) ? 0 : Log(High - value));

    /// <summary>The value that describes the same law when every time is multiplied by a factor.</summary>
    public double Rescale(double value, double factor) =>
        Unit switch
        {
            Unit.Time or Unit.Threshold => value * factor,
            Unit.Rate => value / factor,
            Unit.TimeSquared => value * factor * factor,
            Unit.LogTime => value + Log(factor),
            _ => value,
        };
}
