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

    public List<string> Notes { get; } = [];

    /// <summary>Whether these are 1, 2, 3, … or 0, 1, 2, ….</summary>
    public static bool CountsRows(double[] values) =>
        values is [0 or 1, _, ..] && values.Select((value, i) => value - i).All(offset => offset == values[0]);

    public int Named(string name)
    {
        int[] found = Array.FindAll(_all, column =>
            table.Names[column].Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        return found switch
        {
            [var only] => only,
            [] when int.TryParse(name, out int number) && number >= 1 && number <= _all.Length => number - 1,
            [] => throw new AgeingException(
                $"there is no column '{name}' among {List(_all)}{Spelling.Suggestion(name, table.Names)}"
            ),
            _ => throw new AgeingException(
                $"{found.Length} columns are called '{name}'; give the "
                    + $"one you mean by its number, as in \"{found[0] + 1}\""
            ),
        };
    }

    public Columns Choose()
    {
        if (table.IsList)
        {
            Notes.Add("Every number is read as a time, and one followed by + as right-censored.");
            return new(0);
        }
        int entry = options.Entry is null ? -1 : Named(options.Entry);
        (int Start, int End)? pair = (options.Between ?? options.Dates) is var (start, end)
            ? (Named(start), Named(end))
            : null;
        int time = options.Time is null ? -1 : Named(options.Time);
        int[] free = [.. _all.Except([entry, time, pair?.Start ?? -1, pair?.End ?? -1])];
        int count = Optional(options.Count, "count", () =>
            Array.FindAll(free, column => ColumnNames.IsCount(table.Names[column]))
        );
        int status =
            options.Between is not null && options.Status is null && options.Failed.Count == 0
                ? -1
                : Optional(options.Status, "status", () => StatusCandidates([.. free.Except([count])]));
        if (status < 0 && options.Failed.Count > 0)
            throw new AgeingException($"'failed' needs a status column; add status \"…\" with one of {List(free)}");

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

    private int Optional(string? given, string keyword, Func<int[]> candidates)
    {
        if (given is not null)
            return given.Equals("none", StringComparison.OrdinalIgnoreCase) && !table.Names.Contains(given)
                ? -1
                : Named(given);
        return candidates() switch
        {
            [] => -1,
            [var only] => only,
            var several => throw new AgeingException(
                $"{List(several, "or")} could be the {keyword} column; "
                    + $"choose one by adding {keyword} {Quoted(Handle(several[0]))}"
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
            (string from, string to) = (Quoted(Handle(start)), Quoted(Handle(end)));
            if (status >= 0)
            {
                throw new AgeingException(
                    $"beside the status column {List([status])}, "
                        + $"{List([start, end])} could be an interval or a delayed entry; "
                        + $"add between {from} and {to} for intervals, or time {to} entry {from} for delayed entry"
                );
            }
            return
                free.Except([start, end]).FirstOrDefault(column => ColumnNames.IsTime(table.Names[column]), -1)
                    is >= 0
                        and var time
                ? throw new AgeingException(
                    $"either {List([time])} or the pair {List([start, end])} could hold "
                        + $"the times; add time {Quoted(Handle(time))}, or between {from} and {to}"
                )
                : (start, end);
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
            throw new AgeingException(
                $"no column holds times, but two hold dates; add from {Quoted(Handle(from))} to {Quoted(Handle(to))}"
            );
        if (named.Length + measures.Length == 0)
            throw new AgeingException(
                $"no column holds times among {List(_all)}; if one does, name it by adding time \"…\""
            );

        int[] choices =
        [
            .. (named.Length > 0 ? named : measures).OrderBy(column => ColumnNames.IsEntry(table.Names[column])),
        ];
        string asList = table.HasHeader ? "" : ", or time \"all\" if every number is a time";
        throw new AgeingException(
            $"{(table.HasHeader ? "" : "there is no header, and ")}the columns {List(choices)} "
                + $"could each be the time; choose one by adding time {Quoted(Handle(choices[0]))}{asList}"
        );
    }

    private void Describe(Columns columns, int[] unused)
    {
        Notes.Add(
            columns switch
            {
                { AreDates: true } =>
                    $"Lifetimes are the days from column {List([columns.Time])} to column {List([columns.End])}.",
                { End: >= 0 } => "Each unit failed between the columns "
                    + $"{List([columns.Time, columns.End])}: equal ends are an exact failure, "
                    + "an open end is right-censored, and an open start is left-censored.",
                { Status: < 0 } => $"Times are from column {List([columns.Time])}. There is "
                    + "no status column, so each is a failure unless it ends in +.",
                _ => $"Times are from column {List([columns.Time])}.",
            }
        );
        if (columns.Count >= 0)
            Notes.Add($"The units in each row are counted by column {List([columns.Count])}.");
        if (columns.Entry >= 0)
            Notes.Add($"The ages at entry are from column {List([columns.Entry])}.");

        foreach (
            int column in unused.Where(column => table.Values(column).Any() || ColumnNames.IsKnown(table.Names[column]))
        )
        {
            string name = table.Names[column];
            string? role =
                ColumnNames.IsStatus(name) || All(column, cell => StatusCodes.IsWord(cell) || StatusCodes.IsFlag(cell))
                    ? "status"
                : ColumnNames.IsCount(name)
                || string.Join(' ', ColumnNames.Words(name))
                    is "n"
                        or "units"
                        or "number"
                        or "weight"
                        or "number of units"
                    ? "count"
                : ColumnNames.IsEntry(name) ? "entry"
                : null;
            if (role is not null)
                Notes.Add(
                    $"The column {List([column])} looks like {(role == "entry" ? "an entry age" : "a " + role)} "
                        + $"but is not used; to use it, add {role} {Quoted(Handle(column))}."
                );
            else if (!table.HasHeader)
                Notes.Add($"The column {List([column])} is not used.");
        }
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

    // How a script can name the column.
    private string Handle(int column) =>
        table.Names[column].Length > 0
        && table.Names.Count(name => name.Equals(table.Names[column], StringComparison.OrdinalIgnoreCase)) == 1
            ? table.Names[column]
            : Exact(column + 1);

    private string List(int[] columns, string conjunction = "and") =>
        Listed(columns.Select(column => $"'{Clipped(Handle(column))}'"), conjunction, 30);
}
