using System.Runtime.CompilerServices;
using Ageing.Notes;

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
            Unless(Pick(sample.Kinds, rows), ObservationKind.Failure),
            Pick(sample.Uppers, rows),
            Pick(counts ?? sample.Counts, rows),
            Unless(Pick(entries ?? sample.Entries, rows), 0),
            Unless(Pick(sample.Untils, rows), double.PositiveInfinity)
        )
        {
            Source = sample.Source,
            Dataset = sample.Dataset,
            FindRows = () => Pick(sample.Rows, rows)!,
        };

    /// <summary>
    /// A sample with any number of observations for each of this one's rows, which are taken in order.
    /// </summary>
    public static Lifetimes Rebuilt(
        this Lifetimes sample,
        Func<int, IEnumerable<Observation>> observations,
        Dataset? dataset = null
    )
    {
        var builder = new LifetimesBuilder(int.MaxValue, sample.Count);
        List<int> sources = new(sample.Count);
        for (int row = 0; row < sample.Count; row++)
        {
            foreach (Observation observation in observations(row))
            {
                builder.Add(observation);
                sources.Add(sample.Rows[row]);
            }
        }
        Lifetimes built = builder.Build(sample.Source, dataset ?? sample.Dataset);
        return built.With([], 0, () => Pick([.. sources], built.Rows)!);
    }

    /// <summary>The same rows, with other notes and perhaps other places in the dataset.</summary>
    public static Lifetimes With(
        this Lifetimes sample,
        IReadOnlyList<Note> notes,
        long skipped,
        Func<int[]>? rows = null
    ) =>
        new(sample.Times, sample.Kinds, sample.Uppers, sample.Counts, sample.Entries, sample.Untils)
        {
            Source = sample.Source,
            Dataset = sample.Dataset,
            Remarks = notes,
            Skipped = skipped,
            FindRows = rows ?? (() => sample.Rows),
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

    /// <summary>The rows that meet some conditions; null if none does.</summary>
    public static Lifetimes? Meeting(this Lifetimes sample, IReadOnlyList<Condition> conditions)
    {
        IEnumerable<int> rows = Enumerable.Range(0, sample.Count);
        foreach (Condition condition in conditions)
        {
            Column column = sample.Dataset[condition.Column];
            rows = rows.Where(row =>
                column.Numbers is { } numbers
                    ? numbers[sample.Rows[row]] == condition.Number
                    : column.Factor.Codes[sample.Rows[row]] is not Factor.Missing and var code
                        && Dataset.AreAlike(column.Factor.Levels[code], condition.Text)
            );
        }
        return conditions.Count == 0 ? sample : rows.ToArray() is [_, ..] kept ? sample.Take(kept) : null;
    }

    /// <summary>The note for the rows that were left out, as they have no value in some columns.</summary>
    public static Note Lacking(this Lifetimes sample, ValueList<string> columns, int[] keptRows)
    {
        const int MostNamed = 8;
        HashSet<int> kept = [.. keptRows];
        int[] lost = [.. sample.InDatasetOrder.Where(row => !kept.Contains(sample.Rows[row]))];
        ValueList<string> places =
        [
            .. lost.Take(MostNamed).Select(row => sample.Dataset.Place(sample.Rows[row])).Distinct(),
        ];
        return new RegressionNotes.LeftOut(
            columns,
            lost.Sum(sample.CountAt),
            lost.Length > MostNamed ? lost.Length : 0,
            places
        );
    }

    /// <summary>A row of the dataset, as an error names it.</summary>
    public static string PlaceOf(this Lifetimes sample, int datasetRow) =>
        $"{sample.Source}: {sample.Dataset.Place(datasetRow)}";

    // A column that has its default in every row is dropped, so that a part is as plain as if it had been read alone.
    private static T[]? Unless<T>(T[]? column, T usual) =>
        column is null || Array.TrueForAll(column, value => EqualityComparer<T>.Default.Equals(value, usual))
            ? null
            : column;

    /// <summary>Some entries of a column, if there is one.</summary>
    public static T[]? Pick<T>(T[]? column, int[] rows)
    {
        if (column is null)
            return null;
        var picked = new T[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            picked[i] = column[rows[i]];
        return picked;
    }
}
