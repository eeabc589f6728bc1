using System.Runtime.CompilerServices;
using Ageing.Notes;

namespace Ageing.Data.Cells;

/// <summary>Reads one status column, and remembers what each code was taken to mean.</summary>
internal sealed class StatusCodes(string column, IReadOnlyList<string> failed)
{
    private const int MostRemembered = 24;

    private static readonly string[] FailureWords =
    [
        "f",
        "fail",
        "failed",
        "failure",
        "dead",
        "died",
        "death",
        "event",
        "uncensored",
        "exact",
    ];
    private static readonly string[] SuspensionWords =
    [
        "s",
        "c",
        "susp",
        "suspended",
        "suspension",
        "censored",
        "cens",
        "right censored",
        "running",
        "alive",
        "survived",
    ];

    private readonly List<(string Code, bool IsFailure)> _seen = [];

    public static bool IsWord(string cell) =>
        Canonical(cell) is var code && (FailureWords.Contains(code) || SuspensionWords.Contains(code));

    public static bool IsFlag(string cell) => Flag(Canonical(cell)) is not null;

    /// <summary>The form in which two cells are compared: case, and a number's trailing zeros, do not matter.</summary>
    public static string Canonical(ReadOnlySpan<char> cell) =>
        Numbers.TryRead(cell, cell.Contains(',') ? ',' : '.', out double number) && cell.ContainsAny('.', ',')
            ? Exact(number)
            : cell.Trim().ToString().ToLowerInvariant();

    /// <summary>Whether the code means a failure; null if that cannot be told.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool? IsFailure(ReadOnlySpan<char> cell)
    {
        foreach ((string known, bool isFailure) in _seen)
        {
            if (cell.Length == known.Length && (cell.Length == 1 ? cell[0] == known[0] : cell.SequenceEqual(known)))
                return isFailure;
        }
        bool? meaning = Interpret(Canonical(cell));
        if (meaning is { } found && (_seen.Count < MostRemembered || (found && _seen.Count < 2 * MostRemembered)))
            _seen.Add((cell.ToString(), found));
        return meaning;
    }

    /// <summary>The codes that were named as failures but never came.</summary>
    public IEnumerable<string> Absent =>
        failed.Where(code => !_seen.Exists(seen => Canonical(seen.Code) == Canonical(code)));

    public IEnumerable<string> Seen => _seen.Select(seen => seen.Code);

    public Note Note() => new ReadingNotes.Statuses(column, Meaning(failure: true), Meaning(failure: false));

    private ValueList<string> Meaning(bool failure) =>
        [.. _seen.Where(seen => seen.IsFailure == failure).Select(seen => seen.Code)];

    private static bool? Flag(string code) =>
        code switch
        {
            "1" or "true" or "yes" or "y" or "wahr" => true,
            "0" or "false" or "no" or "n" or "falsch" => false,
            _ => null,
        };

    private bool? Interpret(string code) =>
        failed.Count > 0 ? failed.Any(one => Canonical(one) == code)
        : FailureWords.Contains(code) ? true
        : SuspensionWords.Contains(code) ? false
        : Flag(code) is { } flag && ColumnNames.MeaningOfOne(column) is { } one ? flag == one
        : null;
}
