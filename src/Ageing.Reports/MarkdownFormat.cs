namespace Ageing.Reports;

/// <summary>Markdown with pipe tables.</summary>
internal static class MarkdownFormat
{
    public static void Write(TextWriter writer, IReadOnlyList<ResultTable> tables)
    {
        foreach (ResultTable table in tables)
        {
            var display = new Display(table);
            writer.Write($"{(table == tables[0] ? "" : "\n")}### {table.Name}: {Escape(Display.Caption(table))}\n\n");
            WriteRow(display.Headings.Select(Escape));
            WriteRow(display.IsNumeric.Select(numeric => numeric ? "---:" : "---"));
            foreach (string[] row in display.Rows)
                WriteRow(row.Select(Escape));
            writer.Write(table.Notes.Count > 0 ? "\n" : "");
            foreach (string note in table.Notes)
                writer.Write($"- {Escape(SafeText.Visible(note))}\n");
        }

        void WriteRow(IEnumerable<string> cells) => writer.Write($"| {string.Join(" | ", cells)} |\n");
    }

    // An underscore inside a word means nothing to Markdown, so names such as ks_p stay readable.
    private static string Escape(string text) =>
        string.Concat(
            text.Select(
                (letter, i) =>
                    letter switch
                    {
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '&' => "&amp;",
                        '_'
                            when i > 0
                                && i + 1 < text.Length
                                && char.IsLetterOrDigit(text[i - 1])
                                && char.IsLetterOrDigit(text[i + 1]) => "_",
                        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '~' or '$' or '!' => "\\" + letter,
                        _ => letter.ToString(),
                    }
            )
        );
}
