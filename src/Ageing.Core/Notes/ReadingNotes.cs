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
    LeftAtEntry,
    FailedOnFirstDay,
    NotYetInService,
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

    public sealed record Intervals(string Start, string End, bool HasStatus)
        : Note(
            HasStatus
                ? $"The columns {Named(Start)} and {Named(End)} hold the ends of each unit's interval."
                : $"Each unit failed between the columns {Named(Start)} and {Named(End)}: equal ends are an exact "
                    + "failure, an open end is right-censored, and an open start is left-censored."
        );

    public sealed record Counts(string Column) : Note($"The units in each row are counted by column {Named(Column)}.");

    public sealed record Entries(string Column) : Note($"The ages at entry are from column {Named(Column)}.");

    public sealed record Limits(string Column)
        : Note($"Each unit is listed only because it failed by its age in column {Named(Column)}.");

    public sealed record Modes(string Column) : Note($"The modes of failure are from column {Named(Column)}.");

    public sealed record SideBySide(string Failures, string Suspensions)
        : Note(
            $"Column {Named(Failures)} holds the times of failures, "
                + $"and column {Named(Suspensions)} those of suspensions."
        );

    public sealed record Tallies(string Times, string Failures, string Suspensions, bool InIntervals)
        : Note(
            $"Column {Named(Failures)} counts the units that failed "
                + $"{(InIntervals ? "in the interval up to" : "just at")} "
                + $"each time in column {Named(Times)}, and column {Named(Suspensions)} those suspended at that time."
        );

    public sealed record InspectedOnce(string Times, string Found, string Inspected)
        : Note(
            $"Each row has its own units, counted by column {Named(Inspected)} and seen once, at the age in column "
                + $"{Named(Times)}. Column {Named(Found)} counts those that had failed, and the rest were running."
        );

    public sealed record OneBatch(string Times, string Found, long Size)
        : Note(
            $"One batch of {Grouped(Size)} was inspected at the ages in column {Named(Times)}. Column {Named(Found)} "
                + "counts those that failed since the last inspection, and the rest were running at the end."
        );

    public sealed record WarrantyChart(string Shipped, string First, string Last)
        : Note(
            $"This is read as a warranty chart, with ages in periods. Column {Named(Shipped)} has the units shipped, "
                + $"and the first row's returns run from column {Named(First)} to {Named(Last)}. "
                + "Each later row starts one period later, "
                + "and a return failed at some time in its period."
        );

    public sealed record Durations(string Cell)
        : Note($"Times such as '{Cell}' are read as hours and minutes, and given in hours.");

    public sealed record HiddenRows(long Rows)
        : Note(
            $"The sheet hides or filters out {Counted(Rows, "row")}. Every row is read; to keep only some, add where."
        );

    public sealed record Unused(ValueList<string> Columns)
        : Note(
            Columns.Count == 1
                ? $"The column {Named(Columns[0])} is not used."
                : $"The columns {Listed(Columns.Select(Named), most: 100)} are not used."
        );

    public sealed record SecondStatus(string Column)
        : Note($"The column {Named(Column)} looks like a status too, but is not used.");

    /// <summary>Something that may change the meaning of the times, and so is said first.</summary>
    public abstract record Warning(string Words) : Note("Warning: " + Words)
    {
        /// <summary>The column that may change the meaning of the times, if the warning is of one.</summary>
        public virtual string? UnusedColumn => null;
    }

    public sealed record MaybeTruncated(string Column)
        : Warning(
            $"the column {Named(Column)} suggests truncation, and is not used. If units are listed only because they "
                + "failed by some age, the lifetimes here look shorter than they are; name it with 'until'."
        )
    {
        public override string UnusedColumn => Column;
    }

    public sealed record MaybeInspected(string Column, string Times)
        : Warning(
            $"the column {Named(Column)} is not used. If units failed at some time since then, "
                + $"add between {Quoted(Column)} and {Quoted(Times)}."
        )
    {
        public override string UnusedColumn => Column;
    }

    public sealed record MaybeUnits(string Column)
        : Warning($"the column {Named(Column)} gives the times in different units, and they are not converted.")
    {
        public override string UnusedColumn => Column;
    }

    public sealed record MaybeRepairs(string Column)
        : Warning(
            $"the ids in column {Named(Column)} repeat with rising ages, as in a log of repairs, but each row is read "
                + "as a new unit. If it is a log, name that column with 'repairs'."
        )
    {
        public override string UnusedColumn => Column;
    }

    public sealed record CodeOverruled(string Word, ObservationKind Taken)
        : Warning(
            $"'failed' makes the status {Named(Word)} {Meaning(Taken)}. "
                + $"If it means that the unit was found failed, add left {Quoted(Word)}."
        );

    /// <summary>An unused column that looks as if this option should name it.</summary>
    public sealed record Overlooked(string Column, string Option)
        : Warning(
            $"the column {Named(Column)} looks like {(Option == "entry" ? "an entry age" : "a " + Option)} "
                + $"but is not used; to use it, add {Option} {Quoted(Column)}."
        )
    {
        public override string UnusedColumn => Column;
    }

    /// <summary>A code, and what it was taken to mean.</summary>
    public sealed record Status(string Code, ObservationKind Kind);

    public sealed record Statuses(string Column, ValueList<Status> Codes)
        : Note($"The status column '{Column}' is read with {Meanings(Codes)}.");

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

    private static string Meanings(ValueList<Status> codes) =>
        string.Join(
            ", and ",
            from one in codes
            group one.Code.Length == 0 ? "an empty cell" : Named(one.Code) by Meaning(one.Kind) into alike
            orderby alike.Key
            select $"{Listed(alike)} as {alike.Key}"
        );

    private static string Meaning(ObservationKind kind) =>
        kind switch
        {
            ObservationKind.Failure => "a failure",
            ObservationKind.Right => "right-censored (still running)",
            ObservationKind.Left => "left-censored (found failed)",
            _ => "a failure within the interval",
        };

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
            Treatment.LeftAtEntry => "skipped: a unit that enters and leaves at once says nothing",
            Treatment.FailedOnFirstDay => "left-censored at 1 day: the failure came on the day of the start",
            Treatment.NotYetInService => "skipped: the chart ends before any return could come",
            Treatment.BeganAfterAsOf => "skipped: the life began after the asof date",
            _ => "counted as running at the asof date, since the end date is later",
        };
}
