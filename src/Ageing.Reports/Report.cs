using Ageing.Notes;

namespace Ageing.Reports;

/// <summary>A part of a report: a table or a figure, or the reason why there is none.</summary>
internal sealed record Section(string Title, string Introduction, ResultTable? Content)
{
    public IReadOnlyList<string> Notes => Content?.Notes ?? [];

    /// <summary>The rest of a long table, folded away.</summary>
    public ResultTable? More { get; init; }
}

/// <summary>The whole analysis of one file, with the finding first.</summary>
internal sealed record Report(
    string Source,
    string Subtitle,
    string Headline,
    IReadOnlyList<Note> Findings,
    IReadOnlyList<KeyFigure> Figures,
    IReadOnlyList<Note> Actions,
    IReadOnlyList<Note> Caveats,
    Section Data,
    IReadOnlyList<Section> Sections,
    string Script
)
{
    // Every finding rests on how the file was read, so a doubt about that comes before them.
    private IReadOnlyList<string> Warnings =>
        Note.Say(Data.Content?.Remarks.OfType<ReadingNotes.Warning>() ?? []);

    public void WriteSummary(TextWriter writer)
    {
        writer.Write($"{SafeText.Visible(Source)}: {Subtitle}\n\n");
        foreach (string warning in Warnings)
            TextFormat.WriteWrapped(writer, warning, "  ! ");
        writer.Write($"{(Warnings.Count > 0 ? "\n" : "")}{SafeText.Visible(Headline)}\n\n");
        foreach (Note finding in Findings)
            TextFormat.WriteWrapped(writer, finding.Words, "  ");
        writer.Write(Figures.Count > 0 ? "\n" : "");
        foreach (KeyFigure figure in Figures)
        {
            string label = figure.Label.PadRight(Figures.Max(one => one.Label.Length));
            string value = figure.Value.PadRight(
                Figures.Where(one => !one.IsUnknown).Select(one => one.Value.Length).DefaultIfEmpty().Max()
            );
            writer.Write(SafeText.Visible($"  {label}   {value}   {figure.Bounds}".TrimEnd()) + "\n");
        }
        WriteList("What to do", Note.Say(Actions));
        WriteList("What the data cannot tell", Note.Say(Caveats));
        WriteList(Data.Title, [.. Data.Notes.Except(Warnings)]);

        void WriteList(string title, IReadOnlyList<string> items)
        {
            writer.Write(items.Count > 0 ? $"\n{title}\n\n" : "");
            foreach (string item in items)
                TextFormat.WriteWrapped(writer, item, "  * ");
        }
    }

    public void WriteHtml(TextWriter writer) =>
        HtmlFormat.WritePage(writer, "Life data analysis: " + Source, () => WriteBody(writer));

    private void WriteBody(TextWriter writer)
    {
        WriteOpening(writer);

        // The first figure has the whole width. Later ones sit side by side where the page is wide enough.
        bool inGrid = false;
        foreach (Section section in Sections.Append(Data))
        {
            bool isFigure = section.Content?.Figure is { Panels.Count: 1 } && section != Sections[0];
            if (isFigure != inGrid)
                writer.Write(isFigure ? "<div class=\"panels\">\n" : "</div>\n");
            inGrid = isFigure;
            WriteSection(writer, section, isWide: !isFigure);
        }
        writer.Write((inGrid ? "</div>\n" : "") + "<h2>The script</h2>\n");
        writer.Write(
            "<p>Save this beside the data as a file ending in .age, and <code>ageing run</code> repeats the "
                + "analysis.</p>\n"
        );
        string script = string.Join('\n', Script.TrimEnd().Split('\n').Select(HtmlFormat.Escape));
        writer.Write($"<pre><code>{script}</code></pre>\n");
    }

    private void WriteOpening(TextWriter writer)
    {
        writer.Write($"<h1>Life data analysis: {HtmlFormat.Escape(Source)}</h1>\n");
        writer.Write($"<p class=\"subtitle\">{HtmlFormat.Escape(Subtitle)}</p>\n");
        foreach (string warning in Warnings)
            writer.Write($"<p class=\"warning\">{HtmlFormat.Escape(warning)}</p>\n");
        writer.Write($"<div class=\"finding\">\n<h2>{HtmlFormat.Escape(Headline)}</h2>\n");
        writer.Write(string.Concat(Note.Say(Findings).Select(Paragraph)) + "</div>\n<div class=\"cards\">\n");
        foreach (KeyFigure figure in Figures)
        {
            writer.Write($"<div class=\"card\"><div class=\"label\">{HtmlFormat.Escape(figure.Label)}</div>");
            writer.Write(
                $"<div class=\"{(figure.IsUnknown ? "untold" : "value")}\">{HtmlFormat.Escape(figure.Value)}</div>"
            );
            writer.Write($"<div class=\"bounds\">{figure.Bounds}</div></div>\n");
        }
        writer.Write("</div>\n");
        if (Actions.Count > 0)
            writer.Write("<h2>What to do</h2>\n");
        HtmlFormat.WriteList(writer, Note.Say(Actions), "actions");
        if (Caveats.Count > 0)
            writer.Write("<h2>What the data cannot tell</h2>\n");
        HtmlFormat.WriteList(writer, Note.Say(Caveats), "caveats");
    }

    private static Display Shown(ResultTable table) =>
        new(table, digits: 4) { Tenths = ["log-likelihood", "AICc", "ΔAICc", "BIC"] };

    private static string Paragraph(string text) => text.Length == 0 ? "" : $"<p>{HtmlFormat.Escape(text)}</p>\n";

    private static void WriteSection(TextWriter writer, Section section, bool isWide)
    {
        writer.Write($"<section>\n<h2>{HtmlFormat.Escape(section.Title)}</h2>\n{Paragraph(section.Introduction)}");
        if (section.Content?.Figure is { } figure)
            writer.Write(SvgFigure.Draw(figure, titled: false, isWide && figure.Panels.Count == 1));
        else if (section.Content is { } table)
            HtmlFormat.WriteTable(writer, Shown(table));
        HtmlFormat.WriteList(writer, section.Notes, "notes");
        if (section.More is { Rows.Count: > 0 } more)
        {
            writer.Write($"<details><summary>The other {more.Rows.Count}</summary>\n");
            HtmlFormat.WriteTable(writer, Shown(more));
            HtmlFormat.WriteList(writer, more.Notes, "notes");
            writer.Write("</details>\n");
        }
        writer.Write("</section>\n");
    }
}
