using System.Globalization;
using Ageing.Plans.Statements;
using Ageing.Reports;
using Ageing.Results;

namespace Ageing;

/// <summary>The forms in which results can be written.</summary>
public enum OutputFormat
{
    /// <summary>Aligned text for a terminal.</summary>
    Text,

    /// <summary>JSON with every digit.</summary>
    Json,

    /// <summary>CSV with every digit.</summary>
    Csv,

    /// <summary>Markdown tables.</summary>
    Markdown,

    /// <summary>LaTeX tables for booktabs.</summary>
    Latex,

    /// <summary>One self-contained page, with the figures.</summary>
    Html,
}

/// <summary>The tables that a script gave.</summary>
public sealed class ScriptResult
{
    internal ScriptResult(long seed, IReadOnlyList<ResultTable> tables) => (Seed, Tables) = (seed, tables);

    /// <summary>The seed at the start of the script.</summary>
    public long Seed { get; }

    /// <summary>The tables, in the order of their statements.</summary>
    public IReadOnlyList<ResultTable> Tables { get; }

    /// <summary>Whether every <c>check</c> held.</summary>
    public bool ChecksHold => Tables.SelectMany(CheckStatement.Table.RowsOf).All(check => check.Holds);

    /// <summary>The figure of each <c>plot</c>, as SVG.</summary>
    public IEnumerable<string> Figures =>
        Tables.Select(table => table.Figure).OfType<Figure>().Select(figure => SvgFigure.Draw(figure));

    /// <summary>A result that holds one of these tables alone, cut to its first rows if it has too many.</summary>
    public ScriptResult Excerpt(int table, int mostRows = int.MaxValue)
    {
        ResultTable whole = Tables[table];
        return new(Seed, [whole.Rows.Count <= mostRows ? whole : whole.First(mostRows)]);
    }

    /// <summary>The results as JSON.</summary>
    public string ToJson() => Render(OutputFormat.Json);

    /// <summary>The results as aligned text.</summary>
    public override string ToString() => Render(OutputFormat.Text);

    /// <summary>Writes the results in any format.</summary>
    public void Write(TextWriter writer, OutputFormat format)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Action<TextWriter, IReadOnlyList<ResultTable>> write = format switch
        {
            OutputFormat.Json => (target, tables) => JsonFormat.Write(target, tables, Seed),
            OutputFormat.Csv => CsvFormat.Write,
            OutputFormat.Markdown => MarkdownFormat.Write,
            OutputFormat.Latex => LatexFormat.Write,
            OutputFormat.Html => HtmlFormat.Write,
            _ => TextFormat.Write,
        };
        write(writer, Tables);
    }

    private string Render(OutputFormat format)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        Write(writer, format);
        return writer.ToString();
    }
}
