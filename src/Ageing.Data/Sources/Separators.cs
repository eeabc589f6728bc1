using System.Text.RegularExpressions;
using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Samples;

namespace Ageing.Data.Sources;

/// <summary>Finds what separates the cells of a text file, from its first lines.</summary>
internal static partial class Separators
{
    public static char Find(string opening, ReadOptions options)
    {
        string records = opening.Contains('"', StringComparison.Ordinal)
            ? QuotedCell().Replace(opening, Masked)
            : opening;
        string[] all = records.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (all.Length > 0 && Declared(all[0]) is { } declared)
            return declared;

        // Titles come first and are few, so the lines that hold numbers decide, and the later ones most of all.
        string[] lines =
        [
            .. all.Take(200).Where(line => !string.IsNullOrWhiteSpace(line) && !line.TrimStart().StartsWith('#')),
        ];
        string[] body = [.. lines.Where(line => line.Any(char.IsAsciiDigit))];
        body = body.Length == 0 ? lines : body[Math.Min(body.Length / 3, 20)..];
        char[] rivals = [.. "\t;|,".Where(Splits)];
        if (
            rivals.Length > 0
            && (rivals is [var only] ? only : rivals.MaxBy(one => Fit(lines, body, one))) is not ',' and var best
        )
            return best;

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

    // Whatever the separator is, a quoted cell stands between two of them or at the end of a line.
    [GeneratedRegex("""(?<=^|[\r\n,;|\t]) *"(?>[^"]|"")*"(?= *($|[\r\n,;|\t]))""")]
    private static partial Regex QuotedCell();

    // What is inside quotes separates nothing. A number is kept, since it shows that its line is data.
    private static string Masked(Match cell) =>
        cell.Value.Trim().Trim('"') is var text
        && (Numbers.LooksLike(text) || text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            ? cell.Value
            : string.Concat(
                cell.Value.Select(letter => letter is '\r' or '\n' or ',' or ';' or '|' or '\t' ? '_' : letter)
            );

    // How much like a table the records are under a separator: even rows of clean cells, under a heading as wide.
    private static double Fit(string[] lines, string[] body, char separator)
    {
        string[] Cells(string line) => [.. Splitting.Cells(line, separator) ?? [.. line.Split(separator)]];
        string[][] rows = Array.ConvertAll(body, Cells);
        IGrouping<int, string[]> usual = rows.Where(row => row.Length > 1)
            .GroupBy(row => row.Length)
            .MaxBy(alike => alike.Count())!;
        double clean = rows.Average(row => row.Count(cell => TableFinder.IsValue(cell) || StatusCodes.IsWord(cell)));
        double heading = lines
            .TakeWhile(line => !Cells(line).Any(TableFinder.IsValue) || Cells(line).Length != usual.Key)
            .Select(Cells)
            .Where(row => row.Length == usual.Key)
            .Select(row => row.Any(ColumnNames.IsKnown) ? 3 : 0.5)
            .DefaultIfEmpty()
            .Max();
        return clean + heading + 2.0 * usual.Count() / rows.Length;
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
