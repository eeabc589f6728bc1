using System.Globalization;

namespace Ageing.Reports;

/// <summary>
/// A table as people read it: six digits, a dash for what is undefined, no column that is all dashes, and
/// the group or the model first.
/// </summary>
internal sealed class Display
{
    private readonly ResultTable _table;
    private readonly int[] _shown;
    private readonly int _digits;

    public Display(ResultTable table, int digits = 6)
    {
        (_table, _digits) = (table, digits);
        bool[] filled = new bool[table.Columns.Count],
            textual = new bool[table.Columns.Count];
        foreach (IReadOnlyList<object?> row in table.Rows)
        {
            for (int i = 0; i < filled.Length; i++)
                (filled[i], textual[i]) = (filled[i] || row[i] is not null, textual[i] || row[i] is string or bool);
        }
        _shown =
        [
            .. Enumerable
                .Range(0, filled.Length)
                .Where(i =>
                    filled[i] || table.Rows.Count == 0 || table.Columns[i] is "value" or "estimate" or "statistic"
                )
                .OrderBy(i => table.Columns[i] is not ("group" or "model")),
        ];
        Headings = Array.ConvertAll(_shown, i => table.Columns[i]);
        IsNumeric = Array.ConvertAll(_shown, i => !textual[i]);
    }

    public string[] Headings { get; }
    public bool[] IsNumeric { get; }

    /// <summary>The columns in which differences matter more than ratios, and which so get one decimal.</summary>
    public string[] Tenths { get; init; } = [];

    public IEnumerable<string[]> Rows =>
        _table.Rows.Select(row =>
            Array.ConvertAll(_shown, i =>
                row[i] is double number && Tenths.Contains(_table.Columns[i])
                    ? number.ToString("F1", CultureInfo.InvariantCulture)
                    : Cell(row[i])
            )
        );

    /// <summary>The statement on one line, as a heading.</summary>
    public static string Caption(ResultTable table)
    {
        string text = table
            .Statement.Replace("{\n", "{ ")
            .Replace("\n}", " }")
            .Replace(",\n", ", ")
            .Replace("\n", "; ");
        return SafeText.Visible(text.Length > 200 ? text[..199] + "…" : text);
    }

    private string Cell(object? cell) =>
        cell switch
        {
            null => "–",
            double number when double.IsInteger(number) && Math.Abs(number) < 1e12 => number
                .ToString("F0", CultureInfo.InvariantCulture)
                .Replace("-0", "0"),
            double number => Rounded(number, _digits),
            bool flag => flag ? "true" : "false",
            _ => SafeText.Visible((string)cell),
        };
}
