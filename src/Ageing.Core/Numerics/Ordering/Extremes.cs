using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ageing.Numerics.Ordering;

/// <summary>The range of many numbers. LINQ's Min and Max take doubles one at a time.</summary>
internal static class Extremes
{
    /// <summary>Both are NaN if any number is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Least, double Most) Of(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        (Vector<double> low, Vector<double> high) = (new(values[0]), new(values[0]));
        foreach (Vector<double> vector in vectors)
            (low, high) = (Vector.Min(low, vector), Vector.Max(high, vector));
        (double least, double most) = (low[0], high[0]);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
            (least, most) = (Math.Min(least, low[lane]), Math.Max(most, high[lane]));
        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        return (least, most);
    }
}
