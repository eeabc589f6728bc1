using Ageing.Data.Cells;
using Ageing.Samples;

namespace Ageing.Data.Sources;

/// <summary>Finds what separates the cells of a text file, from its first lines.</summary>
internal static class Separators
{
    public static char Find(string opening, ReadOptions options)
    {
        string[] all = opening.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (all.Length > 0 && Declared(all[0]) is { } declared)
            return declared;

        // Titles come first and are few, so the lines that hold numbers decide, and the later ones most of all.
        string[] lines =
        [
            .. all.Take(200).Where(line => !string.IsNullOrWhiteSpace(line) && !line.TrimStart().StartsWith('#')),
        ];
        string[] body = [.. lines.Where(line => line.Any(char.IsAsciiDigit))];
        body = body.Length == 0 ? lines : body[Math.Min(body.Length / 3, 20)..];
        foreach (char separator in "\t;|")
        {
            if (Splits(separator))
                return separator;
        }

        string? heading = all.TakeWhile(line => !IsNumbers(line))
            .LastOrDefault(line => !line.StartsWith('#') || line.Contains(','));
        if (
            body.Length > 0
            && body.All(line => Numbers.LooksLike(line.Trim().Trim('"')))
            && IsOneColumn(lines, body, heading, options)
        )
            return TextRows.None;
        bool commasAreInNumbers =
            body.Length > 0
            && !lines.Any(line =>
                Width(line, ',') > 1 && !line.Any(char.IsAsciiDigit) && Width(line, ',') == Width(body[^1], ',')
            )
            && Splits(' ')
            && body.SelectMany(Words)
                .All(word => !word.TrimEnd(',').Contains(',') || Numbers.LooksLike(word.TrimEnd(',')))
            && body.Any(line => Words(line).Any(word => word.TrimEnd(',').Contains(',')));
        if (Splits(',') && !commasAreInNumbers)
            return ',';
        return body.Count(line => Words(line).Length > 1) * 2 >= Math.Max(body.Length, 1) ? ' ' : TextRows.None;

        bool Splits(char separator) =>
            body.Length > 0 && body.Count(line => Width(line, separator) > 1) * 2 >= body.Length;
    }

    /// <summary>The separator on Excel's <c>sep=;</c> line, if this is one.</summary>
    private static char? Declared(string line) =>
        line.Trim('"') is { Length: >= 5 } text
        && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
        && text[4] is ',' or ';' or '\t' or '|' or ':' or ' '
            ? text[4]
            : null;

    // Every line could be one number, such as 416,4 or 1 250. It could also be two.
    private static bool IsOneColumn(string[] lines, string[] body, string? heading, ReadOptions options)
    {
        char? inner =
            body.Any(line => Words(line).Length > 1) ? ' '
            : body.Any(line => Width(line, ',') > 1) ? ','
            : null;
        if (inner is not { } mark)
            return true;
        int[] widths = [.. lines.Where(IsNumbers).Select(line => Width(line, mark))];
        if (mark == ' ')
            return widths.SkipLast(1).Contains(1)
                || body.Any(line => line.Contains(','))
                || (heading is not null && Width(heading, ' ') != widths.Max());
        if (heading is not null)
            return Width(heading, ',') == 1;
        if (options.DecimalMark is not null || options.Time is not null || options.Status is not null)
            return options.DecimalMark == ',';
        return widths.Length > 1 && body.All(line => !line.Contains('.')) && widths.Max() == 2
            ? throw new UnclearFileException(
                $"with no header, '{Clipped(body[0].Trim())}' could be one number or two columns",
                new(new() { DecimalMark = ',' }, "if it is one number"),
                new(new() { DecimalMark = '.' }, "if it is two")
            )
            : widths.SkipLast(1).Contains(1);
    }

    private static bool IsNumbers(string line) =>
        line.Any(char.IsAsciiDigit) && line.All(letter => !char.IsLetter(letter) || letter is 'e' or 'E');

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static int Width(string line, char separator) =>
        Splitting.Cells(line, separator)?.Count ?? line.Split(separator).Length;
}
