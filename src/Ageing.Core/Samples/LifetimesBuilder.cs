using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ageing.Notes;
using Ageing.Numerics.Ordering;

namespace Ageing.Samples;

/// <summary>Collects valid observations in any order. A column takes no memory until a row needs it.</summary>
/// <param name="mostRows">The limit.</param>
/// <param name="expectedRows">A guess, which saves growing step by step.</param>
internal sealed class LifetimesBuilder(int mostRows, long expectedRows = 0)
{
    // In the column of upper ends, these stand for the rows that have none.
    private const double Plain = 0;
    private const double LeftCensored = -1;

    // A positive double orders as its bits do, and its sign bit is spare: shifted out, it makes room for a flag
    // that puts failures before the other observations at the same time.
    private readonly List<ulong> _keys = new((int)Math.Min(expectedRows, mostRows));
    private List<double>? _uppers;
    private List<double>? _counts;
    private List<double>? _entries;
    private List<double>? _untils;
    private bool _censored;

    public int Count => _keys.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation row)
    {
        if (Count >= mostRows)
            throw TooMany();
        bool isFailure = row.Kind == ObservationKind.Failure;
        _censored |= !isFailure;
        double upper = row.Kind switch
        {
            ObservationKind.Interval => row.Upper,
            ObservationKind.Left => LeftCensored,
            _ => Plain,
        };
        Append(ref _uppers, upper, usual: Plain);
        Append(ref _counts, row.Count, usual: 1);
        Append(ref _entries, row.Entry, usual: 0);
        Append(ref _untils, row.Until, usual: double.PositiveInfinity);
        _keys.Add(BitConverter.DoubleToUInt64Bits(row.Time) << 1 | (isFailure ? 0UL : 1));
    }

    /// <summary>The times as a column of the dataset, so that a reader need not keep their text too.</summary>
    public Column TimesAs(string name)
    {
        List<ulong> keys = _keys;
        return Column.OfNumbers(name, () => [.. keys.Select(TimeOf)]);
    }

    /// <summary>The sorted sample. Nothing more may be added.</summary>
    /// <param name="source">Where it came from.</param>
    /// <param name="dataset">Its columns, with a row for each observation in the order of adding.</param>
    /// <param name="notes">How it was read.</param>
    /// <param name="skipped">The units that were left out.</param>
    public Lifetimes Build(string source, Dataset? dataset = null, IReadOnlyList<Note>? notes = null, long skipped = 0)
    {
        if (Count == 0)
            throw new AgeingException("the sample has no observations");
        Lifetimes sample = Sorted(source, dataset, notes, skipped);
        Dictionary<double, double> ties = Ties.Among(Ages(sample));
        if (ties.Count == 0)
            return sample;
        for (int row = 0; row < Count; row++)
            Tie(row, ties);
        return Sorted(source, dataset, notes, skipped);
    }

    // Every age that the sample names, ascending.
    private static double[] Ages(Lifetimes sample)
    {
        if (sample.Uppers is null && !sample.IsTruncated)
            return sample.Times;
        double[] ages = [.. sample.Times, .. sample.Uppers ?? [], .. sample.Entries ?? [], .. sample.Untils ?? []];
        Array.Sort(ages);
        return ages;
    }

    // A row whose own ages would run together is left as it is: they were meant to differ.
    private void Tie(int row, Dictionary<double, double> ties)
    {
        double time = TimeOf(_keys[row]);
        double tied = ties.GetValueOrDefault(time, time);
        List<double>?[] others = [_uppers, _entries, _untils];
        if (
            Array.Exists(others, column =>
                column?[row] is { } age && age != time && ties.GetValueOrDefault(age, age) == tied
            )
        )
            return;
        _keys[row] = BitConverter.DoubleToUInt64Bits(tied) << 1 | (_keys[row] & 1);
        foreach (List<double>? column in others)
            column?[row] = ties.GetValueOrDefault(column[row], column[row]);
    }

    private Lifetimes Sorted(string source, Dataset? dataset, IReadOnlyList<Note>? notes, long skipped)
    {
        // Carrying the rows' numbers slows a sort, so a time with a status is sorted again if those are ever wanted.
        bool plain = (_uppers ?? _counts ?? _entries ?? _untils) is null && dataset is not { Columns.Count: > 2 };
        int[]? order = plain ? null : GC.AllocateUninitializedArray<int>(Count);

        // The keys are sorted where the times will be, and turned into them in place.
        double[] times = GC.AllocateUninitializedArray<double>(Count);
        Span<ulong> keys = MemoryMarshal.Cast<double, ulong>(times.AsSpan());
        RadixSort.Sort(CollectionsMarshal.AsSpan(_keys), keys, order);
        ObservationKind[]? kinds = _censored ? new ObservationKind[Count] : null;
        for (int i = 0; i < keys.Length; i++)
        {
            kinds?[i] = (ObservationKind)((keys[i] & 1) * (int)ObservationKind.Right);
            keys[i] >>= 1;
        }
        double[]? uppers = Sorted(_uppers, order);
        for (int i = 0; i < uppers?.Length; i++)
        {
            if (uppers[i] != Plain)
                kinds![i] = uppers[i] == LeftCensored ? ObservationKind.Left : ObservationKind.Interval;
        }
        return new(times, kinds, uppers, Sorted(_counts, order), Sorted(_entries, order), Sorted(_untils, order))
        {
            Source = source,
            Remarks = notes ?? [],
            Skipped = skipped,
            Dataset = dataset ?? Dataset.Empty,
            FindRows = dataset is null ? null : RowFinder(_keys, order),
        };
    }

    private static Func<int[]> RowFinder(List<ulong> keys, int[]? order) =>
        () => order ?? RadixSort.Order(CollectionsMarshal.AsSpan(keys));

    private static double TimeOf(ulong key) => BitConverter.UInt64BitsToDouble(key >> 1);

    private static double[]? Sorted(List<double>? column, int[]? order) =>
        column is null ? null : Array.ConvertAll(order!, row => column[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(ref List<double>? column, double value, double usual)
    {
        if (column is null && value != usual)
            column = Filled(usual);
        column?.Add(value);
    }

    private List<double> Filled(double value)
    {
        List<double> column = [];
        CollectionsMarshal.SetCount(column, Count);
        CollectionsMarshal.AsSpan(column).Fill(value);
        return column;
    }

    private AgeingException TooMany() => new($"the sample has more than the limit of {Grouped(mostRows)} rows");
}
