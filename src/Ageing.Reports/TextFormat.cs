namespace Ageing.Reports;

/// <summary>Aligned text for a terminal.</summary>
internal static class TextFormat
{
    private const int PageWidth = 100;

    public static void Write(TextWriter writer, IReadOnlyList<ResultTable> tables)
    {
        for (int i = 0; i < tables.Count; i++)
        {
            ResultTable table = tables[i];
            if (i > 0)
                writer.Write('\n');
            if (
                i == 0
                || table.Line != tables[i - 1].Line
                || table.Statement != tables[i - 1].Statement
                || table.Name == tables[i - 1].Name
            )
                writer.Write($"> {Display.Caption(table)}\n\n");
            WriteTable(writer, new(table));

            bool unsaved = table.Figure is { IsSaved: false };
            string[] notes =
            [
                .. table.Notes,
                .. unsaved ? ["To see the figure, add to \"figure.svg\", or write the results as HTML."] : (string[])[],
            ];
            if (notes.Length > 0)
                writer.Write('\n');
            foreach (string note in notes)
                WriteWrapped(writer, note, "  * ");
        }
    }

    public static void WriteTable(TextWriter writer, Display display)
    {
        // Numbers line up on their decimal points, so each column has a width before the point and one after.
        int count = display.Headings.Length;
        int[] before = new int[count],
            after = new int[count];
        foreach (string[] row in display.Rows)
        {
            for (int i = 0; i < count; i++)
                (before[i], after[i]) = (
                    Math.Max(before[i], Point(row[i], i)),
                    Math.Max(after[i], row[i].Length - Point(row[i], i))
                );
        }
        int[] widths = [.. display.Headings.Select((heading, i) => Math.Max(heading.Length, before[i] + after[i]))];
        WriteRow(display.Headings);
        WriteRow(Array.ConvertAll(widths, width => new string('-', width)));
        foreach (string[] row in display.Rows)
            WriteRow([
                .. row.Select((cell, i) => display.IsNumeric[i] ? cell.PadRight(Point(cell, i) + after[i]) : cell),
            ]);

        int Point(string cell, int column) =>
            display.IsNumeric[column] && cell.IndexOfAny(['.', 'e']) is > 0 and var at ? at : cell.Length;

        void WriteRow(string[] cells)
        {
            IEnumerable<string> padded = cells.Select(
                (cell, i) => display.IsNumeric[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i])
            );
            writer.Write(("  " + string.Join("  ", padded)).TrimEnd() + "\n");
        }
    }

    public static void WriteWrapped(TextWriter writer, string text, string lead)
    {
        string line = lead;
        foreach (string word in SafeText.Visible(text).Split(' '))
        {
            if (line.Length > lead.Length && line.Length + word.Length > PageWidth)
            {
                writer.Write(line.TrimEnd() + "\n");
                line = new(' ', lead.Length);
            }
            line += word + " ";
        }
        writer.Write(line.TrimEnd() + "\n");
    }
}
