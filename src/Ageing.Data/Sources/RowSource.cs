using Ageing.Notes;

namespace Ageing.Data.Sources;

/// <summary>One pass over the rows of a text file or a sheet. Cells come trimmed and without their quotes.</summary>
internal abstract class RowSource : IDisposable
{
    /// <summary>The line, or the sheet's row, counting from 1.</summary>
    public int Line { get; protected set; }
    public int Width { get; protected set; }

    public bool IsBlank
    {
        get
        {
            int column = 0;
            while (column < Width && this[column].IsEmpty)
                column++;
            return column == Width;
        }
    }

    /// <summary>A cell's text; empty past the end of the row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool MoveNext();

    /// <summary>
    /// The number in a cell that a workbook stores as one, and which so has no decimal mark to guess.
    /// </summary>
    public virtual double? StoredNumber(int column) => null;

    public string[] Cells() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];

    public abstract void Dispose();
}

/// <summary>A file or a sheet, which can be read any number of times, one pass after another.</summary>
/// <param name="Open">Starts a pass.</param>
/// <param name="Separator">Between the cells of a text file; null for a sheet.</param>
/// <param name="Notes">What was assumed in opening it.</param>
internal sealed record Grid(Func<RowSource> Open, char? Separator, List<Note> Notes)
{
    /// <summary>A little more than the rows that the size suggests; 0 if nothing does.</summary>
    public long ExpectedRows { get; init; }

    public string Place(int line) => (Separator is null ? "row " : "line ") + Exact(line);
}
