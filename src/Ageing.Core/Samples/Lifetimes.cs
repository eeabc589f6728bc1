using System.Collections;

namespace Ageing;

/// <summary>
/// A sample of lifetimes, in ascending order: censored, counted and truncated. Immutable and thread-safe.
/// </summary>
public sealed class Lifetimes : IReadOnlyList<Observation>
{
    private readonly double[] _units = new double[4];
    private ProductLimit? _productLimit;

    /// <summary>Takes sorted columns. A column that is null holds its default in every row.</summary>
    internal Lifetimes(
        double[] times,
        ObservationKind[]? kinds = null,
        double[]? uppers = null,
        double[]? counts = null,
        double[]? entries = null
    )
    {
        (Times, Kinds, Uppers, Counts, Entries) = (times, kinds, uppers, counts, entries);
        if (kinds is null && counts is null)
            _units[0] = times.Length;
        for (int i = 0; i < times.Length && (kinds is not null || counts is not null); i++)
            _units[(int)KindAt(i)] += CountAt(i);
        Units = _units[0] + _units[1] + _units[2] + _units[3];
    }

    /// <summary>The number of rows.</summary>
    public int Count => Times.Length;

    /// <summary>The number of units, which is larger than the number of rows if some are counted.</summary>
    public double Units { get; }

    /// <summary>The number of units whose failure time is known exactly.</summary>
    public double Failures => _units[0];

    /// <summary>Where the sample came from.</summary>
    public string Source { get; internal init; } = "memory";

    /// <summary>How a file was read: which columns were taken, what each code meant, and what was left out.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal long Skipped { get; init; }
    internal double[] Times { get; }
    internal ObservationKind[]? Kinds { get; }
    internal double[]? Uppers { get; }
    internal double[]? Counts { get; }
    internal double[]? Entries { get; }

    /// <summary>The units known to have failed, whether or not the time is exact.</summary>
    internal double Events => Units - UnitsOf(ObservationKind.Right);
    internal bool IsComplete => Failures == Units && Entries is null;
    internal bool HasIntervals => Events > Failures;
    internal double Latest => Math.Max(Times[^1], Uppers?.Max() ?? 0);

    /// <summary>Kaplan–Meier's estimate. It applies only where there are no intervals.</summary>
    internal ProductLimit ProductLimit => _productLimit ??= new(this);

    /// <summary>A row.</summary>
    public Observation this[int index] =>
        new(
            KindAt(index),
            Times[index],
            KindAt(index) == ObservationKind.Interval ? Uppers![index] : double.NaN,
            CountAt(index),
            Entries?[index] ?? 0
        );

    /// <summary>A sample of exact failure times.</summary>
    /// <exception cref="AgeingException">There are none, or one is not a positive number.</exception>
    public static Lifetimes Of(params IEnumerable<double> failureTimes) => Of(failureTimes.Select(Observation.Failure));

    /// <summary>A sample of any observations, in any order.</summary>
    /// <exception cref="AgeingException">There are none, or one is impossible.</exception>
    public static Lifetimes Of(params IEnumerable<Observation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var builder = new LifetimesBuilder(Limits.MostRows);
        foreach (Observation observation in observations)
        {
            if (observation.Objection is { } objection)
                throw new AgeingException($"observation {builder.Count + 1}: {objection}");
            builder.Add(observation);
        }
        return builder.Build("memory");
    }

    /// <inheritdoc/>
    public IEnumerator<Observation> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal double UnitsOf(ObservationKind kind) => _units[(int)kind];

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

    /// <summary>The same rows with other counts, less those whose count is zero.</summary>
    internal Lifetimes Recounted(double[] counts)
    {
        int kept = 0;
        foreach (double count in counts)
            kept += count > 0 ? 1 : 0;
        return new(Keep(Times)!, Keep(Kinds), Keep(Uppers), Keep(counts), Keep(Entries));

        T[]? Keep<T>(T[]? column)
        {
            T[]? result = column is null ? null : new T[kept];
            for (int i = 0, next = 0; result is not null && next < kept; i++)
            {
                result[next] = column![i];
                next += counts[i] > 0 ? 1 : 0;
            }
            return result;
        }
    }
}
