using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ageing.Numerics.Numbers;

/// <summary>
/// Eight doubles at a time, so that every machine adds in the same order: one vector, or two halves where the processor
/// has no 512-bit registers. The runtime can split a vector itself, but through so many calls that it gives up inlining
/// them. The test of the processor is a constant only where it is written out, so each operation has its own.
/// </summary>
[StructLayout(LayoutKind.Explicit)]
internal readonly partial struct Lanes : IReal<Lanes>
{
    public const int Count = 8;

    /// <summary>The bits of all the lanes.</summary>
    public const int Every = (1 << Count) - 1;

    [FieldOffset(0)]
    private readonly Vector512<double> _whole;

    [FieldOffset(0)]
    private readonly Vector256<double> _low;

    [FieldOffset(32)]
    private readonly Vector256<double> _high;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes(Vector512<double> whole)
    {
        Unsafe.SkipInit(out this);
        _whole = whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes(Vector256<double> low, Vector256<double> high)
    {
        Unsafe.SkipInit(out this);
        _low = low;
        _high = high;
    }

    /// <summary>0, 1, …, 7.</summary>
    public static Lanes Indices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Avx512F.IsSupported
                ? new(Vector512<double>.Indices)
                : new(Vector256<double>.Indices, Vector256.Create(4.0, 5, 6, 7));
    }

    public bool IsZero => _whole == Vector512<double>.Zero;

    public double this[int lane] => _whole[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes(double value) =>
        Avx512F.IsSupported ? new(Vector512.Create(value)) : new(Vector256.Create(value), Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) =>
        Avx512F.IsSupported ? new(a._whole + b._whole) : new(a._low + b._low, a._high + b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) =>
        Avx512F.IsSupported ? new(a._whole - b._whole) : new(a._low - b._low, a._high - b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) =>
        Avx512F.IsSupported ? new(a._whole * b._whole) : new(a._low * b._low, a._high * b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator /(Lanes a, Lanes b) =>
        Avx512F.IsSupported ? new(a._whole / b._whole) : new(a._low / b._low, a._high / b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a) => Avx512F.IsSupported ? new(-a._whole) : new(-a._low, -a._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) =>
        Avx512F.IsSupported
            ? new(Vector512.MultiplyAddEstimate(a._whole, b._whole, c._whole))
            : new(
                Vector256.MultiplyAddEstimate(a._low, b._low, c._low),
                Vector256.MultiplyAddEstimate(a._high, b._high, c._high)
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Abs(Lanes x) =>
        Avx512F.IsSupported ? new(Vector512.Abs(x._whole)) : new(Vector256.Abs(x._low), Vector256.Abs(x._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Sqrt(Lanes x) =>
        Avx512F.IsSupported ? new(Vector512.Sqrt(x._whole)) : new(Vector256.Sqrt(x._low), Vector256.Sqrt(x._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes IfLess(Lanes a, Lanes b, Lanes then, Lanes otherwise) =>
        Avx512F.IsSupported
            ? new(Vector512.ConditionalSelect(Vector512.LessThan(a._whole, b._whole), then._whole, otherwise._whole))
            : new(
                Vector256.ConditionalSelect(Vector256.LessThan(a._low, b._low), then._low, otherwise._low),
                Vector256.ConditionalSelect(Vector256.LessThan(a._high, b._high), then._high, otherwise._high)
            );

    /// <summary>The first eight values; if there are fewer, the remaining lanes hold the padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes Load(ReadOnlySpan<double> values, double padding = 0)
    {
        if (values.Length >= Count)
            return Unsafe.ReadUnaligned<Lanes>(ref Unsafe.As<double, byte>(ref MemoryMarshal.GetReference(values)));
        if (!Avx512F.IsSupported)
            return LoadPart(values, padding);
        fixed (double* first = &MemoryMarshal.GetReference(values))
            return new(Avx512F.MaskLoad(first, Mask(values.Length), Vector512.Create(padding)));
    }

    /// <summary>Writes as many lanes as fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Store(Span<double> values)
    {
        if (values.Length >= Count)
        {
            Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref MemoryMarshal.GetReference(values)), this);
        }
        else if (Avx512F.IsSupported)
        {
            fixed (double* first = &MemoryMarshal.GetReference(values))
                Avx512F.MaskStore(first, Mask(values.Length), _whole);
        }
        else
        {
            StorePart(this, values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Avx512F.IsSupported ? Vector512.Sum(_whole) : Vector256.Sum(_low) + Vector256.Sum(_high);

    /// <summary>How many lanes, from the first on, are at least the low end and below the high one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeadingBetween(double low, double high) =>
        int.TrailingZeroCount(~(WhichLess(this, high) & ~WhichLess(this, low)));

    /// <summary>A bit for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WhichLess(Lanes a, Lanes b) =>
        Avx512F.IsSupported
            ? (int)Vector512.LessThan(a._whole, b._whole).ExtractMostSignificantBits()
            : (int)Vector256.LessThan(a._low, b._low).ExtractMostSignificantBits()
                | ((int)Vector256.LessThan(a._high, b._high).ExtractMostSignificantBits() << 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool All(Lanes x, double below) =>
        Avx512F.IsSupported
            ? Vector512.LessThanAll(x._whole, Vector512.Create(below))
            : WhichLess(x, below) == Every;

    // The next five take each lane's bits as a whole number.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes AddBits(Lanes a, Lanes b) =>
        Avx512F.IsSupported
            ? new((a._whole.AsInt64() + b._whole.AsInt64()).AsDouble())
            : new((a._low.AsInt64() + b._low.AsInt64()).AsDouble(), (a._high.AsInt64() + b._high.AsInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes AndBits(Lanes a, Lanes b) =>
        Avx512F.IsSupported ? new(a._whole & b._whole) : new(a._low & b._low, a._high & b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ClearBits(Lanes a, Lanes b) =>
        Avx512F.IsSupported ? new(a._whole & ~b._whole) : new(a._low & ~b._low, a._high & ~b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes IntoExponent(Lanes x) =>
        Avx512F.IsSupported ? new(x._whole << 52) : new(x._low << 52, x._high << 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes OutOfExponent(Lanes x) =>
        Avx512F.IsSupported ? new(x._whole >>> 52) : new(x._low >>> 52, x._high >>> 52);

    // Memory outside the mask is never touched.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Mask(int count) =>
        Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe Lanes LoadPart(ReadOnlySpan<double> values, double padding)
    {
        if (Avx.IsSupported)
        {
            // The mask is in the signs.
            Lanes mask = Indices - values.Length;
            fixed (double* first = &MemoryMarshal.GetReference(values))
            {
                var loaded = new Lanes(Avx.MaskLoad(first, mask._low), Avx.MaskLoad(first + 4, mask._high));
                return IfLess(mask, 0, loaded, padding);
            }
        }
        Lanes lanes = padding;
        values.CopyTo(MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref lanes)));
        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void StorePart(Lanes lanes, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = Unsafe.Add(ref Unsafe.As<Lanes, double>(ref lanes), i);
    }
}
