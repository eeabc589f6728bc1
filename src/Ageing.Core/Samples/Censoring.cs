namespace Ageing;

/// <summary>How much is seen of a drawn sample: when its test stops, or when its units are looked at.</summary>
public sealed record Censoring
{
    private Censoring() { }

    /// <summary>Every unit runs to failure.</summary>
    public static Censoring None { get; } = new();

    internal double Share { get; private init; }
    internal double Time { get; private init; } = double.PositiveInfinity;

    /// <summary>The failure at which the test stops, if it stops at one.</summary>
    internal int? LastFailure { get; private init; }

    /// <summary>How many survivors are withdrawn at each failure; empty unless the censoring is progressive.</summary>
    internal ValueList<int> Withdrawals { get; private init; } = [];

    /// <summary>The only ages at which units are seen, ascending; empty if they are watched all the time.</summary>
    internal ValueList<double> Inspections { get; private init; } = [];

    /// <summary>
    /// Independent censoring whose hazard is proportional to the model's, so that this share is expected.
    /// </summary>
    /// <exception cref="ArgumentException">The share is not from 0 up to 1.</exception>
    public static Censoring Random(double share) =>
        share is >= 0 and < 1
            ? new() { Share = share }
            : throw new ArgumentException(
                $"the censored share must be at least 0% and below 100%, not {Percent(share)}"
            );

    /// <summary>The test stops at this time.</summary>
    /// <exception cref="ArgumentException">The time is not positive.</exception>
    public static Censoring At(double time) =>
        time > 0
            ? new() { Time = time }
            : throw new ArgumentException($"the censoring time must be greater than 0, not {Exact(time)}");

    /// <summary>The test stops when so many units have failed.</summary>
    /// <exception cref="ArgumentException">The number is not positive.</exception>
    public static Censoring After(int failures) =>
        failures > 0
            ? new() { LastFailure = failures }
            : throw new ArgumentException($"a test must run to at least 1 failure, not {failures}");

    /// <summary>
    /// At each failure, so many of the survivors are withdrawn at random. The last takes all the rest.
    /// </summary>
    /// <exception cref="ArgumentException">There are no numbers, or one is negative.</exception>
    public static Censoring Progressive(params IEnumerable<int> withdrawals)
    {
        ValueList<int> scheme = [.. withdrawals];
        return scheme.Count > 0 && scheme.All(units => units >= 0)
            ? new() { Withdrawals = scheme, LastFailure = scheme.Count }
            : throw new ArgumentException(
                "progressive censoring needs a number to withdraw, 0 or more, at each failure"
            );
    }

    /// <summary>Units are seen only at these ages, so each is left-, interval- or right-censored.</summary>
    /// <exception cref="ArgumentException">There are no ages, or one is not a positive number.</exception>
    public static Censoring InspectedAt(params IEnumerable<double> ages)
    {
        ValueList<double> ascending = [.. ages.Distinct().Order()];
        return ascending.Count > 0 && ascending.All(age => age > 0 && double.IsFinite(age))
            ? new() { Inspections = ascending }
            : throw new ArgumentException("inspections need ages that are greater than 0");
    }

    /// <summary>The clause as a script spells it.</summary>
    public override string ToString() =>
        this switch
        {
            { Share: > 0 } => "censor " + Percent(Share),
            { Time: < double.PositiveInfinity } => "censor at " + Exact(Time),
            { Withdrawals.Count: > 0 } => $"censor progressive [{string.Join(", ", Runs())}]",
            { LastFailure: { } failure } => "censor after " + Exact(failure),
            { Inspections.Count: > 0 } => "inspect at " + string.Join(", ", Inspections.Select(Exact)),
            _ => "",
        };

    /// <summary>Why a sample of this size cannot be censored so; null if it can.</summary>
    internal string? Objection(int size)
    {
        long withdrawn = Withdrawals.Sum(units => (long)units);
        if (Withdrawals.Count > 0 && Withdrawals.Count + withdrawn != size)
        {
            return $"{Counted(Withdrawals.Count, "failure")} and {Grouped(withdrawn)} withdrawn make "
                + $"{Grouped(Withdrawals.Count + withdrawn)} units, but the sample has {Grouped(size)}";
        }
        return LastFailure > size
            ? $"a sample of {Grouped(size)} cannot have {Counted(LastFailure.Value, "failure")}"
            : null;
    }

    /// <summary>How many of the survivors of a failure are withdrawn then. Failures count from 0.</summary>
    internal int WithdrawnAt(int failure, int survivors)
    {
        if (failure + 1 == LastFailure)
            return survivors;
        return Withdrawals.Count > 0 ? Withdrawals[failure] : 0;
    }

    private IEnumerable<string> Runs()
    {
        for (int first = 0, end = 1; first < Withdrawals.Count; first = end++)
        {
            while (end < Withdrawals.Count && Withdrawals[end] == Withdrawals[first])
                end++;
            yield return Exact(Withdrawals[first]) + (end - first > 1 ? " x " + Exact(end - first) : "");
        }
    }
}
