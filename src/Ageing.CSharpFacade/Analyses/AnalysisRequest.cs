using Ageing.Analyses;
using Ageing.Plans.Statements;

namespace Ageing;

/// <summary>What an analysis is to answer beyond what it finds by itself.</summary>
public sealed record AnalysisRequest
{
    /// <summary>A column whose levels are each fitted alone.</summary>
    public string? Per { get; init; }

    /// <summary>Columns on which life depends. Each may be wrapped in log( ), arrhenius( ) or factor( ).</summary>
    public IReadOnlyList<string> On { get; init; } = [];

    /// <summary>Columns that the search for stresses and groups is to pass over.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The conditions of use: columns, each with a number or a level.</summary>
    public IReadOnlyList<(string Column, string Value)> Given { get; init; } = [];

    /// <summary>The age over which reliability matters.</summary>
    public double? Mission { get; init => field = Positive(value); }

    /// <summary>How much more service the units that are still running will give.</summary>
    public double? Forecast { get; init => field = Positive(value); }

    /// <summary>The cost of a planned replacement, and the whole cost of a failure.</summary>
    public (double Planned, double Unplanned)? Costs
    {
        get;
        init =>
            field = value is var (planned, unplanned) ? (Positive(planned)!.Value, Positive(unplanned)!.Value) : null;
    }

    /// <summary>Whether the advice asks for more by naming the command's flags, as by default, or in words.</summary>
    public bool NamesFlags { get; init; } = true;

    /// <summary>Analyses a sample, which the script calls <c>lifetimes</c>. Progress runs from 0 to 1.</summary>
    /// <exception cref="AgeingException">A column that is named does not suit the sample.</exception>
    public Analysis Analyse(
        Lifetimes data,
        ScriptOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = (options ?? new()) with { Samples = new Dictionary<string, Lifetimes> { ["lifetimes"] = data } };
        return new Analyst(this, new(options, progress, cancellation)).Analyse(new NamedDataStatement("lifetimes"));
    }

    /// <summary>Reads a file and analyses it. By default any file may be read.</summary>
    /// <exception cref="AgeingException">
    /// The file cannot be read, or a column that is named does not suit it.
    /// </exception>
    public Analysis AnalyseFile(
        string path,
        ReadOptions? reading = null,
        ScriptOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new() { Folder = Environment.CurrentDirectory, IsTrusted = true };
        return new Analyst(this, new(options, progress, cancellation)).Analyse(
            new FileDataStatement(path, reading ?? new())
        );
    }

    private static double? Positive(double? value) =>
        value is null or (> 0 and < double.PositiveInfinity)
            ? value
            : throw new ArgumentException("an age or a cost must be greater than 0");
}
