namespace Ageing;

/// <summary>Which of the day and the month comes first in a date such as 03/04/2025.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,
}

/// <summary>
/// Settles what a data file leaves open. Columns are named without regard to case or outer spaces, or by their
/// number from 1.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>The column of times; "all" reads every number in the file as a time.</summary>
    public string? Time { get; init; }

    /// <summary>The column that tells failures from suspensions; "none" if there is none.</summary>
    public string? Status { get; init; }

    /// <summary>The status codes that mean failure. Every other code is then a suspension.</summary>
    public IReadOnlyList<string> Failed
    {
        get;
        init => field = new ValueList<string>(value);
    } = new ValueList<string>([]);

    /// <summary>The status codes that mean that a unit was found to have failed already.</summary>
    public IReadOnlyList<string> Left
    {
        get;
        init => field = new ValueList<string>(value);
    } = new ValueList<string>([]);

    /// <summary>The column with the cause of each failure; "none" if there is none.</summary>
    public string? Mode { get; init; }

    /// <summary>
    /// The column of suspensions' times, beside the failures' <see cref="Time"/>. If <see cref="Count"/> names the
    /// numbers that failed at each time, it holds the numbers that were suspended.
    /// </summary>
    public string? Suspensions { get; init; }

    /// <summary>
    /// The column with the number found failed at each inspection. It needs <see cref="Inspected"/> or
    /// <see cref="BatchSize"/>.
    /// </summary>
    public string? Found { get; init; }

    /// <summary>The column with the number inspected, where each row has units of its own.</summary>
    public string? Inspected { get; init; }

    /// <summary>The number of units in one batch that was inspected again and again.</summary>
    public long? BatchSize { get; init; }

    /// <summary>The column of a warranty chart with the units shipped. The returns follow it.</summary>
    public string? Shipped { get; init; }

    /// <summary>The column with the number of units in each row; "none" if there is none.</summary>
    public string? Count { get; init; }

    /// <summary>The column with the age at which each unit came under observation.</summary>
    public string? Entry { get; init; }

    /// <summary>The column with the age by which each unit had to fail in order to be listed at all.</summary>
    public string? Until { get; init; }

    /// <summary>The column that names the machines in a log of repairs; "none" if the file is not one.</summary>
    public string? Repairs { get; init; }

    /// <summary>The two columns between which each unit failed.</summary>
    public (string Start, string End)? Between { get; init; }

    /// <summary>The two columns of dates on which each life began and ended. Lifetimes are then in days.</summary>
    public (string From, string To)? Dates { get; init; }

    /// <summary>The date on which the units with no end date were still running.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The order of day and month, where the dates do not show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The decimal mark, a point or a comma, where the numbers do not show it.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Keeps only the rows in which each of these columns has this value.</summary>
    public IReadOnlyList<(string Column, string Value)> Where
    {
        get;
        init => field = new ValueList<(string, string)>(value);
    } = new ValueList<(string, string)>([]);

    /// <summary>Why these options cannot go together; null if they can.</summary>
    internal string? Objection =>
        this switch
        {
            _ when new object?[] { Time, Between, Dates }.Count(choice => choice is not null) > 1 =>
                "give only one of 'time', 'between … and …' and 'from … to …'",
            { Dates: null, AsOf: not null } or { Dates: null, DateOrder: not null } =>
                "'asof' and 'dates' need 'from … to …'",
            _ when (Found is null ? 0 : 1) != (Inspected is null ? 0 : 1) + (BatchSize is null ? 0 : 1) =>
                "'found' needs one 'of': the column of units inspected, or the size of the batch",
            { BatchSize: < 1 } => "a batch must have at least 1 unit",
            _ when (Shipped ?? Found ?? Suspensions) is not null && Clash() is var (layout, other) =>
                $"'{other}' cannot go with '{layout}'",
            { DecimalMark: not (null or '.' or ',') } => "the decimal mark must be \".\" or \",\"",
            _ => null,
        };

    /// <summary>The options as a script spells them. In advice, a batch of 0 stands for a size to fill in.</summary>
    public override string ToString() =>
        Phrase([
            Option("sheet", Sheet),
            Option("time", Time),
            Option("between", Between?.Start),
            Option("and", Between?.End),
            Option("from", Dates?.From),
            Option("to", Dates?.To),
            Option("asof", AsOf?.ToString("O", System.Globalization.CultureInfo.InvariantCulture)),
            Option("dates", DateOrder is { } order ? Spelling.Of(order) : null),
            Option("status", Status),
            Failed.Count == 0 ? null : "failed " + string.Join(", ", Failed.Select(Quoted)),
            Left.Count == 0 ? null : "left " + string.Join(", ", Left.Select(Quoted)),
            Option("mode", Mode),
            Option("count", Count),
            Option("suspensions", Suspensions),
            Option("found", Found),
            BatchSize is { } size ? "of " + (size == 0 ? "N" : Exact(size)) : Option("of", Inspected),
            Option("shipped", Shipped),
            Option("entry", Entry),
            Option("until", Until),
            Option("repairs", Repairs),
            Option("decimal", DecimalMark?.ToString()),
            .. Where.Select(filter => $"where {Quoted(filter.Column)} = {Quoted(filter.Value)}"),
        ]);

    internal ReadOptions WithBetween(string start, string end) => this with { Between = (start, end) };

    internal ReadOptions WithDates(string from, string to) => this with { Dates = (from, to) };

    internal ReadOptions WithFilter(string column, string value) => this with { Where = [.. Where, (column, value)] };

    /// <summary>These options, with those that a message advises put in.</summary>
    internal ReadOptions With(ReadOptions more) =>
        new()
        {
            Sheet = more.Sheet ?? Sheet,
            Time = more.Time ?? Time,
            Status = more.Status ?? Status,
            Failed = [.. Failed.Union(more.Failed)],
            Left = [.. Left.Union(more.Left)],
            Mode = more.Mode ?? Mode,
            Suspensions = more.Suspensions ?? Suspensions,
            Found = more.Found ?? Found,
            Inspected = more.Inspected ?? Inspected,
            BatchSize = more.BatchSize ?? BatchSize,
            Shipped = more.Shipped ?? Shipped,
            Count = more.Count ?? Count,
            Entry = more.Entry ?? Entry,
            Until = more.Until ?? Until,
            Repairs = more.Repairs ?? Repairs,
            Between = more.Between ?? Between,
            Dates = more.Dates ?? Dates,
            AsOf = more.AsOf ?? AsOf,
            DateOrder = more.DateOrder ?? DateOrder,
            DecimalMark = more.DecimalMark ?? DecimalMark,
            Where = [.. Where, .. more.Where],
        };

    // A layout that is named, and an option that it has no use for.
    private (string Layout, string Other)? Clash()
    {
        (string Name, bool IsGiven, string[] Takes)[] all =
        [
            ("shipped", Shipped is not null, []),
            ("found", Found is not null, ["time", "between"]),
            ("suspensions", Suspensions is not null, Count is null ? ["time"] : ["time", "between", "count"]),
            ("time", Time is not null, []),
            ("between", Between is not null, []),
            ("from", Dates is not null, []),
            ("status", Status is not (null or "none"), []),
            ("failed", Failed.Count > 0, []),
            ("left", Left.Count > 0, []),
            ("mode", Mode is not (null or "none"), []),
            ("count", Count is not (null or "none"), []),
            ("entry", Entry is not null, []),
            ("until", Until is not null, []),
            ("repairs", Repairs is not (null or "none"), []),
        ];
        (string? layout, _, string[] takes) = Array.Find(all[..3], option => option.IsGiven);
        return layout is not null
            && Array.Find(all, one => one.IsGiven && one.Name != layout && !takes.Contains(one.Name)).Name is { } other
            ? (layout, other)
            : null;
    }

    private static string? Option(string keyword, string? value) => value is null ? null : $"{keyword} {Quoted(value)}";
}
