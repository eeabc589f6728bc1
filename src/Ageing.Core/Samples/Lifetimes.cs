using System.Collections;
using System.Runtime.InteropServices;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Ordering;
using Ageing.Samples;

namespace Ageing;

/// <summary>
/// A sample of lifetimes, in ascending order: censored, counted and truncated. Immutable and thread-safe.
/// </summary>
public sealed class Lifetimes : IReadOnlyList<Observation>
{
    /// <summary>Takes sorted columns. A column that is null holds its default in every row.</summary>
    internal Lifetimes(
        double[] times,
        ObservationKind[]? kinds = null,
        double[]? uppers = null,
        double[]? counts = null,
        double[]? entries = null,
        double[]? untils = null
    )
    {
        (Times, Kinds, Uppers, Counts, Entries, Untils) = (times, kinds, uppers, counts, entries, untils);
        if (counts is null)
        {
            ReadOnlySpan<byte> codes = MemoryMarshal.AsBytes(kinds.AsSpan());
            (Units, Failures) = (
                times.Length,
                kinds is null ? times.Length : codes.Count((byte)ObservationKind.Failure)
            );
            (Suspensions, LeftCensored) = (
                codes.Count((byte)ObservationKind.Right),
                codes.Count((byte)ObservationKind.Left)
            );
            return;
        }

        // In the order of ObservationKind.
        Span<double> units = [0, 0, 0, 0];
        for (int i = 0; i < times.Length; i++)
            units[(int)KindAt(i)] += counts[i];
        (Failures, Suspensions, LeftCensored) = (units[0], units[1], units[2]);
        Units = units[0] + units[1] + units[2] + units[3];
    }

    /// <summary>The number of rows.</summary>
    public int Count => Times.Length;

    /// <summary>The number of units, which is larger than the number of rows if some are counted.</summary>
    public double Units { get; }

    /// <summary>The number of units whose failure time is known exactly.</summary>
    public double Failures { get; }

    /// <summary>Where the sample came from.</summary>
    public string Source { get; internal init; } = "memory";

    /// <summary>How a file was read: which columns were taken, what each code meant, and what was left out.</summary>
    public IReadOnlyList<string> Notes => Note.Say(Remarks);

    /// <summary>The notes, as values.</summary>
    internal IReadOnlyList<Note> Remarks { get; init; } = [];

    /// <summary>The columns of which this is a sorted view.</summary>
    internal Dataset Dataset { get; init; } = Dataset.Empty;

    /// <summary>Each row's place in the dataset.</summary>
    internal int[] Rows => field ??= FindRows?.Invoke() ?? [.. Enumerable.Range(0, Count)];

    /// <summary>The sample's rows, in the order in which the dataset has them.</summary>
    internal int[] InDatasetOrder => field ??= Permutations.Ranking(Rows);

    /// <summary>Their places in the dataset, which so ascend.</summary>
    internal int[] RowsInOrder => field ??= Views.Pick(Rows, InDatasetOrder)!;

    internal Func<int[]>? FindRows { private get; init; }

    internal long Skipped { get; init; }
    internal double[] Times { get; }
    internal ObservationKind[]? Kinds { get; }
    internal double[]? Uppers { get; }
    internal double[]? Counts { get; }
    internal double[]? Entries { get; }
    internal double[]? Untils { get; }

    // Units by what is known of them.
    internal double Suspensions { get; }
    internal double LeftCensored { get; }
    internal double IntervalCensored => Events - Failures - LeftCensored;

    /// <summary>The units known to have failed, whether or not the time is exact.</summary>
    internal double Events => Units - Suspensions;
    internal bool IsComplete => Failures == Units && !IsTruncated && !IsRepairLog;
    /// <summary>Whether the rows are the stretches between the repairs of some machines.</summary>
    internal bool IsRepairLog => Dataset.Machines is not null;

    internal bool IsTruncated => Entries is not null || Untils is not null;
    internal bool AreAllEqual => IsComplete && Times[0] == Times[^1];
    internal bool HasIntervals => Events > Failures;
    internal double Latest => Math.Max(Times[^1], Uppers?.Max() ?? 0);

    /// <summary>
    /// Whether every unit was watched from new, and any suspension came at the very time of a failure.
    /// </summary>
    internal bool StopsOnlyAtFailures =>
        !HasIntervals
        && !IsTruncated
        && Enumerable
            .Range(0, Count)
            .All(row => KindAt(row) == ObservationKind.Failure || (row > 0 && Times[row] == Times[row - 1]));

    /// <summary>The time by which some unit is known to have failed; infinite if none has.</summary>
    internal double EarliestFailure
    {
        get
        {
            double earliest = double.PositiveInfinity;
            for (int i = 0; i < Count && Times[i] < earliest; i++)
                earliest = Math.Min(earliest, RangeAt(i).Upper);
            return earliest;
        }
    }

    /// <summary>A rough reading, from which every fit starts.</summary>
    internal Outline Outline => field ??= Outlines.Of(this);

    /// <summary>Kaplan–Meier's estimate. It applies only where there are no intervals.</summary>
    internal ProductLimit ProductLimit => field ??= new(new RiskSets(this));

    /// <summary>The distinct times at which failures were seen, or which bound them, and the units at each.</summary>
    internal RiskSets Marks => field ??= HasIntervals ? new(Of(this.SelectMany(Bounds))) : ProductLimit.RiskSets;

    /// <summary>A row.</summary>
    public Observation this[int index] =>
        new(
            KindAt(index),
            Times[index],
            KindAt(index) == ObservationKind.Interval ? Uppers![index] : double.NaN,
            CountAt(index),
            WindowAt(index).Entry,
            WindowAt(index).Until
        );

    /// <summary>A sample of exact failure times.</summary>
    /// <exception cref="AgeingException">There are none, or one is not a positive number.</exception>
    public static Lifetimes Of(params IEnumerable<double> failureTimes) => Of(failureTimes.Select(Observation.Failure));

    /// <summary>A sample of any observations, in any order.</summary>
    /// <exception cref="AgeingException">There are none, or one is impossible.</exception>
    public static Lifetimes Of(params IEnumerable<Observation> observations) => OfRows(observations);

    /// <summary>A sample of any observations, with columns that have a value for each, in the same order.</summary>
    /// <exception cref="AgeingException">There are none, one is impossible, or a column has another length.</exception>
    public static Lifetimes OfRows(IEnumerable<Observation> observations, params IReadOnlyList<SampleColumn> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(observations);
        var builder = new LifetimesBuilder(Limits.MostRows);
        foreach (Observation observation in observations)
        {
            if (observation.Objection is { } objection)
                throw new AgeingException($"observation {builder.Count + 1}: {objection}");
            builder.Add(observation);
        }
        if (columns.FirstOrDefault(column => column.Count != builder.Count) is { } misfit)
        {
            throw new AgeingException(
                $"the column '{Clipped(misfit.Column.Name)}' has {Counted(misfit.Count, "value")} for "
                    + $"{Counted(builder.Count, "observation")}"
            );
        }
        Column? Only(SampleColumn.Use role) => columns.SingleOrDefault(column => column.Role == role)?.Column;

        var dataset = new Dataset([.. columns.Select(column => column.Column)])
        {
            Modes = Only(SampleColumn.Use.Modes),
            Others =
            [
                .. columns.Where(column => column.Role == SampleColumn.Use.Other).Select(column => column.Column.Name),
            ],
        };
        Lifetimes sample = builder.Build("memory", columns.Count == 0 ? null : dataset);
        return Only(SampleColumn.Use.Machines) is { } machines ? RepairLog.Of(sample, machines, _ => false) : sample;
    }

    /// <inheritdoc/>
    public IEnumerator<Observation> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal ObservationKind KindAt(int row) => Kinds?[row] ?? ObservationKind.Failure;

    internal double CountAt(int row) => Counts?[row] ?? 1;

    /// <summary>A single time for a row: an interval's middle, or half a left-censoring time.</summary>
    internal double TypicalTime(int row) =>
        KindAt(row) switch
        {
            ObservationKind.Interval => (Times[row] + Uppers![row]) / 2,
            ObservationKind.Left => (Times[row] + (Entries?[row] ?? 0)) / 2,
            _ => Times[row],
        };

    internal Window WindowAt(int row) => new(Entries?[row] ?? 0, Untils?[row] ?? double.PositiveInfinity);

    /// <summary>
    /// The ages between which a row's units fail, within their window. They are equal for an exact time.
    /// </summary>
    internal (double Lower, double Upper) RangeAt(int row) =>
        KindAt(row) switch
        {
            ObservationKind.Right => (Times[row], WindowAt(row).Until),
            ObservationKind.Left => (WindowAt(row).Entry, Times[row]),
            ObservationKind.Interval => (Times[row], Uppers![row]),
            _ => (Times[row], Times[row]),
        };

    /// <summary>The first thing in the sample, other than those allowed, that a method may be unable to use.</summary>
    internal Obstacle? FirstObstacle(params ReadOnlySpan<Obstacle> allowed) =>
        this switch
        {
            { IsRepairLog: true } when !allowed.Contains(Obstacle.Repairs) => Obstacle.Repairs,
            { HasIntervals: true } when !allowed.Contains(Obstacle.Intervals) => Obstacle.Intervals,
            { Untils: not null } when !allowed.Contains(Obstacle.RightTruncation) => Obstacle.RightTruncation,
            { Entries: not null } when !allowed.Contains(Obstacle.DelayedEntry) => Obstacle.DelayedEntry,
            { Suspensions: > 0 } when !allowed.Contains(Obstacle.Suspensions) => Obstacle.Suspensions,
            _ => null,
        };

    /// <summary>Whether two samples say the same of the same units, however their rows are counted.</summary>
    internal bool HasSameUnits(Lifetimes other)
    {
        if (ReferenceEquals(this, other) || this.SequenceEqual(other))
            return true;
        if (Units != other.Units || Times[0] != other.Times[0] || Times[^1] != other.Times[^1])
            return false;
        return this.Concat(other.Select(row => row with { Count = -row.Count }))
            .AggregateBy(row => row with { Count = 1 }, 0.0, (balance, row) => balance + row.Count)
            .All(alike => alike.Value == 0);
    }

    private static IEnumerable<Observation> Bounds(Observation row) =>
        from t in (double[])[row.Time, row.Upper]
        where t > 0 && row.Kind != ObservationKind.Right
        select Observation.Failure(t) with { Count = row.Count };
}
