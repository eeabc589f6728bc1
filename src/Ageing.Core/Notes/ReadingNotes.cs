namespace Ageing.Notes;

/// <summary>What was done with a row that is not an ordinary unit.</summary>
internal enum Treatment
{
    Comment,
    Summary,
    NotASummary,
    NoTime,
    ShortOfATime,
    NoUnits,
    SuspendedAtZero,
    SuspendedAtEntry,
    BeganAfterAsOf,
    EndedAfterAsOf,
}

/// <summary>What is said of where a sample came from, and of how its file was read.</summary>
internal static class ReadingNotes
{
    public sealed record Published(string What, string Source) : Note($"{What} ({Source}).");

    public sealed record FromSheet(string Sheet) : Note($"The data are from the sheet '{Sheet}'.");

    public sealed record NotUtf8() : Note("The text is not UTF-8, so it is read as Windows-1252.");

    public sealed record Titles(int Lines)
        : Note(
            $"{Counted(Lines, "line")} of titles or comments above the data {(Lines == 1 ? "is" : "are")} passed over."
        );

    public sealed record UnitsRow(string Place) : Note($"The units on {Place} are passed over.");

    public sealed record AllTimes() : Note("Every number is read as a time, and one followed by + as right-censored.");

    public sealed record Times(string Column, bool HasStatus)
        : Note(
            $"Times are from column {Named(Column)}."
                + (HasStatus ? "" : " There is no status column, so each is a failure unless it ends in +.")
        );

    public sealed record Days(string From, string To)
        : Note($"Lifetimes are the days from column {Named(From)} to column {Named(To)}.");

    public sealed record Intervals(string Start, string End)
        : Note(
            $"Each unit failed between the columns {Named(Start)} and {Named(End)}: equal ends are an exact failure, "
                + "an open end is right-censored, and an open start is left-censored."
        );

    public sealed record Counts(string Column) : Note($"The units in each row are counted by column {Named(Column)}.");

    public sealed record Entries(string Column) : Note($"The ages at entry are from column {Named(Column)}.");

    public sealed record Unused(string Column) : Note($"The column {Named(Column)} is not used.");

    /// <summary>An unused column that looks as if this option should name it.</summary>
    public sealed record Overlooked(string Column, string Option)
        : Note(
            $"The column {Named(Column)} looks like {(Option == "entry" ? "an entry age" : "a " + Option)} "
                + $"but is not used; to use it, add {Option} {Quoted(Column)}."
        );

    public sealed record Statuses(string Column, ValueList<string> Failures, ValueList<string> Suspensions)
        : Note($"The status column '{Column}' is read with {Meanings(Failures, Suspensions)}.");

    public sealed record AbsentCodes(ValueList<string> Codes)
        : Note($"No row has the status {Listed(Codes.Select(Quoted), "or")}.");

    public sealed record OrderOfDates(bool DayFirst)
        : Note($"Dates are read with the {(DayFirst ? "day" : "month")} first.");

    public sealed record DoubtfulPoint(string Cell)
        : Note($"The point in '{Cell}' is read as a decimal mark; if it separates thousands, add decimal \",\".");

    public sealed record DecimalComma() : Note("Numbers are read with a decimal comma.");

    public sealed record RunningOn(DateOnly Date) : Note($"A unit with no end date is counted as running on {Date:O}.");

    public sealed record Filtered(string Condition, long LeftOut)
        : Note($"Only the rows with {Condition} are kept, which leaves out {Counted(LeftOut, "row")}.");

    /// <summary>So many rows, of which the first are on these lines.</summary>
    public sealed record SetApart(Treatment Treatment, long Rows, ValueList<int> Lines, bool InSheet)
        : Note(
            $"{(InSheet ? "Row" : "Line")}{(Rows == 1 ? "" : "s")} {Numbered(Lines, Rows)} "
                + $"{(Rows == 1 ? "is" : "are")} {Describe(Treatment)}."
        );

    private static string Named(string column) => $"'{Clipped(column)}'";

    private static string Numbered(ValueList<int> lines, long rows)
    {
        IEnumerable<string> shown = lines.Select(line => Exact(line));
        return Listed(rows > lines.Count ? shown.Append($"{Grouped(rows - lines.Count)} more") : shown);
    }

    private static string Meanings(ValueList<string> failures, ValueList<string> suspensions)
    {
        string?[] meanings = [As(failures, "a failure"), As(suspensions, "right-censored (still running)")];
        return string.Join(", and ", meanings.OfType<string>());

        static string? As(ValueList<string> codes, string meaning) =>
            codes.Count == 0
                ? null
                : $"{Listed(codes.Select(code => code.Length == 0 ? "an empty cell" : Named(code)))} as {meaning}";
    }

    private static string Describe(Treatment treatment) =>
        treatment switch
        {
            Treatment.Comment => "passed over as a comment",
            Treatment.Summary => "passed over as a summary",
            Treatment.NotASummary =>
                "read as data: the label is a summary's, but the time is no sum or mean of the rest",
            Treatment.NoTime => "skipped: the time is missing",
            Treatment.ShortOfATime => "short of a time, which is missing",
            Treatment.NoUnits => "skipped: the count is 0",
            Treatment.SuspendedAtZero => "skipped: a suspension at time 0 says nothing",
            Treatment.SuspendedAtEntry => "skipped: a suspension at the entry age says nothing",
            Treatment.BeganAfterAsOf => "skipped: the life began after the asof date",
            _ => "counted as running at the asof date, since the end date is later",
        };
}
