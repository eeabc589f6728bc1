using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ageing.Numerics.Numbers;

/// <summary>
/// Eight doubles at a time. Where the processor has no 512-bit registers the runtime splits each operation into
/// narrower ones, so every machine adds in the same order.
/// </summary>
internal readonly struct Lanes(Vector512<double> vector) : IReal<Lanes>
{
    public const int Count = 8;

    // log 2 in two parts, of which the first times a small whole number is exact.
    private const double LogTwoHigh = 0.6931471803691238;
    private const double LogTwoLow = 1.9082149292705877e-10;

    private readonly Vector512<double> _vector = vector;

    public bool IsZero => _vector == Vector512<double>.Zero;

    /// <summary>0, 1, …, 7.</summary>
    public static Lanes Indices => new(Vector512<double>.Indices);

    public double this[int lane] => _vector[lane];

    public static implicit operator Lanes(double value) => new(Vector512.Create(value));

    public static Lanes operator +(Lanes a, Lanes b) => new(a._vector + b._vector);

    public static Lanes operator -(Lanes a, Lanes b) => new(a._vector - b._vector);

    public static Lanes operator *(Lanes a, Lanes b) => new(a._vector * b._vector);

    public static Lanes operator /(Lanes a, Lanes b) => new(a._vector / b._vector);

    public static Lanes operator -(Lanes a) => new(-a._vector);

    /// <summary>The first eight values; if there are fewer, the remaining lanes hold the padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes Load(ReadOnlySpan<double> values, double padding = 0)
    {
        if (values.Length >= Count)
            return new(Vector512.Create(values));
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
            _vector.CopyTo(values);
        }
        else if (Avx512F.IsSupported)
        {
            fixed (double* first = &MemoryMarshal.GetReference(values))
                Avx512F.MaskStore(first, Mask(values.Length), _vector);
        }
        else
        {
            StorePart(_vector, values);
        }
    }

    public double Sum() => Vector512.Sum(_vector);

    /// <summary>How many lanes, from the first on, are at least the low end and below the high one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeadingBetween(double low, double high)
    {
        Vector512<double> inside =
            Vector512.GreaterThanOrEqual(_vector, Vector512.Create(low))
            & Vector512.LessThan(_vector, Vector512.Create(high));
        return (int)ulong.TrailingZeroCount(~inside.ExtractMostSignificantBits());
    }

    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) =>
        new(Vector512.MultiplyAddEstimate(a._vector, b._vector, c._vector));

    public static Lanes Abs(Lanes x) => new(Vector512.Abs(x._vector));

    public static Lanes Sqrt(Lanes x) => new(Vector512.Sqrt(x._vector));

    /// <summary>Inlined, unlike Vector512.Exp, whose call makes a loop spill every register that it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        if (!All(Abs(x), below: 708))
            return ExpOfAny(x);

        // Adding 1.5·2⁵² rounds to a whole number and leaves it in the low bits, from where it joins the exponent.
        const double Rounder = 6755399441055744;
        Lanes shifted = MultiplyAdd(x, 1 / LogTwo, Rounder),
            doublings = shifted - Rounder;
        Lanes r = MultiplyAdd(doublings, -LogTwoLow, MultiplyAdd(doublings, -LogTwoHigh, x)),
            square = r * r;
        Lanes even = MultiplyAdd(square, 1.0 / 479001600, 1.0 / 3628800),
            odd = MultiplyAdd(square, 1.0 / 6227020800, 1.0 / 39916800);
        even = MultiplyAdd(MultiplyAdd(even, square, 1.0 / 40320), square, 1.0 / 720);
        odd = MultiplyAdd(MultiplyAdd(odd, square, 1.0 / 362880), square, 1.0 / 5040);
        even = MultiplyAdd(MultiplyAdd(even, square, 1.0 / 24), square, 0.5);
        odd = MultiplyAdd(MultiplyAdd(odd, square, 1.0 / 120), square, 1.0 / 6);
        Lanes series = 1 + MultiplyAdd(MultiplyAdd(odd, r, even), square, r);
        return new((series._vector.AsInt64() + (shifted._vector.AsInt64() << 52)).AsDouble());
    }

    /// <summary>The library's logarithm is not inlined and starts unoptimised, which slows a short study.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static Lanes Log(Lanes x)
    {
        const ulong Smallest = 1UL << 52,
            One = 0x3FF0000000000000,
            RootHalf = 0x3FE6A09E667F3BCD;
        Vector512<ulong> bits = x._vector.AsUInt64();
        if (!Vector512.LessThanAll(bits - Vector512.Create(Smallest), Vector512.Create(2046 * Smallest)))
            return LogOfAny(x);

        // x = 2ᵏ(1 + f) with 1 + f between √½ and √2, and log(1 + f) = 2·atanh(s) with s = f/(2 + f).
        Vector512<ulong> exponent = (bits + Vector512.Create(One - RootHalf)) >>> 52;
        Lanes f = new Lanes((bits - (exponent << 52) + Vector512.Create(One)).AsDouble()) - 1;
        Lanes k = new Lanes((exponent | Vector512.Create(1075 * Smallest)).AsDouble()) - (Smallest + 1023.0);
        Lanes s = f / (2 + f),
            z = s * s,
            w = z * z;
        Lanes odd = MultiplyAdd(MultiplyAdd(MultiplyAdd(w, 2.0 / 19, 2.0 / 15), w, 2.0 / 11), w, 2.0 / 7),
            even = MultiplyAdd(MultiplyAdd(MultiplyAdd(w, 2.0 / 21, 2.0 / 17), w, 2.0 / 13), w, 2.0 / 9);
        Lanes rest = z * MultiplyAdd(MultiplyAdd(even, w, 2.0 / 5), z, MultiplyAdd(odd, w, 2.0 / 3));
        return MultiplyAdd(k, LogTwoHigh, f + MultiplyAdd(s, rest - f, k * LogTwoLow));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Expm1(Lanes x) =>
        All(Abs(x), below: 0.5) ? Expm1NearZero(x) : IfLess(Abs(x), 0.5, Expm1NearZero(x), Exp(x) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1p(Lanes x)
    {
        Lanes sum = 1 + x;
        Lanes correction = (x - (sum - 1)) / sum;
        return Log(sum) + IfLess(Abs(correction), 1, correction, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogRatio(Lanes a, Lanes b)
    {
        Lanes direct = Log(a / b);
        return All(Abs(direct), below: 690) ? direct : IfLess(Abs(direct), 690, direct, Log(a) - Log(b));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes IfLess(Lanes a, Lanes b, Lanes then, Lanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._vector, b._vector), then._vector, otherwise._vector));

    public static Lanes Call(Routine routine, params ReadOnlySpan<Lanes> arguments)
    {
        Span<double> results = stackalloc double[Count];
        Span<double> values = stackalloc double[arguments.Length];
        for (int lane = 0; lane < Count; lane++)
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = arguments[i][lane];
            results[lane] = routine.Evaluate(values);
        }
        return Load(results);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Lanes ExpOfAny(Lanes x) => new(Vector512.Exp(x._vector));

    // Memory outside the mask is never touched.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Mask(int count) =>
        Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble();

    private static bool All(Lanes x, double below) => Vector512.LessThanAll(x._vector, Vector512.Create(below));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes LoadPart(ReadOnlySpan<double> values, double padding)
    {
        Lanes lanes = padding;
        for (int i = 0; i < values.Length; i++)
            lanes = IfLess(Abs(Indices - i), 0.5, values[i], lanes);
        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StorePart(Vector512<double> vector, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = vector[i];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes LogOfAny(Lanes x) => new(Vector512.Log(x._vector));
}
