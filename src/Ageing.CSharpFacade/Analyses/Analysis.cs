using System.Globalization;
using Ageing.Reports;

namespace Ageing;

/// <summary>The whole analysis of a sample, with no script needed. It is itself made by running one.</summary>
public sealed class Analysis
{
    private readonly Report _report;

    internal Analysis(Report report, ScriptResult result, string script) =>
        (_report, Result, Script) = (report, result, script);

    /// <summary>The script that was run, from which an analysis can be carried further.</summary>
    public string Script { get; }

    /// <summary>Its tables, of which the last is <c>findings</c>.</summary>
    public ScriptResult Result { get; }

    /// <summary>Analyses a sample, which the script calls <c>lifetimes</c>.</summary>
    public static Analysis Of(Lifetimes data, CancellationToken cancellation = default) =>
        new AnalysisRequest().Analyse(data, cancellation: cancellation);

    /// <summary>Reads a file and analyses it. The script then begins by reading the same file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="reading">What the file leaves open.</param>
    /// <param name="options">The folder, the seed and the threads. By default any file may be read.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="AgeingException">The file cannot be read.</exception>
    public static Analysis OfFile(
        string path,
        ReadOptions? reading = null,
        ScriptOptions? options = null,
        CancellationToken cancellation = default
    ) => new AnalysisRequest().AnalyseFile(path, reading, options, cancellation: cancellation);

    /// <summary>The report, as one self-contained page.</summary>
    public string ToHtml() => Render(_report.WriteHtml);

    /// <summary>The finding, as a few lines of text.</summary>
    public override string ToString() => Render(_report.WriteSummary);

    private static string Render(Action<TextWriter> write)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        write(writer);
        return writer.ToString();
    }
}
