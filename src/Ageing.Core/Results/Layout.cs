using System.Collections;
using Ageing.Notes;

namespace Ageing.Results;

/// <summary>
/// One kind of table: its name, and how each column is read off a typed row. Code that needs a table's contents takes
/// the typed rows back, and never looks at cells.
/// </summary>
/// <param name="name">The table's name.</param>
/// <param name="first">A layout whose columns come first.</param>
internal sealed class Layout<TRow>(string name, Layout<TRow>? first = null) : IEnumerable<string>
{
    private readonly List<string> _headings = [.. first?._headings ?? []];
    private readonly List<Func<TRow, Cell>> _cells = [.. first?._cells ?? []];

    public void Add(string heading, Func<TRow, Cell> cell)
    {
        _headings.Add(heading);
        _cells.Add(cell);
    }

    /// <summary>The table. Cells are made when they are read, so listing a large sample does not copy it.</summary>
    public ResultTable Of(IReadOnlyList<TRow> rows, params IEnumerable<Note?> notes) =>
        new(name, [.. _headings], new Cells(this, rows), [.. notes.OfType<Note>()]);

    /// <summary>The rows of a table that has this layout; none for any other table.</summary>
    public IReadOnlyList<TRow> RowsOf(ResultTable table) =>
        table.Rows is Cells cells && table.Name == name ? cells.Typed : [];

    public IEnumerator<string> GetEnumerator() => _headings.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Cells(Layout<TRow> layout, IReadOnlyList<TRow> rows) : IReadOnlyList<IReadOnlyList<object?>>
    {
        public IReadOnlyList<TRow> Typed => rows;
        public int Count => rows.Count;

        public IReadOnlyList<object?> this[int index]
        {
            get
            {
                TRow row = rows[index];
                var values = new object?[layout._cells.Count];
                for (int i = 0; i < values.Length; i++)
                    values[i] = layout._cells[i](row).Value;
                return values;
            }
        }

        public IEnumerator<IReadOnlyList<object?>> GetEnumerator()
        {
            for (int i = 0; i < Count; i++)
                yield return this[i];
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
