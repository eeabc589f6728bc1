using System.Globalization;

namespace Ageing.Data.Cells;

/// <summary>Lengths of time written as h:mm or h:mm:ss.</summary>
internal static class Durations
{
    /// <summary>The hours; null if this is no duration.</summary>
    public static double? Hours(string cell)
    {
        string[] parts = cell.Split(':');
        if (parts.Length is not (2 or 3) || parts[1].Length != 2)
            return null;
        double seconds = 0;
        for (int i = 0; i < 3; i++)
        {
            NumberStyles style = i == 2 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            if (
                !double.TryParse(
                    parts.ElementAtOrDefault(i) ?? "0",
                    style,
                    CultureInfo.InvariantCulture,
                    out double part
                )
                || (i > 0 && part >= 60)
                || !double.IsFinite(part)
            )
                return null;
            seconds = 60 * seconds + part;
        }
        return seconds / 3600;
    }

    public static string Text(TimeSpan span) =>
        (span < TimeSpan.Zero ? "-" : "")
        + (long)span.Duration().TotalHours
        + span.ToString(@"\:mm\:ss\.FFF", CultureInfo.InvariantCulture).TrimEnd('.');
}
