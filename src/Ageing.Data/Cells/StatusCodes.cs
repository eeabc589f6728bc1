using System.Runtime.CompilerServices;
using Ageing.Data.Choosing;
using Ageing.Notes;

namespace Ageing.Data.Cells;

/// <summary>Reads one status column, and remembers what each code was taken to mean.</summary>
/// <param name="column">The heading.</param>
/// <param name="options">The codes that the user has explained.</param>
/// <param name="isMode">Whether the column holds causes, so that any other word is a failure.</param>
internal sealed class StatusCodes(string column, ReadOptions options, bool isMode)
{
    private const int MostRemembered = 24;

    private readonly List<ReadingNotes.Status> _seen = [];

    /// <summary>Whether the modes are A, B and so on.</summary>
    public bool IsLettered { get; init; }

    /// <summary>
    /// Whether the rows are a log, in which Start and End bound a watch and any other word is a repair.
    /// </summary>
    public bool IsLog { get; init; }

    /// <summary>The codes that the options named, but that never came.</summary>
    public IEnumerable<string> Absent =>
        options
            .Failed.Concat(options.Left)
            .Where(code => !_seen.Exists(seen => Canonical(seen.Code) == Canonical(code)));

    public IEnumerable<string> Seen => _seen.Select(seen => seen.Code);

    public IEnumerable<Note> Notes =>
        [
            new ReadingNotes.Statuses(column, [.. _seen]),
            .. from seen in _seen
            where Word(seen.Code) == ObservationKind.Left && seen.Kind != ObservationKind.Left
            select new ReadingNotes.CodeOverruled(seen.Code, seen.Kind),
        ];

    /// <summary>The reader of a table's status column; null if it has none.</summary>
    public static StatusCodes? Of(Table table, Columns columns, ReadOptions options) =>
        columns.Status < 0
            ? null
            : new(table.Names[columns.Status], options, isMode: columns.Status == columns.Mode)
            {
                IsLog = columns.Machine >= 0,
                IsLettered = table.Values(columns.Status).Any(cell => cell is "A" or "B"),
            };

    /// <summary>What a usual word means.</summary>
    public static ObservationKind? Word(string cell) =>
        Canonical(cell).Replace('-', ' ').Replace('_', ' ') switch
        {
            "f"
            or "fail"
            or "failed"
            or "failure"
            or "dead"
            or "died"
            or "death"
            or "event"
            or "uncensored"
            or "exact" => ObservationKind.Failure,
            "s" or "c" or "susp" or "suspended" or "suspension" or "censored" or "cens" => ObservationKind.Right,
            "right" or "right censored" or "running" or "still running" or "alive" or "survived" or "unfailed" =>
                ObservationKind.Right,
            "left" or "left censored" => ObservationKind.Left,
            "interval" or "interval censored" => ObservationKind.Interval,
            _ => null,
        };

    public static bool IsWord(string cell) => Word(cell) is not null;

    /// <summary>Whether this word can hardly mean anything but censoring, in whatever column it stands.</summary>
    public static bool NamesCensoring(string cell) =>
        IsWord(cell)
        && (
            cell.Contains("cens", StringComparison.OrdinalIgnoreCase)
            || cell.StartsWith("susp", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether a cell under a heading for modes names one, and is not a word for having none.</summary>
    public static bool NamesMode(string cell) =>
        Canonical(cell) is var code
        && (code is "c" or "s" || new StatusCodes("", new(), isMode: true).Cause(code) == ObservationKind.Failure);

    public static bool IsFlag(string cell) => Flag(Canonical(cell)) is not null;

    /// <summary>The form in which two cells are compared: case, and a number's trailing zeros, do not matter.</summary>
    public static string Canonical(ReadOnlySpan<char> cell) =>
        Numbers.TryRead(cell, cell.Contains(',') ? ',' : '.', out double number) && cell.ContainsAny('.', ',')
            ? Exact(number)
            : cell.Trim().ToString().ToLowerInvariant();

    /// <summary>What the code means; null if that cannot be told.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ObservationKind? KindOf(ReadOnlySpan<char> cell)
    {
        foreach ((string known, ObservationKind kind) in _seen)
        {
            if (cell.Length == known.Length && (cell.Length == 1 ? cell[0] == known[0] : cell.SequenceEqual(known)))
                return kind;
        }
        return Learn(cell);
    }

    /// <summary>What each code means. Beside a number that is not known, 0 and 1 are not either.</summary>
    public (string Code, ObservationKind? Kind)[] Meanings(string[] codes)
    {
        bool areInDoubt = !isMode && codes.Any(code => Numbers.LooksLike(code) && KindOf(code) is null);
        return Array.ConvertAll(codes, code => (code, areInDoubt && IsFlag(code) ? null : KindOf(code)));
    }

    private ObservationKind? Learn(ReadOnlySpan<char> cell)
    {
        ObservationKind? meaning = CellErrors.IsError(cell) ? null : Interpret(Canonical(cell));
        if (meaning is { } found && _seen.Count(seen => seen.Kind == found) < MostRemembered)
            _seen.Add(new(cell.ToString(), found));
        return meaning;
    }

    private static bool? Flag(string code) =>
        code switch
        {
            "1" or "true" or "yes" or "y" or "wahr" => true,
            "0" or "false" or "no" or "n" or "falsch" => false,
            _ => null,
        };

    private ObservationKind? Interpret(string code)
    {
        if (options.Left.Any(one => Canonical(one) == code))
            return ObservationKind.Left;
        if (options.Failed.Count > 0)
            return options.Failed.Any(one => Canonical(one) == code) || Word(code) == ObservationKind.Interval
                ? ObservationKind.Failure
                : ObservationKind.Right;
        if (IsLog && code is "start" or "end")
            return ObservationKind.Right;
        if (isMode)
            return Cause(code);
        if (Flag(code) is { } flag && ColumnNames.MeaningOfOne(column) is { } one)
            return flag == one ? ObservationKind.Failure : ObservationKind.Right;
        if (IsLog && Word(code) is null && Flag(code) is null && !Numbers.LooksLike(code))
            return Cause(code);
        return Word(code) ?? (options.Left.Count > 0 ? ObservationKind.Right : null);
    }

    // Modes may be lettered, so C and S need asking about, as do the usual ways to write "no cause".
    private ObservationKind? Cause(string code) =>
        code switch
        {
            "c" when IsLettered => ObservationKind.Failure,
            "c" or "s" or "0" or "-" or "–" or "ok" or "none" or "right" or "left" => null,
            "no failure" or "not failed" or "working" or "operating" or "in service" => ObservationKind.Right,
            _ when Numbers.IsMissing(code) => null,
            _ => Word(code) ?? ObservationKind.Failure,
        };
}
