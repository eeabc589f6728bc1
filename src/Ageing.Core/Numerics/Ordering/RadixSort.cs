using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ageing.Numerics.Ordering;

/// <summary>
/// A stable sort of 64-bit keys in linear time. One pass over memory deals them into buckets by their leading bits, and
/// each bucket is then sorted in the same way within the cache.
/// </summary>
internal static class RadixSort
{
    // The bits that choose a bucket: few enough for each to keep a line of the cache, unless all fit in it.
    private const int WideBits = 11;
    private const int MostBits = 16;

    // Below this, clearing the buckets takes longer than sorting by insertion.
    private const int FewestForRadix = 24;

    /// <summary>Writes the keys in ascending order and, if there is room, the position from which each came.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(ReadOnlySpan<ulong> keys, Span<ulong> sorted, Span<int> order) =>
        Deal(keys, [], sorted, order);

    /// <summary>The position from which each key comes, in their ascending order.</summary>
    public static int[] Order(ReadOnlySpan<ulong> keys)
    {
        int[] order = GC.AllocateUninitializedArray<int>(keys.Length);
        Sort(keys, GC.AllocateUninitializedArray<ulong>(keys.Length), order);
        return order;
    }

    // No places stand for 0, 1, 2, ….
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Deal(ReadOnlySpan<ulong> keys, ReadOnlySpan<int> places, Span<ulong> sorted, Span<int> order)
    {
        (ulong least, ulong most) = (ulong.MaxValue, 0);
        foreach (ulong key in keys)
            (least, most) = (Math.Min(least, key), Math.Max(most, key));
        int bits = BitOperations.Log2((uint)keys.Length) + 1;
        bits = bits > MostBits ? WideBits : bits;
        int shift = Math.Max(BitOperations.Log2(most - least) + 1 - bits, 0);

        int[] rented = ArrayPool<int>.Shared.Rent(1 << bits);
        Span<int> ends = rented.AsSpan(0, 1 << bits);
        ends.Clear();
        foreach (ulong key in keys)
            ends[(int)((key - least) >> shift)]++;
        int largest = 0;
        for (int bucket = 0, total = 0; bucket < ends.Length; bucket++)
            (largest, ends[bucket], total) = (Math.Max(largest, ends[bucket]), total, total + ends[bucket]);
        for (int i = 0; i < keys.Length; i++)
        {
            int at = ends[(int)((keys[i] - least) >> shift)]++;
            sorted[at] = keys[i];
            if (!order.IsEmpty)
                order[at] = places.IsEmpty ? i : places[i];
        }
        if (shift > 0 && largest >= FewestForRadix)
            DealAgain(ends, largest, sorted, order);
        else if (shift > 0)
            Insert(sorted, order);
        ArrayPool<int>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DealAgain(ReadOnlySpan<int> ends, int largest, Span<ulong> sorted, Span<int> order)
    {
        ulong[] keys = GC.AllocateUninitializedArray<ulong>(largest);
        int[] places = GC.AllocateUninitializedArray<int>(order.IsEmpty ? 0 : largest);
        int start = 0;
        foreach (int end in ends)
        {
            if (end - start > 1)
            {
                Span<ulong> bucket = sorted[start..end];
                Span<int> own = order.IsEmpty ? [] : order[start..end];
                if (bucket.Length < FewestForRadix)
                {
                    Insert(bucket, own);
                }
                else
                {
                    bucket.CopyTo(keys);
                    own.CopyTo(places);
                    Deal(keys.AsSpan(0, bucket.Length), places.AsSpan(0, own.Length), bucket, own);
                }
            }
            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Insert(Span<ulong> keys, Span<int> order)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            ulong key = keys[i];
            int at = i;
            for (; at > 0 && keys[at - 1] > key; at--)
                keys[at] = keys[at - 1];
            keys[at] = key;
            if (order.IsEmpty)
                continue;
            int place = order[i];
            for (int k = i; k > at; k--)
                order[k] = order[k - 1];
            order[at] = place;
        }
    }
}
