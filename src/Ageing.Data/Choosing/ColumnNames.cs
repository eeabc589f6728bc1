namespace Ageing.Data.Choosing;

/// <summary>What a column's name usually means.</summary>
internal static class ColumnNames
{
    private static readonly string[] UnitWords =
    [
        "hours", "hour", "hrs", "cycles", "days", "seconds", "minutes", "weeks", "months", "years", "miles", "km",
        "revolutions", "kilocycles", "megacycles", "kilomiles", "kilometres", "kilometers",
    ];

    private static readonly string[] TimeWords =
    [
        .. UnitWords, "time", "times", "age", "life", "lifetime", "lifetimes", "duration", "ttf", "futime", "runtime",
        "mileage",
    ];

    private static readonly string[] OneIsFailure =
    [
        "status",
        "event",
        "failed",
        "failure",
        "failures",
        "fail",
        "dead",
        "death",
        "died",
        "observed",
    ];
    private static readonly string[] OneIsCensored = ["censored", "suspended", "suspension", "suspensions", "susp"];
    private static readonly string[] OtherStatusWords = ["censor", "cens", "censoring", "state", "delta"];
    private static readonly string[] CountNames =
    [
        "count",
        "counts",
        "qty",
        "quantity",
        "frequency",
        "freq",
        "number in state",
        "number of events",
        "number of units",
        "number of items",
        "no of units",
        "unit count",
    ];
    private static readonly string[] IdWords =
    [
        "id",
        "no",
        "nr",
        "number",
        "serial",
        "sn",
        "row",
        "index",
        "obs",
        "unnamed",
        "unit",
        "item",
        "specimen",
        "subject",
        "patient",
    ];

    private static readonly string[] MachineWords =
    [
        "machine", "engine", "system", "asset", "vehicle", "equipment", "truck", "bus", "car", "aircraft", "locomotive",
        "pump", "compressor", "turbine",
    ];

    private static readonly string[] FailureWords =
    [
        "failures",
        "failure",
        "failed",
        "fail",
        "fails",
        "deaths",
        "dead",
        "died",
        "cracked",
        "defective",
        "returns",
        "returned",
    ];
    private static readonly string[] SuspensionWords =
    [
        "suspensions",
        "suspension",
        "suspended",
        "susp",
        "censored",
        "survivors",
        "survived",
        "running",
        "unfailed",
        "withdrawn",
    ];
    private static readonly string[] TallyWords =
    [
        "number",
        "no",
        "num",
        "n",
        "of",
        "units",
        "count",
        "qty",
        "found",
        "new",
        "total",
    ];
    private static readonly string[] SideWords =
    [
        "side",
        "position",
        "location",
        "hand",
        "wheel",
        "wing",
        "eye",
        "leg",
        "bank",
        "direction",
    ];
    private static readonly string[] KindWords =
    [
        "type",
        "kind",
        "category",
        "observation",
        "result",
        "outcome",
        "condition",
        "censoring",
        "censor",
        "status",
        "event",
    ];

    public static IReadOnlyList<(string Start, string End)> IntervalPairs { get; } =
    [("start", "end"), ("left", "right"), ("lower", "upper")];

    /// <summary>The name's words in lower case, without anything in brackets.</summary>
    public static string[] Words(string name)
    {
        int bracket = name.IndexOfAny(['(', '[']);
        string bare = bracket > 0 ? name[..bracket] : name;
        IEnumerable<string> letters = bare.Select(
            (letter, i) =>
                !char.IsLetterOrDigit(letter) ? " "
                : i > 0 && char.IsUpper(letter) && char.IsLower(bare[i - 1]) ? " " + letter
                : letter.ToString()
        );
        return string.Concat(letters).ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    public static bool IsTime(string name) =>
        Words(name) is var words
        && (words is ["t"] || words.Any(TimeWords.Contains))
        && (!IsId(name) || words.Contains("per"));

    /// <summary>
    /// Whether this may head the ages in a table of counts: a time, a period, or an end of an interval.
    /// </summary>
    public static bool IsAge(string name) =>
        IsTime(name)
        || IsTime(name + "s")
        || Words(name) is ["period" or "interval" or "inspection"]
        || IntervalPairs.Any(pair => IsEnd(name, pair.Start) || IsEnd(name, pair.End));

    public static bool IsCount(string name) => CountNames.Contains(string.Join(' ', Words(name)));

    public static bool IsId(string name) =>
        name.Trim() is "" or "#"
        || (
            !IsCount(name)
            && Words(name) is [.., var last] and [var first, ..]
            && (IdWords.Contains(last) || first == "unnamed")
        );

    /// <summary>The unit that a heading of times names, in brackets or as one of its words; null if none.</summary>
    public static string? UnitIn(string name)
    {
        const int LongestUnit = 24;
        if (name.Split('(', ')', '[', ']') is [_, { Length: > 0 and <= LongestUnit } bracketed, ..])
            return bracketed.Trim();
        return Words(name).FirstOrDefault(UnitWords.Contains);
    }

    public static bool IsCelsius(string name) =>
        Words(name.Replace('(', ' ').Replace('[', ' ')) is var words
        && words.Any(word => word is "celsius" or "temp" or "temperature" or "degc" or "tempc")
        && !words.Any(word =>
            word is "k" or "f" or "kelvin" or "fahrenheit" or "degf" or "rise" or "range" or "delta" or "swing"
        );

    public static bool IsMachine(string name) =>
        (name.Length > 0 && IsId(name))
        || (Words(name) is [_] or [_, "name" or "tag"] && MachineWords.Contains(Words(name)[0]));

    public static bool IsStatus(string name) =>
        Words(name) is ["state", "f", "or", "s"] or ["f", "s"] or ["f", "or", "s"]
        || Core(name) is var word
            && (OneIsFailure.Contains(word) || OneIsCensored.Contains(word) || OtherStatusWords.Contains(word));

    /// <summary>Whether 1 means a failure under this name; null where tools disagree.</summary>
    public static bool? MeaningOfOne(string name) =>
        name.Contains('=', StringComparison.Ordinal) ? null
        : OneIsFailure.Contains(Core(name)) ? true
        : OneIsCensored.Contains(Core(name)) ? false
        : null;

    public static bool IsEntry(string name) => Words(name).Contains("entry") || IsTruncation(name);

    public static bool IsTruncation(string name) =>
        Words(name)
            .Any(word => word.StartsWith("trun", StringComparison.Ordinal) || word is "limit" or "cutoff" or "until");

    public static bool IsLastSeen(string name) =>
        Words(name) is ["last" or "previous", "inspected" or "inspection" or "ok" or "good" or "seen" or "check", ..];

    public static bool IsMode(string name) =>
        Words(name).Where(word => word is not ("failure" or "fail" or "of" or "root" or "death" or "code")).ToArray()
            is ["mode" or "cause"];

    public static bool IsShipped(string name) =>
        Words(name).Any(word => word is "shipped" or "shipments" or "sold" or "sales") && !Words(name).Contains("date");

    /// <summary>Whether this may head the numbers that failed: "failures", "Number found failed".</summary>
    public static bool CountsFailures(string name) => Bare(name) is [var word] && FailureWords.Contains(word);

    public static bool CountsSuspensions(string name) => Bare(name) is [var word] && SuspensionWords.Contains(word);

    public static bool CountsInspected(string name) =>
        Bare(name) is ["inspected" or "tested" or "examined" or "checked"];

    /// <summary>Whether this may head the times of failures alone: "failures", "Time to failure".</summary>
    public static bool NamesFailures(string name) =>
        Words(name).Any(FailureWords.Contains) || Words(name) is ["ttf" or "f"];

    public static bool NamesSuspensions(string name) =>
        Words(name).Any(SuspensionWords.Contains) || Words(name) is ["s"];

    /// <summary>Whether Left and Right under this name are places, or anything else but kinds of censoring.</summary>
    public static bool IsSide(string name) => Words(name).Any(SideWords.Contains) || IsTruncation(name);

    /// <summary>Whether this name is a status's only if codes stand under it.</summary>
    public static bool HasOtherMeanings(string name) =>
        Core(name) is "failures" or "suspension" or "suspensions" or "susp";

    /// <summary>Whether this word for failures or suspensions as often means something else.</summary>
    public static bool IsLoose(string name) => Words(name).Any(word => word is "running" or "returns" or "returned");

    public static bool IsKind(string name) => IsStatus(name) || Words(name).Any(KindWords.Contains);

    public static bool IsUnitOfTime(string cell) =>
        TimeWords.Contains(cell.ToLowerInvariant()) || cell is "h" or "d" or "min" or "s";

    /// <summary>Whether this is the name, perhaps followed by a word for time: "start", "Start time".</summary>
    public static bool IsEnd(string name, string end) =>
        Words(name) is [var first, .. var rest]
        && first == end
        && rest.All(word => TimeWords.Contains(word) || word is "bound" or "limit");

    public static bool IsKnown(string name) =>
        IsTime(name)
        || IsStatus(name)
        || IsCount(name)
        || IsShipped(name)
        || IntervalPairs.Any(pair => IsEnd(name, pair.Start) || IsEnd(name, pair.End));

    private static string[] Bare(string name) =>
        [.. Words(name).Where(word => word != "right" && !TallyWords.Contains(word))];

    // "Is censored", "Censoring indicator" and "Right censored" all come down to one word.
    private static string Core(string name) =>
        string.Join(
            ' ',
            Words(name).Where(word => word is not ("is" or "flag" or "indicator" or "code" or "right"))
        ) switch
        {
            "censoring status" or "censor status" => "censor",
            "event observed" or "event status" or "failure status" => "event",
            var other => other,
        };
}
