using System.Runtime.CompilerServices;
using Ageing.Numerics.Ordering;
using Ageing.Numerics.Randomness;

namespace Ageing.Samples;

/// <summary>Samples made from a sample.</summary>
internal static class Resampling
{
    /// <summary>About so many evenly spaced rows of each kind, counted so that each kind keeps its units.</summary>
    public static Lifetimes Thinned(Lifetimes sample, int rows) =>
        sample.Count <= rows ? sample : sample.Recounted(ThinnedCounts(sample, rows));

    /// <summary>The count of every row in such a sample, which is zero for most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] ThinnedCounts(Lifetimes sample, int rows)
    {
        // In the order of ObservationKind.
        double[] units = [sample.Failures, sample.Suspensions, sample.LeftCensored, sample.IntervalCensored];
        double[] strides = Array.ConvertAll(units, all => sample.Count <= rows ? 1 : Math.Ceiling(all / rows));
        var seen = new double[units.Length];
        var taken = new double[units.Length];
        var counts = new double[sample.Count];
        for (int i = 0; i < counts.Length; i++)
        {
            // The first and last rows of a kind always stay: they bound a threshold and the end of a life.
            int kind = (int)sample.KindAt(i);
            seen[kind] += sample.CountAt(i);
            double nearest = strides[kind] * Math.Round(seen[kind] / strides[kind]);
            double due = seen[kind] >= units[kind] ? units[kind] : Math.Clamp(nearest, 1, units[kind] - 1);
            counts[i] = due - taken[kind];
            taken[kind] = due;
        }
        return counts;
    }

    /// <summary>
    /// Makes bootstrap resamples: as many units, drawn with replacement, each with its own censoring.
    /// </summary>
    public static Func<RandomStream, Lifetimes> Bootstrap(Lifetimes sample)
    {
        if (sample.IsRepairLog)
            return OfMachines(sample);
        if (sample.Units > Limits.MostRows)
            throw new AgeingException($"a bootstrap cannot resample more than {Grouped(Limits.MostRows)} units");
        double total = 0;
        double[]? cumulative = sample.Counts is null ? null : Array.ConvertAll(sample.Counts, count => total += count);
        var counts = new double[sample.Count];
        return random =>
        {
            Array.Clear(counts);
            for (long i = 0, units = (long)sample.Units; i < units; i++)
            {
                long unit = random.Below(units);
                counts[cumulative is null ? unit : Ascending.CountAtMost(cumulative, unit)]++;
            }
            return sample.Recounted(counts);
        };
    }

    // The stretches of one machine are not independent, so they stay together.
    private static Func<RandomStream, Lifetimes> OfMachines(Lifetimes log)
    {
        int[][] machines = RepairLog.Machines(log);
        if (machines.Length < 2)
            throw new AgeingException("a bootstrap of a log resamples its machines, and this has only one");
        return random =>
        {
            var counts = new double[log.Count];
            for (int i = 0; i < machines.Length; i++)
                Array.ForEach(machines[random.Below(machines.Length)], row => counts[row] += log.CountAt(row));
            return log.Recounted(counts);
        };
    }
}
