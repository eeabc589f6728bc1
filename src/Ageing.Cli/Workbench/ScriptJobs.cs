using System.Globalization;

namespace Ageing.Cli.Workbench;

/// <summary>The work behind the page's Script view.</summary>
internal static class ScriptJobs
{
    // A page stays quick with so many. A download has every row.
    private const int RowsShown = 200;
    private const int TablesShown = 200;
    private const int WordsOffered = 200;

    public static Reply Mark(ScriptRequest request, Desk desk)
    {
        var draft = new ScriptDraft(request.Script, desk.Options);
        var marked = new Reply { Marks = draft.Marks(desk.Job.Cancellation) };
        if (request.Caret is not { } caret)
            return marked;
        (int start, IReadOnlyList<string> words) = draft.Complete(
            Math.Clamp(caret, 0, request.Script.Length),
            desk.Job.Cancellation
        );
        return marked with { Offer = new(start, [.. words.Take(WordsOffered)]) };
    }

    public static Reply Check(ScriptRequest request, Desk desk) =>
        new() { Errors = new ScriptDraft(request.Script, desk.Options).Errors(desk.Job.Cancellation) };

    /// <summary>A script that fails, or is stopped, still shows the tables that it had finished.</summary>
    public static Reply Run(ScriptRequest request, Desk desk)
    {
        var session = new ScriptSession(desk.Options);
        Reply ending = new();
        try
        {
            session.Run(request.Script, desk.Job, desk.Job.Cancellation);
        }
        catch (ScriptException fault)
        {
            ending = new() { Errors = fault.Errors };
        }
        catch (OperationCanceledException)
        {
            ending = new() { Stopped = true };
        }
        ScriptResult result = session.Result;
        Shown[] tables = [.. result.Tables.Take(TablesShown).Select((_, index) => Show(result, index))];
        int leftOut = result.Tables.Count - tables.Length;
        return ending with { Results = new(desk.Page.Keep(result), result.ChecksHold, tables, leftOut) };
    }

    /// <summary>One table of a run, or all of them if its number is −1.</summary>
    public static Reply Download(DownloadRequest request, Desk desk)
    {
        ScriptResult whole = desk.Page.Kept(request.Run);
        ScriptResult result = request.Table < 0 ? whole : whole.Excerpt(request.Table);
        return new()
        {
            Text = request.Format switch
            {
                "svg" => result.Figures.First(),
                "csv" => Written(result, OutputFormat.Csv),
                "tex" => Written(result, OutputFormat.Latex),
                "json" => Written(result, OutputFormat.Json),
                _ => Written(result, OutputFormat.Html),
            },
        };
    }

    private static Shown Show(ScriptResult result, int index)
    {
        ResultTable table = result.Tables[index];
        string html = Written(result.Excerpt(index, RowsShown), OutputFormat.Html);
        int rows = table.Rows.Count;
        return new(table.Name, html, rows, Math.Min(rows, RowsShown));
    }

    private static string Written(ScriptResult result, OutputFormat format)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        result.Write(writer, format);
        return writer.ToString();
    }
}
