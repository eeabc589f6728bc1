using Ageing.Notes;
using Ageing.Results;

namespace Ageing;

/// <summary>A flat table of results. A cell is a double, a string, a bool, or null where it is undefined.</summary>
public sealed class ResultTable
{
    internal ResultTable(
        string name,
        IReadOnlyList<string> columns,
        IReadOnlyList<IReadOnlyList<object?>> rows,
        IReadOnlyList<Note> remarks
    ) => (Name, Columns, Rows, Remarks, Notes) = (name, columns, rows, remarks, Note.Say(remarks));

    /// <summary>The kind of table, such as <c>values</c> or <c>fits</c>.</summary>
    public string Name { get; }

    /// <summary>The line of the statement that made it.</summary>
    public int Line { get; internal set; }

    /// <summary>That statement, as it was written.</summary>
    public string Statement { get; internal set; } = "";

    /// <summary>The columns' names.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows, each with a cell for every column.</summary>
    public IReadOnlyList<IReadOnlyList<object?>> Rows { get; }

    /// <summary>Sentences that say why a cell is undefined, and whatever else a reader should know.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The notes, as values.</summary>
    internal IReadOnlyList<Note> Remarks { get; }

    internal Figure? Figure { get; set; }

    /// <summary>A cell.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column.</exception>
    public object? this[int row, string column] =>
        Columns.ToList().IndexOf(column) is >= 0 and var at
            ? Rows[row][at]
            : throw new KeyNotFoundException($"The table {Name} has no column '{column}'.");

    internal ResultTable First(int rows) =>
        new(Name, Columns, [.. Rows.Take(rows)], Remarks) { Line = Line, Statement = Statement, Figure = Figure };
}
