using Ageing.Data.Cells;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data;

/// <summary>The columns in use, by index; −1 for one that there is not.</summary>
/// <param name="Time">The times, or the starts of intervals or of lives.</param>
/// <param name="End">The ends of intervals or of lives.</param>
/// <param name="AreDates">Whether those two hold dates.</param>
/// <param name="Status">The status codes.</param>
/// <param name="Count">The numbers of units.</param>
/// <param name="Entry">The entry ages.</param>
internal sealed record Columns(
    int Time,
    int End = -1,
    bool AreDates = false,
    int Status = -1,
    int Count = -1,
    int Entry = -1
)
{
    public int[] Numeric { get; } = Array.FindAll([Time, End, Entry, Count], column => column >= 0);
}

/// <summary>
/// Decides which column is which. Where two readings are possible it asks, and names the words to add.
/// </summary>
internal sealed class ColumnChooser(Table table, ReadOptions options)
{
    private readonly int[] _all = [.. Enumerable.Range(0, table.Names.Length)];

    public List<Note> Notes { get; } = [];

    /// <summary>Whether these are 1, 2, 3, … or 0, 1, 2, ….</summary>
    public static bool CountsRows(double[] values) =>
        values is [0 or 1, _, ..] && values.Select((value, i) => value - i).All(offset => offset == values[0]);

    public int Named(string name) => Dataset.IndexOf(name, table.Names);

    public Columns Choose()
    {
        if (table.IsList)
        {
            Notes.Add(new ReadingNotes.AllTimes());
            return new(0);
        }
        int entry = options.Entry is null ? -1 : Named(options.Entry);
        (int Start, int End)? pair = (options.Between ?? options.Dates) is var (start, end)
            ? (Named(start), Named(end))
            : null;
        int time = options.Time is null ? -1 : Named(options.Time);
        int[] free = [.. _all.Except([entry, time, pair?.Start ?? -1, pair?.End ?? -1])];
        int count = Optional(options.Count, "count", name => new() { Count = name }, () =>
            Array.FindAll(free, column => ColumnNames.IsCount(table.Names[column]))
        );
        int status =
            options.Between is not null && options.Status is null && options.Failed.Count == 0
                ? -1
                : Optional(
                    options.Status,
                    "status",
                    name => new() { Status = name },
                    () => StatusCandidates([.. free.Except([count])])
                );
        if (status < 0 && options.Failed.Count > 0)
            throw Unclear("'failed' needs a status column", new() { Status = "…" }, $"with one of {List(free)}");

        free = [.. free.Except([count, status])];
        pair ??= time < 0 ? Interval(free, status) : null;
        time = pair?.Start ?? (time >= 0 ? time : Time(free));
        var columns = new Columns(time, pair?.End ?? -1, options.Dates is not null, status, count, entry);
        int[] used = [.. columns.Numeric, .. status < 0 ? [] : (int[])[status]];
        if (used.GroupBy(column => column).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new AgeingException($"the column {List([twice.Key])} cannot serve two purposes");
        Describe(columns, [.. _all.Except(used).Except(options.Where.Select(filter => Named(filter.Column)))]);
        return columns;
    }

    private int Optional(string? given, string keyword, Func<string, ReadOptions> naming, Func<int[]> candidates)
    {
        if (given is not null)
            return given.Equals("none", StringComparison.OrdinalIgnoreCase) && !table.Names.Contains(given)
                ? -1
                : Named(given);
        return candidates() switch
        {
            [] => -1,
            [var only] => only,
            var several => throw Unclear(
                $"{List(several, "or")} could be the {keyword} column",
                naming(Handle(several[0])),
                "or another"
            ),
        };
    }

    // A named column that is full of codes comes first; with no header, a column of 0 and 1 must be asked about.
    private int[] StatusCandidates(int[] free)
    {
        int[] named = Array.FindAll(free, column => ColumnNames.IsStatus(table.Names[column]));
        int[] worded = Array.FindAll(free, column => All(column, StatusCodes.IsWord));
        int[] coded = Array.FindAll(named, column =>
            All(column, cell => StatusCodes.IsWord(cell) || StatusCodes.IsFlag(cell) || cell == "2")
        );
        int[] holding = Array.FindAll(free, column =>
            table.Values(column).Any(cell => options.Failed.Contains(cell, StringComparer.OrdinalIgnoreCase))
        );
        int[] unnamed = Array.FindAll(free, column =>
            !table.HasHeader
            && free.Length > 1
            && (All(column, StatusCodes.IsFlag) || table.Values(column).Any(StatusCodes.IsWord))
        );
        return new[] { coded, worded, named, holding, unnamed }.FirstOrDefault(found => found.Length > 0) ?? [];
    }

    private (int, int)? Interval(int[] free, int status)
    {
        foreach ((string first, string last) in ColumnNames.IntervalPairs)
        {
            int start = free.FirstOrDefault(column => ColumnNames.IsEnd(table.Names[column], first), -1);
            int end = free.FirstOrDefault(column => ColumnNames.IsEnd(table.Names[column], last), -1);
            if (start < 0 || end < 0 || HoldsDates(start) || HoldsDates(end))
                continue;
            var between = new ReadOptions { Between = (Handle(start), Handle(end)) };
            if (status >= 0)
            {
                throw new UnclearFileException(
                    $"beside the status column {List([status])}, "
                        + $"{List([start, end])} could be an interval or a delayed entry",
                    new(between, "for intervals"),
                    new(new() { Time = Handle(end), Entry = Handle(start) }, "for delayed entry")
                );
            }
            int time = free.Except([start, end]).FirstOrDefault(column => ColumnNames.IsTime(table.Names[column]), -1);
            if (time < 0)
                return (start, end);
            throw new UnclearFileException(
                $"either {List([time])} or the pair {List([start, end])} could hold the times",
                new(new() { Time = Handle(time) }),
                new(between)
            );
        }
        return null;
    }

    private int Time(int[] free)
    {
        int[] numeric = Array.FindAll(free, column =>
            2 * table.Values(column).Count(Numbers.LooksLike) >= Math.Max(table.Values(column).Count(), 1)
        );
        int[] named = Array.FindAll(free, column => ColumnNames.IsTime(table.Names[column]) && !HoldsDates(column));
        named = named.Length > 1 ? [.. named.Intersect(numeric)] : named;
        int[] measures = Array.FindAll(numeric, column => !IsId(column));
        if ((named.Length > 0 ? named : measures) is [var only])
            return only;
        if (named.Length + measures.Length == 0 && Array.FindAll(free, HoldsDates) is [var from, var to, ..])
            throw Unclear("no column holds times, but two hold dates", new() { Dates = (Handle(from), Handle(to)) });
        if (named.Length + measures.Length == 0)
            throw Unclear($"no column holds times among {List(_all)}", new() { Time = "…" }, "if one does");

        int[] rivals =
        [
            .. (named.Length > 0 ? named : measures).OrderBy(column => ColumnNames.IsEntry(table.Names[column])),
        ];
        string cause = $"the columns {List(rivals)} could each be the time";
        var first = new UnclearFileException.Choice(new() { Time = Handle(rivals[0]) }, "or another");
        throw table.HasHeader
            ? new UnclearFileException(cause, first)
            : new("there is no header, and " + cause, first, new(new() { Time = "all" }, "if every number is a time"));
    }

    private static UnclearFileException Unclear(string cause, ReadOptions remedy, string when = "") =>
        new(cause, [new(remedy, when)]);

    private void Describe(Columns columns, int[] unused)
    {
        Notes.Add(
            columns switch
            {
                { AreDates: true } => new ReadingNotes.Days(Handle(columns.Time), Handle(columns.End)),
                { End: >= 0 } => new ReadingNotes.Intervals(Handle(columns.Time), Handle(columns.End)),
                _ => new ReadingNotes.Times(Handle(columns.Time), HasStatus: columns.Status >= 0),
            }
        );
        if (columns.Count >= 0)
            Notes.Add(new ReadingNotes.Counts(Handle(columns.Count)));
        if (columns.Entry >= 0)
            Notes.Add(new ReadingNotes.Entries(Handle(columns.Entry)));

        foreach (int column in unused.Where(one => table.Values(one).Any() || ColumnNames.IsKnown(table.Names[one])))
        {
            if (LikelyOption(column) is { } option)
                Notes.Add(new ReadingNotes.Overlooked(Handle(column), option));
            else if (!table.HasHeader)
                Notes.Add(new ReadingNotes.Unused(Handle(column)));
        }
    }

    private string? LikelyOption(int column)
    {
        string name = table.Names[column];
        if (ColumnNames.IsStatus(name) || All(column, cell => StatusCodes.IsWord(cell) || StatusCodes.IsFlag(cell)))
            return "status";
        string words = string.Join(' ', ColumnNames.Words(name));
        if (ColumnNames.IsCount(name) || words is "n" or "units" or "number" or "weight" or "number of units")
            return "count";
        return ColumnNames.IsEntry(name) ? "entry" : null;
    }

    private bool IsId(int column) =>
        ColumnNames.IsId(table.Names[column])
        || (
            _all.Length > 1
            && table.Values(column).Count() > 2
            && CountsRows([
                .. table
                    .Values(column)
                    .Select(cell => Numbers.TryRead(cell, '.', out double number) ? number : double.NaN),
            ])
        );

    private bool HoldsDates(int column) =>
        table.Values(column).Any() && 2 * table.Values(column).Count(Dates.LooksLike) > table.Values(column).Count();

    private bool All(int column, Func<string, bool> test) =>
        table.Values(column).Any() && table.Values(column).All(test);

    private string Handle(int column) => Dataset.Handle(column, table.Names);

    private string List(int[] columns, string conjunction = "and") => Dataset.List(columns, table.Names, conjunction);
}
