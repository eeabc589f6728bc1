using System.Globalization;
using Ageing.Samples;

namespace Ageing.Text;

/// <summary>Numbers and lists as they appear in messages and scripts, the same in every locale.</summary>
internal static class Wording
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => Tidy(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>A number for people: so many significant digits, with no exponent in the everyday range.</summary>
    public static string Rounded(double value, int digits = 6)
    {
        string text = value.ToString("G" + (char)('0' + digits), CultureInfo.InvariantCulture);
        bool spellOut = text.Contains('E', StringComparison.Ordinal) && Math.Abs(value) is >= 1 and < 1e9;
        return spellOut ? Exact(double.Parse(text, CultureInfo.InvariantCulture)) : Tidy(text);
    }

    /// <summary>The number that <see cref="Rounded"/> shows.</summary>
    public static double ToDigits(double value, int digits) =>
        double.Parse(Rounded(value, digits), CultureInfo.InvariantCulture);

    public static string Percent(double share) => Rounded(100 * share, 9) + "%";

    /// <summary>"12,000", or "100 million".</summary>
    public static string Grouped(double count) =>
        count is >= 1e6 and < 1e9 && count % 1e6 == 0
            ? Exact(count / 1e6) + " million"
            : count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 failure", "2 failures".</summary>
    public static string Counted(double count, string noun) => $"{Grouped(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c", cut short after a number of items.</summary>
    public static string Listed(IEnumerable<string> items, string conjunction = "and", int most = 12)
    {
        List<string> shown = [.. items];
        if (shown.Count > most)
            shown = [.. shown.Take(most - 1), Grouped(shown.Count - most + 1) + " more"];
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} {conjunction} {shown[^1]}";
    }

    /// <summary>A string as a script spells it.</summary>
    public static string Quoted(string text) => '"' + text.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';

    /// <summary>A user's text, cut to a length that a message can bear.</summary>
    public static string Clipped(string text) => text.Length <= 60 ? text : text[..59] + "…";

    /// <summary>The parts that are there, with a space between each two.</summary>
    public static string Phrase(params IEnumerable<string?> parts) =>
        string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A clause as a sentence: a capital and a full stop.</summary>
    public static string Sentence(string clause) => Capitalised(clause) + ".";

    private static string Tidy(string number)
    {
        int at = number.IndexOf('E', StringComparison.Ordinal);
        if (at < 0)
            return number == "-0" ? "0" : number;
        return number[..at] + (number[at + 1] == '-' ? "e-" : "e") + number[(at + 2)..].TrimStart('0');
    }
}
