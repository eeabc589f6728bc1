using System.Collections;
using Ageing.Plans;

namespace Ageing;

/// <summary>A flat table of results. A cell is a double, a string, a bool, or null where it is undefined.</summary>
public sealed class ResultTable
{
    internal ResultTable(string name, string columns, IReadOnlyList<object?[]> rows, IEnumerable<string?>? notes = null)
    {
        (Name, Columns, Rows) = (name, columns.Split(' '), new Cells(rows.Count, row => rows[row]));
        Notes = [.. (notes ?? []).OfType<string>().Distinct()];
    }

    /// <summary>The kind of table, such as <c>values</c> or <c>fits</c>.</summary>
    public string Name { get; }

    /// <summary>The line of the statement that made it.</summary>
    public int Line { get; internal set; }

    /// <summary>That statement, as it was written.</summary>
    public string Statement { get; internal set; } = "";

    /// <summary>The columns' names.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows, each with a cell for every column.</summary>
    public IReadOnlyList<IReadOnlyList<object?>> Rows { get; internal init; }

    /// <summary>Sentences that say why a cell is undefined, and whatever else a reader should know.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal Figure? Figure { get; init; }

    /// <summary>A cell.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column.</exception>
    public object? this[int row, string column] =>
        Columns.ToList().IndexOf(column) is >= 0 and var at
            ? Rows[row][at]
            : throw new KeyNotFoundException($"The table {Name} has no column '{column}'.");

    /// <summary>Rows that are made when they are read, so that listing a large sample does not copy it.</summary>
    internal sealed class Cells(int count, Func<int, object?[]> row) : IReadOnlyList<IReadOnlyList<object?>>
    {
        public int Count => count;

        public IReadOnlyList<object?> this[int index] => Array.ConvertAll(row(index), cell => cell switch
                {
                    double.NaN => null,
                    int whole => (double)whole,
                    long whole => (double)whole,
                    null or double or bool or string => cell,
                    Enum member => Spelling.Of(member),
                    _ => cell.ToString(),
                });

        public IEnumerator<IReadOnlyList<object?>> GetEnumerator()
        {
            for (int i = 0; i < count; i++)
                yield return this[i];
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
