namespace Ageing;

/// <summary>Samples made from a sample.</summary>
internal static class Resampling
{
    /// <summary>About so many evenly spaced rows of each kind, counted so that each kind keeps its units.</summary>
    public static Lifetimes Thinned(Lifetimes sample, int rows)
    {
        if (sample.Count <= rows)
            return sample;
        var counts = new double[sample.Count];
        double[] seen = new double[4],
            taken = new double[4];
        for (int i = 0; i < counts.Length; i++)
        {
            // The first and last rows of a kind always stay: they bound a threshold and the end of a life.
            int kind = (int)sample.KindAt(i);
            double units = sample.UnitsOf((ObservationKind)kind),
                stride = Math.Ceiling(units / rows);
            seen[kind] += sample.CountAt(i);
            double due = seen[kind] == units ? units : Math.Max(1, stride * Math.Round(seen[kind] / stride));
            counts[i] = Math.Max(Math.Min(due, units - (seen[kind] == units ? 0 : 1)) - taken[kind], 0);
            taken[kind] += counts[i];
        }
        return sample.Recounted(counts);
    }

    /// <summary>
    /// Makes bootstrap resamples: as many units, drawn with replacement, each with its own censoring.
    /// </summary>
    public static Func<RandomStream, Lifetimes> Bootstrap(Lifetimes sample)
    {
        double total = 0;
        double[]? cumulative = sample.Counts is null ? null : Array.ConvertAll(sample.Counts, count => total += count);
        var counts = new double[sample.Count];
        return random =>
        {
            Array.Clear(counts);
            for (long i = 0, units = (long)sample.Units; i < units; i++)
                counts[
                    cumulative is null ? random.Below(units) : Search.CountAtMost(cumulative, random.Below(units))
                ]++;
            return sample.Recounted(counts);
        };
    }

    /// <summary>R's type 7 quantile of ascending values.</summary>
    public static double Quantile(ReadOnlySpan<double> ascending, double p)
    {
        double position = p * (ascending.Length - 1);
        int below = (int)position;
        return position == below || ascending[below] == ascending[below + 1]
            ? ascending[below]
            : ascending[below] + (position - below) * (ascending[below + 1] - ascending[below]);
    }
}
