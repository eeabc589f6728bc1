using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// Sums over many rows, in blocks that fit the cache. The blocks are fixed, so threads change no digit.
/// </summary>
internal static class Blocks
{
    public const int Rows = 512;

    // So many blocks make one job for a thread.
    private const int InJob = 32;

    /// <summary>Adds a block of rows to the sums.</summary>
    public delegate void Worker(int first, int count, double[] sums);

    /// <param name="rows">How many rows there are.</param>
    /// <param name="sums">How many sums.</param>
    /// <param name="effort">The threads.</param>
    /// <param name="newWorker">Makes one thread's worker.</param>
    public static double[] Sum(int rows, int sums, Effort effort, Func<Worker> newWorker)
    {
        var totals = new double[sums];
        int jobs = (rows + InJob * Rows - 1) / (InJob * Rows);
        if (jobs <= 1)
            return Run(newWorker(), 0, 1);
        effort.For(rows).Repeat(jobs, NewJobs, part => Add(1, part, totals));
        return totals;

        Func<int, int, double[]> NewJobs()
        {
            Worker worker = newWorker();
            return (first, end) => Run(worker, first, end);
        }

        double[] Run(Worker worker, int firstJob, int endJob)
        {
            var part = new double[sums];
            int end = (int)Math.Min((long)endJob * InJob * Rows, rows);
            for (int first = firstJob * InJob * Rows; first < end; first += Rows)
                worker(first, Math.Min(Rows, end - first), part);
            return part;
        }
    }

    /// <summary>Σ a·b, over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Lanes> left = MemoryMarshal.Cast<double, Lanes>(a);
        ReadOnlySpan<Lanes> right = MemoryMarshal.Cast<double, Lanes>(b)[..left.Length];
        (Lanes even, Lanes odd) = (0, 0);
        int pairs = left.Length & ~1;
        for (int i = 0; i < pairs; i += 2)
        {
            even = Lanes.MultiplyAdd(left[i], right[i], even);
            odd = Lanes.MultiplyAdd(left[i + 1], right[i + 1], odd);
        }
        double sum = (even + odd).Sum();
        for (int i = pairs * Lanes.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds factor·a to a total, over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(double factor, ReadOnlySpan<double> a, Span<double> total)
    {
        ReadOnlySpan<Lanes> added = MemoryMarshal.Cast<double, Lanes>(a);
        Span<Lanes> sums = MemoryMarshal.Cast<double, Lanes>(total);
        for (int i = 0; i < added.Length; i++)
            sums[i] = Lanes.MultiplyAdd(factor, added[i], sums[i]);
        for (int i = added.Length * Lanes.Count; i < a.Length; i++)
            total[i] += factor * a[i];
    }

    /// <summary>Writes a·b, over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> product)
    {
        ReadOnlySpan<Lanes> left = MemoryMarshal.Cast<double, Lanes>(a);
        ReadOnlySpan<Lanes> right = MemoryMarshal.Cast<double, Lanes>(b);
        Span<Lanes> products = MemoryMarshal.Cast<double, Lanes>(product);
        for (int i = 0; i < left.Length; i++)
            products[i] = left[i] * right[i];
        for (int i = left.Length * Lanes.Count; i < a.Length; i++)
            product[i] = a[i] * b[i];
    }
}
