namespace Ageing.Reports;

/// <summary>LaTeX tables for the booktabs package, ready to be input into a paper.</summary>
internal static class LatexFormat
{
    public static void Write(TextWriter writer, IReadOnlyList<ResultTable> tables)
    {
        writer.Write("% Needs \\usepackage{booktabs}.\n");
        foreach (ResultTable table in tables)
        {
            var display = new Display(table, digits: 5);
            writer.Write($"\n\\begin{{table}}[htbp]\n\\centering\n\\caption{{{Escape(Display.Caption(table))}}}\n");
            string alignment = string.Concat(display.IsNumeric.Select(numeric => numeric ? 'r' : 'l'));
            writer.Write($"\\begin{{tabular}}{{{alignment}}}\n\\toprule\n");
            writer.Write(Row(display.Headings.Select(Escape)) + "\\midrule\n");
            foreach (string[] row in display.Rows)
                writer.Write(Row(row.Select((cell, i) => display.IsNumeric[i] ? Number(cell) : Escape(cell))));
            writer.Write("\\bottomrule\n\\end{tabular}\n");
            foreach (string note in table.Notes)
                writer.Write($"\\par\\smallskip{{\\footnotesize {Escape(SafeText.Visible(note))}}}\n");
            writer.Write("\\end{table}\n");
        }
    }

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\\\\n";

    private static string Number(string cell) =>
        cell.Split('e') switch
        {
            ["–"] => "--",
            [var digits, var exponent] => $"${digits} \\times 10^{{{exponent}}}$",
            _ => $"${cell.Replace("Infinity", "\\infty", StringComparison.Ordinal)}$",
        };

    private static string Escape(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '&' or '%' or '$' or '#' or '_' or '{' or '}' => "\\" + letter,
                    '[' or ']' or '*' => $"{{{letter}}}",
                    '\\' => "\\textbackslash{}",
                    '~' => "\\textasciitilde{}",
                    '^' => "\\textasciicircum{}",
                    '<' => "\\textless{}",
                    '>' => "\\textgreater{}",
                    '|' => "\\textbar{}",
                    '–' => "--",
                    '…' => "\\dots{}",
                    '−' => "$-$",
                    '·' => "$\\cdot$",
                    '²' => "$^2$",
                    'α' => "$\\alpha$",
                    '≤' => "$\\le$",
                    '∞' => "$\\infty$",
                    _ => letter.ToString(),
                }
            )
        );
}
