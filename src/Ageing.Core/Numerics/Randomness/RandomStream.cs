using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ageing.Numerics.Randomness;

/// <summary>Names a family of random streams: the script's seed, the statement, and the cell of a study.</summary>
internal readonly record struct StreamAddress(long Seed, int Statement = 0, int Cell = 0)
{
    /// <summary>The address of a script's first statement that draws.</summary>
    public static StreamAddress First(long seed) => new(seed, 1);

    public RandomStream Open(long replicate = 0) => new([Seed, Statement, Cell, replicate]);
}

/// <summary>
/// xoshiro256++ (Blackman and Vigna 2021), started from a SplitMix64 hash of an address. A stream depends on
/// nothing but its address, so neither threads nor the order of work can change a result.
/// </summary>
internal struct RandomStream
{
    private ulong _a,
        _b,
        _c,
        _d;

    public RandomStream(ReadOnlySpan<long> address)
    {
        ulong state = 0;
        foreach (long part in address)
            state = SplitMix(ref state) ^ (ulong)part;
        (_a, _b, _c, _d) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>Uniform strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Draws so many of <see cref="Uniform"/> in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Fill(Span<double> uniforms)
    {
        // A copy can stay in registers.
        RandomStream copy = this;
        foreach (ref double uniform in uniforms)
            uniform = copy.Uniform();
        this = copy;
    }

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1.</summary>
    public long Below(long count) => (long)Math.BigMul(Next(), (ulong)count, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(_a + _d, 23) + _a;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
