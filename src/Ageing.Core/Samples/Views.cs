using System.Runtime.CompilerServices;

namespace Ageing.Samples;

/// <summary>Samples that are made of another's rows, and that still know their dataset.</summary>
internal static class Views
{
    /// <summary>Some of the rows, given in ascending order, perhaps with other counts or entry ages.</summary>
    public static Lifetimes Take(
        this Lifetimes sample,
        int[] rows,
        double[]? counts = null,
        double[]? entries = null
    ) =>
        new(
            Pick(sample.Times, rows)!,
            Pick(sample.Kinds, rows),
            Pick(sample.Uppers, rows),
            Pick(counts ?? sample.Counts, rows),
            Pick(entries ?? sample.Entries, rows),
            Pick(sample.Untils, rows)
        )
        {
            Source = sample.Source,
            Dataset = sample.Dataset,
            FindRows = () => Pick(sample.Rows, rows)!,
        };

    /// <summary>The same rows with other counts, less those whose count is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lifetimes Recounted(this Lifetimes sample, double[] counts)
    {
        int kept = 0;
        foreach (double count in counts)
            kept += count > 0 ? 1 : 0;
        var rows = new int[kept];
        for (int i = 0, next = 0; next < kept; i++)
        {
            rows[next] = i;
            next += counts[i] > 0 ? 1 : 0;
        }
        return sample.Take(rows, counts);
    }

    /// <summary>The units that are known to have outlived an age, as if they had come under observation then.</summary>
    /// <exception cref="AgeingException">There are none.</exception>
    public static Lifetimes After(this Lifetimes sample, double age)
    {
        int[] rows = [.. Enumerable.Range(0, sample.Count).Where(Outlives)];
        if (rows.Length == 0)
            throw new AgeingException($"no unit was seen to outlive the age {Exact(age)}");
        var entries = new double[sample.Count];
        foreach (int row in rows)
            entries[row] = Math.Max(sample.WindowAt(row).Entry, age);
        return sample.Take(rows, entries: entries);

        bool Outlives(int row) =>
            sample.KindAt(row) is ObservationKind.Failure or ObservationKind.Right
                ? sample.Times[row] > age
                : sample.RangeAt(row).Lower >= age;
    }

    /// <summary>A column's number for each of the sample's rows; null if it holds text.</summary>
    public static double[]? NumbersOf(this Lifetimes sample, string column) =>
        Pick(sample.Dataset[column].Numbers, sample.Rows);

    /// <summary>The cause of a row's failure; null for a suspension, and where none is known.</summary>
    public static string? ModeAt(this Lifetimes sample, int row) =>
        sample.KindAt(row) != ObservationKind.Right
        && sample.Dataset.Modes?.Factor is var (levels, codes)
        && codes[sample.Rows[row]] is not Factor.Missing and var code
            ? levels[code]
            : null;

    /// <summary>A sample for each level of a column, in the file's order. A row with no level is in none.</summary>
    public static List<(string Level, Lifetimes Sample)> SplitBy(this Lifetimes sample, string column)
    {
        (IReadOnlyList<string> levels, int[] codes) = sample.Dataset[column].Factor;
        return
        [
            .. from row in Enumerable.Range(0, sample.Count)
            group row by codes[sample.Rows[row]] into level
            where level.Key != Factor.Missing
            orderby level.Key
            select (levels[level.Key], sample.Take([.. level])),
        ];
    }

    private static T[]? Pick<T>(T[]? column, int[] rows)
    {
        if (column is null)
            return null;
        var picked = new T[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            picked[i] = column[rows[i]];
        return picked;
    }
}
