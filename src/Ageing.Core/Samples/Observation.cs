namespace Ageing;

/// <summary>One row of life data: one unit, or several with the same history.</summary>
public readonly record struct Observation
{
    internal Observation(
        ObservationKind kind,
        double time,
        double upper = double.NaN,
        double count = 1,
        double entry = 0,
        double until = double.PositiveInfinity
    ) => (Kind, Time, Upper, Count, Entry, Until) = (kind, time, upper, count, entry, until);

    /// <summary>What the time means.</summary>
    public ObservationKind Kind { get; }

    /// <summary>The time; for an interval, its start.</summary>
    public double Time { get; }

    /// <summary>The end of an interval; NaN for every other kind.</summary>
    public double Upper { get; }

    /// <summary>The number of units: a whole number.</summary>
    public double Count { get; init; }

    /// <summary>The age at which the unit came under observation; 0 if it was watched from new.</summary>
    public double Entry { get; init; }

    /// <summary>
    /// The unit was seen only because it had failed by this age; infinite if it would be seen anyway.
    /// </summary>
    public double Until { get; init; }

    /// <summary>Why this cannot be an observation; null if it can.</summary>
    internal string? Objection =>
        this switch
        {
            _ when !double.IsFinite(Time) || Time < 0 =>
                $"a time must be finite and not negative, but this is {Exact(Time)}",
            { Time: 0, Kind: ObservationKind.Failure } =>
                "a failure cannot happen at time 0; if it came before the first check, give it as an interval from 0",
            { Time: 0 } => "a censoring time must be greater than 0",
            { Kind: ObservationKind.Interval } when !(Upper > Time && double.IsFinite(Upper)) =>
                $"an interval must end after it starts, but this runs from {Exact(Time)} to {Exact(Upper)}",
            _ when !(Count is >= 1 and <= 1e15 && double.IsInteger(Count)) =>
                $"a count must be a whole number from 1 to 1e15, not {Exact(Count)}",
            _ when !(Entry >= 0 && (Entry < Time || (Entry == Time && Kind == ObservationKind.Interval))) =>
                $"the entry age {Exact(Entry)} must lie from 0 up to, but not at, the time {Exact(Time)}",
            _ when !(Until >= Time) || Until < Upper || (Until == Time && Kind == ObservationKind.Right) =>
                $"a unit that is seen only if it fails by {Exact(Until)} cannot outlive that age",
            _ => null,
        };

    /// <summary>A unit that failed at this time.</summary>
    public static Observation Failure(double time) => new(ObservationKind.Failure, time);

    /// <summary>A unit that was still running at this time.</summary>
    public static Observation RightCensored(double time) => new(ObservationKind.Right, time);

    /// <summary>A unit that had failed by this time.</summary>
    public static Observation LeftCensored(double time) => new(ObservationKind.Left, time);

    /// <summary>
    /// A unit that failed between two times. The first may be 0, the second infinite, or the two equal.
    /// </summary>
    public static Observation Between(double lower, double upper) =>
        lower == upper ? Failure(lower)
        : double.IsPositiveInfinity(upper) ? RightCensored(lower)
        : lower == 0 ? LeftCensored(upper)
        : new(ObservationKind.Interval, lower, upper);

    /// <summary>The observation as a script spells it, without its entry age.</summary>
    public override string ToString() =>
        Exact(Time)
        + Kind switch
        {
            ObservationKind.Right => "+",
            ObservationKind.Left => "-",
            ObservationKind.Interval => ".." + Exact(Upper),
            _ => "",
        }
        + (Count == 1 ? "" : " x " + Exact(Count));
}
