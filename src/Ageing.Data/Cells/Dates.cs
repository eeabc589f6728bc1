using System.Globalization;

namespace Ageing.Data.Cells;

/// <summary>
/// Dates in ISO form, with the day or the month first, or with the month's name; and perhaps a time of day.
/// </summary>
internal static class Dates
{
    // English, then the German, French and Spanish beginnings that differ from it.
    private static readonly string[][] Months =
    [
        ["jan", "ene"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz"],
        ["apr", "avr", "abr"],
        ["may", "mai"],
        ["jun", "juin"],
        ["jul", "juil"],
        ["aug", "aoû", "ago"],
        ["sep"],
        ["oct", "okt"],
        ["nov"],
        ["dec", "dez", "déc", "dic"],
    ];

    public static bool LooksLike(string cell) =>
        Read(cell, DateOrder.Dmy) is not null || Read(cell, DateOrder.Mdy) is not null;

    /// <summary>The order that this cell proves, if it can be read in only one way.</summary>
    public static DateOrder? Evidence(string cell) =>
        (Read(cell, DateOrder.Dmy), Read(cell, DateOrder.Mdy)) switch
        {
            (not null, null) => DateOrder.Dmy,
            (null, not null) => DateOrder.Mdy,
            _ => null,
        };

    /// <summary>Days on Excel's scale; null if this is no date.</summary>
    public static double? Read(string cell, DateOrder order)
    {
        if (cell.Length is < 6 or > 50)
            return null;
        int colon = cell.IndexOf(':', StringComparison.Ordinal),
            clock = colon < 0 ? cell.Length : cell.LastIndexOfAny([' ', 'T'], colon);
        DateTimeOffset time = default;
        const DateTimeStyles Universal = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (
            clock < 0
            || (
                colon >= 0
                && !DateTimeOffset.TryParse(
                    "2000-01-02 " + cell[(clock + 1)..],
                    CultureInfo.InvariantCulture,
                    Universal,
                    out time
                )
            )
        )
            return null;
        if (
            cell[..clock].Split([' ', '/', '-', '.', ','], StringSplitOptions.RemoveEmptyEntries)
            is not [var first, var second, var third]
        )
            return null;

        (string year, string month, string day) =
            first.Length == 4 && char.IsAsciiDigit(first[3]) ? (first, second, third)
            : char.IsLetter(first[0]) || (order == DateOrder.Mdy && !char.IsLetter(second[0])) ? (third, first, second)
            : (third, second, first);
        int y = Whole(year),
            d = Whole(day.TrimEnd(['s', 't', 'n', 'd', 'r', 'h']));
        int m = char.IsLetter(month[0])
            ? 1
                + Array.FindIndex(Months, names =>
                    names.Any(name => month.StartsWith(name, StringComparison.OrdinalIgnoreCase))
                )
            : Whole(month);
        y = year.Length == 2 && y >= 0 ? y + (y < 50 ? 2000 : 1900) : y;
        if (y is < 1000 or > 9999 || m is < 1 or > 12 || d < 1 || d > DateTime.DaysInMonth(y, m))
            return null;
        return Serial(new(y, m, d)) + (colon < 0 ? 0 : (time.UtcDateTime - new DateTime(2000, 1, 2)).TotalDays);
    }

    public static double Serial(DateOnly date) => date.DayNumber - new DateOnly(1899, 12, 30).DayNumber;

    private static int Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;
}
