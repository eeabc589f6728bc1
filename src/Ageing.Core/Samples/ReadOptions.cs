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

    /// <summary>The column with the number of units in each row; "none" if there is none.</summary>
    public string? Count { get; init; }

    /// <summary>The column with the age at which each unit came under observation.</summary>
    public string? Entry { get; init; }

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
            { DecimalMark: not (null or '.' or ',') } => "the decimal mark must be \".\" or \",\"",
            _ => null,
        };

    /// <summary>The options as a script spells them.</summary>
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
            Option("count", Count),
            Option("entry", Entry),
            Option("decimal", DecimalMark?.ToString()),
            .. Where.Select(filter => $"where {Quoted(filter.Column)} = {Quoted(filter.Value)}"),
        ]);

    internal ReadOptions WithBetween(string start, string end) => this with { Between = (start, end) };

    internal ReadOptions WithDates(string from, string to) => this with { Dates = (from, to) };

    internal ReadOptions WithFilter(string column, string value) => this with { Where = [.. Where, (column, value)] };

    private static string? Option(string keyword, string? value) => value is null ? null : $"{keyword} {Quoted(value)}";
}
