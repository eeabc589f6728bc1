using Ageing.Numerics.Ordering;
using Ageing.Numerics.Randomness;

namespace Ageing.Samples;

/// <summary>Samples made from a sample.</summary>
internal static class Resampling
{
    /// <summary>About so many evenly spaced rows of each kind, counted so that each kind keeps its units.</summary>
    public static Lifetimes Thinned(Lifetimes sample, int rows)
    {
        if (sample.Count <= rows)
            return sample;
        var counts = new double[sample.Count];
        foreach (IGrouping<ObservationKind, int> kind in Enumerable.Range(0, sample.Count).GroupBy(sample.KindAt))
        {
            double units = kind.Sum(sample.CountAt);
            double stride = Math.Ceiling(units / rows);
            double seen = 0;
            double taken = 0;
            foreach (int i in kind)
            {
                // The first and last rows of a kind always stay: they bound a threshold and the end of a life.
                seen += sample.CountAt(i);
                double due = seen == units ? units : Math.Clamp(stride * Math.Round(seen / stride), 1, units - 1);
                counts[i] = due - taken;
                taken = due;
            }
        }
        return sample.Recounted(counts);
    }

    /// <summary>
    /// Makes bootstrap resamples: as many units, drawn with replacement, each with its own censoring.
    /// </summary>
    public static Func<RandomStream, Lifetimes> Bootstrap(Lifetimes sample)
    {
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
}
