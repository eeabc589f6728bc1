namespace Ageing.Data;

/// <summary>What a column's name usually means.</summary>
internal static class ColumnNames
{
    private static readonly string[] TimeWords =
    [
        "time",
        "times",
        "hours",
        "hour",
        "hrs",
        "cycles",
        "days",
        "age",
        "life",
        "lifetime",
        "lifetimes",
        "duration",
        "ttf",
        "futime",
        "seconds",
        "minutes",
        "weeks",
        "months",
        "years",
        "miles",
        "mileage",
        "km",
        "revolutions",
        "runtime",
    ];

    private static readonly string[] OneIsFailure =
    [
        "status",
        "event",
        "failed",
        "failure",
        "fail",
        "dead",
        "death",
        "died",
        "observed",
    ];
    private static readonly string[] OneIsCensored = ["censored", "suspended"];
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

    public static bool IsCount(string name) => CountNames.Contains(string.Join(' ', Words(name)));

    public static bool IsId(string name) =>
        name.Trim() is "" or "#"
        || (
            !IsCount(name)
            && Words(name) is [.., var last] and [var first, ..]
            && (IdWords.Contains(last) || first == "unnamed")
        );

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

    public static bool IsEntry(string name) => Words(name).Any(word => word is "entry" or "truncation" or "truncated");

    /// <summary>Whether this is the name, perhaps followed by a word for time: "start", "Start time".</summary>
    public static bool IsEnd(string name, string end) =>
        Words(name) is [var first, .. var rest]
        && first == end
        && rest.All(word => TimeWords.Contains(word) || word is "bound" or "limit");

    public static bool IsKnown(string name) =>
        IsTime(name)
        || IsStatus(name)
        || IsCount(name)
        || IntervalPairs.Any(pair => IsEnd(name, pair.Start) || IsEnd(name, pair.End));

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
