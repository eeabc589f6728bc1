using Ageing.Plans;
using Ageing.Plans.Statements;
using Ageing.Scripts;

namespace Ageing.Analyses;

/// <summary>
/// Runs the statements of an analysis one by one, and keeps the script and the tables that they make.
/// </summary>
internal sealed class Transcript(ScriptOptions options, IProgress<double>? progress, CancellationToken cancellation)
{
    // An analysis has about so many statements.
    private const double UsualLength = 12;

    private readonly Interpreter _interpreter = new(options) { Cancellation = cancellation };

    public Session Session => _interpreter.Session;

    public Effort Effort { get; } = new(options.Threads, Cancellation: cancellation);

    public long Seed => options.Seed;

    public List<ResultTable> Tables { get; } = [];

    public List<string> Lines { get; } = [];

    /// <summary>
    /// A file's name may hold what a script cannot, such as a line end, so this statement is not parsed.
    /// </summary>
    public ResultTable Load(Statement load)
    {
        ResultTable table = Run(load, load.ToString());
        _interpreter.AssumeSample();
        return table;
    }

    /// <summary>Gives the statement's first table.</summary>
    /// <exception cref="AgeingException">It cannot be computed.</exception>
    public ResultTable Run(string text) => Run(_interpreter.Compile(text).Steps[0].Statement, text);

    /// <summary>The fits of a fit statement, each group's best first.</summary>
    public Fit[] Fit(string text) => [.. FitTables.Fits.RowsOf(Run("fit " + text)).Select(row => row.Fit)];

    /// <summary>Null if the statement cannot be computed. The script then says why in a comment.</summary>
    public ResultTable? Try(string text)
    {
        try
        {
            return Run(text);
        }
        catch (Exception fault) when (Interpreter.Cause(fault) is { } cause)
        {
            Lines.Add($"# {text}: {cause}".ReplaceLineEndings(" "));
            return null;
        }
    }

    private ResultTable Run(Statement statement, string text)
    {
        Session.Tables.Clear();
        Session.Run(new(0, text.Length, Lines.Count + 1, text, statement), Effort);
        Lines.Add(text);
        Tables.AddRange(Session.Tables);
        progress?.Report(Math.Min(Lines.Count / UsualLength, 0.99));
        return Session.Tables[0];
    }
}
