using Ageing.Plans.Plots;
using Ageing.Plans.Statements;
using Ageing.Results;
using Ageing.Samples;

namespace Ageing.Plans;

/// <summary>Something that a script does. It is checked and immutable, and prints as a script would spell it.</summary>
internal abstract record Statement
{
    public abstract void Run(Session session);

    public abstract override string ToString();
}

/// <summary>A statement with its place in the script, as offsets into the text.</summary>
internal sealed record Step(int Start, int End, int Line, string Text, Statement Statement);

/// <summary>A checked script, with every name resolved and every default filled in.</summary>
internal sealed record Plan(ValueList<Step> Steps)
{
    public IEnumerable<Statement> Statements => Steps.Select(step => step.Statement);

    /// <summary>What the studies rest on, and they themselves; null if there is none. A plot changes nothing.</summary>
    public Plan? UpToLastStudy()
    {
        int count = Steps.ToList().FindLastIndex(step => step.Statement is SimulateStatement) + 1;
        return count == 0 ? null : new([.. Steps.Take(count).Where(step => step.Statement is not PlotStatement)]);
    }

    /// <summary>A script that gives the same statements.</summary>
    public override string ToString() => string.Concat(Statements.Select(statement => statement + "\n"));
}

/// <summary>What a running plan needs from outside the core.</summary>
internal interface IHost
{
    Limits Limits { get; }

    /// <summary>A sample that the host has handed over in memory.</summary>
    Lifetimes? Sample(string name);

    Lifetimes Read(string path, ReadOptions options, CancellationToken cancellation);

    void Save(string path, Figure figure);
}
