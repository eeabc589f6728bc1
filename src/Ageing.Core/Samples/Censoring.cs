namespace Ageing;

/// <summary>How a drawn sample is right-censored.</summary>
public sealed record Censoring
{
    private Censoring(double share, double time) => (Share, Time) = (share, time);

    /// <summary>Every unit runs to failure.</summary>
    public static Censoring None { get; } = new(0, double.PositiveInfinity);

    internal double Share { get; }
    internal double Time { get; }

    /// <summary>
    /// Independent censoring whose hazard is proportional to the model's, so that this share is expected.
    /// </summary>
    /// <exception cref="ArgumentException">The share is not from 0 up to 1.</exception>
    public static Censoring Random(double share) =>
        share is >= 0 and < 1
            ? new(share, double.PositiveInfinity)
            : throw new ArgumentException(
                $"the censored share must be at least 0% and below 100%, not {Percent(share)}"
            );

    /// <summary>The test stops at this time.</summary>
    /// <exception cref="ArgumentException">The time is not positive.</exception>
    public static Censoring At(double time) =>
        time > 0
            ? new(0, time)
            : throw new ArgumentException($"the censoring time must be greater than 0, not {Exact(time)}");

    /// <summary>The clause as a script spells it.</summary>
    public override string ToString() =>
        Share > 0 ? "censor " + Percent(Share)
        : double.IsFinite(Time) ? "censor at " + Exact(Time)
        : "";
}
