using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ageing.Numerics.Numbers;

// The elementary functions, each written once for either width of vector.
internal readonly partial struct Lanes
{
    // log 2 in two parts, of which the first times a small whole number is exact.
    private const double LogTwoHigh = 0.6931471803691238;
    private const double LogTwoLow = 1.9082149292705877e-10;

    // The bits of the smallest normal number, of 1, of √½, and of the exponent's field.
    private const long Smallest = 1L << 52;
    private const long One = 0x3FF0000000000000;
    private const long RootHalf = 0x3FE6A09E667F3BCD;
    private const long Exponent = 0x7FF0000000000000;

    /// <summary>Inlined, unlike Vector512.Exp, whose call makes a loop spill every register that it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        if (!All(Abs(x), below: 708))
            return new(ExpOfAny(x._whole));

        // The number of doublings joins the exponent from the low bits.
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
        return AddBits(series, IntoExponent(shifted));
    }

    /// <summary>The library's logarithm is not inlined and starts unoptimised, which slows a short study.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static Lanes Log(Lanes x)
    {
        if (x.LeadingBetween(Bits(Smallest), double.PositiveInfinity) < Count)
            return new(LogOfAny(x._whole));
        Lanes moved = AddBits(x, Bits(One - RootHalf));
        return LogOfParts(moved, Fraction(moved));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Expm1(Lanes x)
    {
        Lanes near = Expm1NearZero(x);
        return All(Abs(x), below: 0.5) ? near : IfLess(Abs(x), 0.5, near, Exp(x) - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1p(Lanes x)
    {
        Lanes sum = 1 + x;
        if (sum.LeadingBetween(Bits(Smallest), 1e300) < Count)
            return new(Log1pOfAny(x._whole));

        // What the sum lost in rounding goes back into the fraction, scaled by 2⁻ᵏ.
        Lanes moved = AddBits(sum, Bits(One - RootHalf));
        Lanes scale = AddBits(ClearBits(Bits(Exponent), moved), Bits(-Smallest));
        return LogOfParts(moved, MultiplyAdd(x - (sum - 1), scale, Fraction(moved)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes LogRatio(Lanes a, Lanes b)
    {
        Lanes direct = Log(a / b);
        return All(Abs(direct), below: 690) ? direct : new(LogRatioOfAny(a._whole, b._whole, direct._whole));
    }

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

    // x = 2ᵏ(1 + f) with 1 + f between √½ and √2. Once the bits of x are moved up by 1 − √½, their exponent is k.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Fraction(Lanes moved) => AddBits(AndBits(moved, Bits(Smallest - 1)), Bits(RootHalf)) - 1;

    // k·log 2 + log(1 + f), where log(1 + f) = 2·atanh(s) with s = f/(2 + f).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LogOfParts(Lanes moved, Lanes f)
    {
        Lanes k = AddBits(OutOfExponent(moved), Bits(1075 * Smallest)) - (Smallest + 1023.0);
        Lanes s = f / (2 + f),
            z = s * s,
            w = z * z;
        Lanes odd = MultiplyAdd(MultiplyAdd(MultiplyAdd(w, 2.0 / 19, 2.0 / 15), w, 2.0 / 11), w, 2.0 / 7),
            even = MultiplyAdd(MultiplyAdd(MultiplyAdd(w, 2.0 / 21, 2.0 / 17), w, 2.0 / 13), w, 2.0 / 9);
        Lanes rest = z * MultiplyAdd(MultiplyAdd(even, w, 2.0 / 5), z, MultiplyAdd(odd, w, 2.0 / 3));
        return MultiplyAdd(k, LogTwoHigh, f + MultiplyAdd(s, rest - f, k * LogTwoLow));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector512<double> Log1pOfAny(Vector512<double> x)
    {
        Lanes sum = 1 + new Lanes(x);
        Lanes correction = (new Lanes(x) - (sum - 1)) / sum;
        return (Log(sum) + IfLess(Abs(correction), 1, correction, 0))._whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Vector512<double> ExpOfAny(Vector512<double> x) => Vector512.Exp(x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector512<double> LogOfAny(Vector512<double> x) => Vector512.Log(x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector512<double> LogRatioOfAny(Vector512<double> a, Vector512<double> b, Vector512<double> near) =>
        IfLess(Abs(new(near)), 690, new(near), Log(new(a)) - Log(new(b)))._whole;

    private static double Bits(long bits) => BitConverter.Int64BitsToDouble(bits);
}
