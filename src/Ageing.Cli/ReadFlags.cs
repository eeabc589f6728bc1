using System.CommandLine;
using System.Globalization;

namespace Ageing.Cli;

/// <summary>The options of a script's data statement, as flags: how each is read, and how it is spelled back.</summary>
internal static class ReadFlags
{
    private static readonly Flag[] All =
    [
        new("sheet", "name", "The workbook's sheet.", options => [options.Sheet]),
        new("time", "column", "The times.", options => [options.Time]),
        new("status", "column", "What tells failures from suspensions.", options => [options.Status]),
        new(
            "failed",
            "code",
            "A status that means failure; may be repeated.",
            options => options.Failed,
            Repeats: true
        ),
        new(
            "left",
            "code",
            "A status that means found failed; may be repeated.",
            options => options.Left,
            Repeats: true
        ),
        new("mode", "column", "The cause of each failure.", options => [options.Mode]),
        new("suspensions", "column", "The suspensions, beside the failures.", options => [options.Suspensions]),
        new("found", "column", "The number found failed at each inspection, with --of.", options => [options.Found]),
        new("of", "column|n", "The numbers inspected, or the size of one batch.", options =>
            [
                options.Inspected
                    ?? (options.BatchSize == 0 ? "N" : options.BatchSize?.ToString(CultureInfo.InvariantCulture)),
            ]
        ),
        new("shipped", "column", "The units shipped, in a warranty chart.", options => [options.Shipped]),
        new("count", "column", "The number of units in each row.", options => [options.Count]),
        new("entry", "column", "The age at which each unit came under observation.", options => [options.Entry]),
        new("until", "column", "The age by which each unit had to fail to be listed.", options => [options.Until]),
        new("repairs", "column", "The machines, in a log of repairs; or none.", options => [options.Repairs]),
        new(
            "between",
            "column",
            "The starts of the intervals in which units failed.",
            options => [options.Between?.Start],
            Repeats: true
        ),
        new("and", "column", "The ends of the intervals, with --between.", options => [options.Between?.End]),
        new("from", "column", "The dates on which lives began.", options => [options.Dates?.From]),
        new("to", "column", "The dates on which they ended.", options => [options.Dates?.To]),
        new("asof", "yyyy-mm-dd", "The date on which units with no end date were still running.", options =>
            [options.AsOf?.ToString("O", CultureInfo.InvariantCulture)]
        ),
        new("dates", "dmy|mdy", "The order of day and month.", options =>
            [options.DateOrder?.ToString().ToLowerInvariant()]
        ),
        new("decimal", ".|,", "The decimal mark.", options => [options.DecimalMark?.ToString()]),
        new(
            "where",
            "column=value",
            "Keep only such rows; may be repeated.",
            options => options.Where.Select(filter => $"{filter.Column}={filter.Value}"),
            Repeats: true
        ),
    ];

    public static void AddTo(Command command)
    {
        foreach (Flag flag in All)
        {
            Option option = flag.Repeats
                ? new Option<string[]>("--" + flag.Name)
                : new Option<string>("--" + flag.Name);
            (option.HelpName, option.Description) = (flag.ValueName, flag.Description);
            option.AllowMultipleArgumentsPerToken = flag.Name == "between";
            command.Options.Add(option);
        }
    }

    /// <summary>The flags that give these options, quoted for a shell.</summary>
    public static string Spell(ReadOptions options) =>
        string.Join(
            ' ',
            All.SelectMany(
                flag => flag.Values(options).OfType<string>(),
                (flag, value) => $"--{flag.Name} {Quoted(value)}"
            )
        );

    public static ReadOptions Read(ParseResult given)
    {
        string[] between = [.. Many("between"), .. new[] { One("and") }.OfType<string>()];
        (string? from, string? to) = (One("from"), One("to"));
        if (between.Length is not (0 or 2) || (from is null) != (to is null))
            throw new CommandException("--between needs --and, and --from needs --to");
        if (new[] { One("time"), between.FirstOrDefault(), from }.Count(choice => choice is not null) > 1)
            throw new CommandException("give only one of --time, --between and --from");
        if (from is null && (One("asof") ?? One("dates")) is not null)
            throw new CommandException("--asof and --dates need --from and --to");
        if (One("found") is null != One("of") is null)
            throw new CommandException("--found and --of need each other");
        bool isBatch = long.TryParse(One("of"), NumberStyles.None, CultureInfo.InvariantCulture, out long batch);
        return new()
        {
            Sheet = One("sheet"),
            Time = One("time"),
            Status = One("status"),
            Failed = Many("failed"),
            Left = Many("left"),
            Mode = One("mode"),
            Suspensions = One("suspensions"),
            Found = One("found"),
            Inspected = isBatch ? null : One("of"),
            BatchSize = isBatch ? batch : null,
            Shipped = One("shipped"),
            Count = One("count"),
            Entry = One("entry"),
            Until = One("until"),
            Repairs = One("repairs"),
            Between = between.Length == 0 ? null : (between[0], between[1]),
            Dates = from is null ? null : (from, to!),
            AsOf = One("asof") is { } date ? Date(date) : null,
            DateOrder = One("dates") switch
            {
                null => null,
                "dmy" => DateOrder.Dmy,
                "mdy" => DateOrder.Mdy,
                _ => throw new CommandException("--dates needs dmy or mdy"),
            },
            DecimalMark = One("decimal") switch
            {
                null => null,
                [('.' or ',') and var mark] => mark,
                _ => throw new CommandException("--decimal needs . or ,"),
            },
            Where = [.. Many("where").Select(text => Pair(text, "--where"))],
        };

        string? One(string name) => given.GetValue<string>("--" + name);
        string[] Many(string name) => given.GetValue<string[]>("--" + name) ?? [];
    }

    private static DateOnly Date(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out DateOnly day)
            ? day
            : throw new CommandException("--asof needs a date such as 2026-06-30");

    public static (string Column, string Value) Pair(string text, string flag) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
            ? (column, value)
            : throw new CommandException(flag + " needs column=value");

    // A heading is a user's text, and a shell would run some of it between double quotes.
    private static string Quoted(string value) =>
        value.AsSpan().ContainsAny("\"$`\\!")
            ? $"'{value.Replace("'", @"'\''", StringComparison.Ordinal)}'"
            : $"\"{value}\"";

    private sealed record Flag(
        string Name,
        string ValueName,
        string Description,
        Func<ReadOptions, IEnumerable<string?>> Values,
        bool Repeats = false
    );
}
