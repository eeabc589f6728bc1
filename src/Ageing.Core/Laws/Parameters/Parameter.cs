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
    bool IncludesLow = false,
    bool IncludesHigh = false
)
{
    public static Parameter Shape(string name) => new(name, Unit.None);

    public static Parameter Scale(string name) => new(name, Unit.Time);

    public static Parameter Rate(string name) => new(name, Unit.Rate);

    public static Parameter Free(string name, Unit unit = Unit.None) => new(name, unit, double.NegativeInfinity);

    public Parameter OrZero() => this with { IncludesLow = true };

    /// <summary>Whether it can be any number.</summary>
    public bool IsUnbounded => double.IsInfinity(Low) && double.IsInfinity(High);

    public string Rule
    {
        get
        {
            string above = (IncludesLow ? "at least " : "greater than ") + Exact(Low);
            string below = (IncludesHigh ? "at most " : "less than ") + Exact(High);
            return (double.IsFinite(Low), double.IsFinite(High)) switch
            {
                (true, true) when IncludesLow && IncludesHigh => $"between {Exact(Low)} and {Exact(High)}",
                (true, true) => $"{above} and {below}",
                (true, false) => above,
                (false, true) => below,
                _ => "a finite number",
            };
        }
    }

    /// <summary>An unremarkable value within the range.</summary>
    public double Middling =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => (Low + High) / 2,
            (true, false) => Low + 1,
            (false, true) => High - 1,
            _ => 0.5,
        };

    public bool Allows(double value) =>
        (value > Low || (IncludesLow && value == Low)) && (value < High || (IncludesHigh && value == High));

    /// <summary>A value moved along the parameter's own scale: a logit between two ends, a log above one.</summary>
    public T Moved<T>(T value, T distance)
        where T : IReal<T>
    {
        if (double.IsInfinity(Low))
            return double.IsInfinity(High) ? value + distance : High - (High - value) * Exp(-distance);
        if (double.IsInfinity(High))
            return Low + (value - Low) * Exp(distance);
        return Low + (High - Low) * (value - Low) / (value - Low + (High - value) * Exp(-distance));
    }

    /// <inheritdoc cref="Moved{T}"/>
    public double Moved(double value, double distance) => distance == 0 ? value : Moved<Real>(value, distance);

    /// <summary>Where a value lies on that scale.</summary>
    public double Position(double value) =>
        IsUnbounded
            ? value
            : (double.IsInfinity(Low) ? 0 : Log(value - Low)) - (double.IsInfinity(High) ? 0 : Log(High - value));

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
