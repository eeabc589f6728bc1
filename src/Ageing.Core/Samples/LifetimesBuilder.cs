using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ageing;

/// <summary>Collects valid observations in any order. A column takes no memory until a row needs it.</summary>
internal sealed class LifetimesBuilder(int mostRows)
{
    // A positive double orders as its bits do, and its sign bit is spare: shifted out, it makes room for a flag
    // that puts failures before the other observations at the same time.
    private readonly List<ulong> _keys = [];
    private List<double>? _uppers,
        _counts,
        _entries;
    private bool _censored;

    public int Count => _keys.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation row)
    {
        if (Count >= mostRows)
            throw TooMany();
        bool isFailure = row.Kind == ObservationKind.Failure;
        _censored |= !isFailure;

        // In the column of upper ends, 0 marks a plain row and −1 a left-censored one.
        Append(
            ref _uppers,
            row.Kind switch
            {
                ObservationKind.Interval => row.Upper,
                ObservationKind.Left => -1,
                _ => 0,
            },
            0
        );
        Append(ref _counts, row.Count, 1);
        Append(ref _entries, row.Entry, 0);
        _keys.Add(BitConverter.DoubleToUInt64Bits(row.Time) << 1 | (isFailure ? 0UL : 1));
    }

    public Lifetimes Build(string source, IReadOnlyList<string>? notes = null, long skipped = 0)
    {
        if (Count == 0)
            throw new AgeingException("the sample has no observations");
        ulong[] keys = [.. _keys];
        int[]? order = (_uppers ?? _counts ?? _entries) is null ? null : [.. Enumerable.Range(0, Count)];
        RadixSort.Sort(ref keys, ref order);

        double[]? uppers = Sorted(_uppers);
        var times = new double[Count];
        ObservationKind[]? kinds = _censored ? new ObservationKind[Count] : null;
        for (int i = 0; i < keys.Length; i++)
        {
            times[i] = BitConverter.UInt64BitsToDouble(keys[i] >> 1);
            kinds?[i] = (uppers?[i] ?? 0) switch
            {
                > 0 => ObservationKind.Interval,
                < 0 => ObservationKind.Left,
                _ => (ObservationKind)(keys[i] & 1),
            };
        }
        return new(times, kinds, uppers, Sorted(_counts), Sorted(_entries))
        {
            Source = source,
            Notes = notes ?? [],
            Skipped = skipped,
        };

        double[]? Sorted(List<double>? column) => column is null ? null : Array.ConvertAll(order!, row => column[row]);
    }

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
