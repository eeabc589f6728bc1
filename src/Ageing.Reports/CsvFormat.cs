using System.Text.RegularExpressions;

namespace Ageing.Reports;

/// <summary>
/// CSV with every digit. Tables are parted by an empty line, and notes follow their table as # lines.
/// </summary>
internal static partial class CsvFormat
{
    public static void Write(TextWriter writer, IReadOnlyList<ResultTable> tables)
    {
        foreach (ResultTable table in tables)
        {
            writer.Write($"{(table == tables[0] ? "" : "\n")}{string.Join(',', table.Columns)}\n");
            foreach (IReadOnlyList<object?> row in table.Rows)
                writer.Write(string.Join(',', row.Select(Cell)) + "\n");
            foreach (string note in table.Notes)
                writer.Write($"# {CellStart().Replace(SafeText.Visible(note), "$0'")}\n");
        }
    }

    // A spreadsheet splits a note at its commas, and no piece may start like a formula or open a quote.
    [GeneratedRegex("""[,;] *(?=[=+@-])|[,;](?=")|[,;] +"(?=[=+@-])""")]
    private static partial Regex CellStart();

    private static string Cell(object? cell)
    {
        if (cell is null or bool || (cell is double number && !double.IsNegativeInfinity(number)))
            return cell switch
            {
                double value => Exact(value),
                bool flag => flag ? "true" : "false",
                _ => "",
            };

        // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
        string text = cell is string given ? SafeText.Visible(given) : "-Infinity";
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") || text.StartsWith('#') ? Quoted(text) : text;
    }
}
