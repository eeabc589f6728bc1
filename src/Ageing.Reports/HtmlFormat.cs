using System.Net;
using Ageing.Results;

namespace Ageing.Reports;

/// <summary>One self-contained HTML page: no script, and nothing fetched.</summary>
internal static class HtmlFormat
{
    public static void Write(TextWriter writer, IReadOnlyList<ResultTable> tables) =>
        WritePage(writer, "Ageing results", () =>
        {
            writer.Write("<h1>Ageing results</h1>\n");
            for (int i = 0; i < tables.Count; i++)
            {
                if (i == 0 || tables[i].Statement != tables[i - 1].Statement)
                    writer.Write($"<h2><code>{Escape(Display.Caption(tables[i]))}</code></h2>\n");
                if (tables[i].Figure is { } figure)
                    WritePanels(writer, figure);
                else
                    WriteTable(writer, new(tables[i]));
                WriteList(writer, tables[i].Notes, "notes");
            }
        });

    public static string Escape(string text) => WebUtility.HtmlEncode(SafeText.Visible(text));

    public static void WritePage(TextWriter writer, string title, Action body)
    {
        using var style = new StreamReader(typeof(HtmlFormat).Assembly.GetManifestResourceStream("page.css")!);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <main>

            """
        );
        body();
        writer.Write("</main>\n</body>\n</html>\n");
    }

    public static void WriteTable(TextWriter writer, Display display)
    {
        writer.Write($"<div class=\"scroll\"><table>\n<thead>{Row("th", display.Headings)}</thead>\n<tbody>\n");
        foreach (string[] row in display.Rows)
            writer.Write(Row("td", row) + "\n");
        writer.Write("</tbody>\n</table></div>\n");

        string Row(string tag, string[] cells)
        {
            string Cell(string text, int column) =>
                $"<{tag}{(display.IsNumeric[column] ? " class=\"number\"" : "")}>{Escape(text)}</{tag}>";

            return $"<tr>{string.Concat(cells.Select(Cell))}</tr>";
        }
    }

    public static void WriteList(TextWriter writer, IReadOnlyList<string> items, string style)
    {
        if (items.Count > 0)
            writer.Write(
                $"<ul class=\"{style}\">\n{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>\n"))}</ul>\n"
            );
    }

    // Each panel is a drawing of its own, so that they can reflow on a narrow screen.
    private static void WritePanels(TextWriter writer, Figure figure)
    {
        writer.Write("<div class=\"panels\">\n");
        foreach (Panel panel in figure.Panels)
            writer.Write(SvgFigure.Draw(new([panel])));
        writer.Write("</div>\n");
    }
}
