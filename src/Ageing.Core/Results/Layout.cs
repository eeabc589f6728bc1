using System.Collections;
using Ageing.Notes;

namespace Ageing.Results;

/// <summary>The rows of a table that are of one group, or of none, with what there is to say of them.</summary>
internal sealed record TablePart<TRow>(string? Group, IReadOnlyList<TRow> Rows, IReadOnlyList<Note?> Notes);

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

    /// <summary>
    /// The table of several parts. If any is of a group, that is named in a last column and in its notes.
    /// </summary>
    public ResultTable OfGroups(IReadOnlyList<TablePart<TRow>> parts, params IEnumerable<Note?> notes)
    {
        TRow[] rows = [.. parts.SelectMany(part => part.Rows)];
        if (parts.All(part => part.Group is null))
            return Of(rows, notes.Concat(parts.SelectMany(part => part.Notes)));
        string?[] groups = [.. parts.SelectMany(part => part.Rows.Select(_ => part.Group))];
        IEnumerable<Note> named = RegressionNotes.ByGroup([
            .. parts.Where(part => part.Group is not null).Select(part => (part.Group, part.Notes.AsEnumerable())),
        ]);
        IEnumerable<Note?> general = notes.Concat(
            parts.Where(part => part.Group is null).SelectMany(part => part.Notes)
        );
        return new(name, [.. _headings, "group"], new Cells(this, rows, groups), [.. general.OfType<Note>(), .. named]);
    }

    /// <summary>The rows of a table that has this layout; none for any other table.</summary>
    public IReadOnlyList<TRow> RowsOf(ResultTable table) =>
        table.Rows is Cells cells && table.Name == name ? cells.Typed : [];

    /// <summary>Each such row's group; null for one that has none.</summary>
    public string?[] GroupsOf(ResultTable table) => (table.Rows as Cells)?.Groups ?? new string?[RowsOf(table).Count];

    public IEnumerator<string> GetEnumerator() => _headings.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Cells(Layout<TRow> layout, IReadOnlyList<TRow> rows, string?[]? groups = null)
        : IReadOnlyList<IReadOnlyList<object?>>
    {
        public IReadOnlyList<TRow> Typed => rows;
        public string?[]? Groups => groups;

        public int Count => rows.Count;

        public IReadOnlyList<object?> this[int index]
        {
            get
            {
                TRow row = rows[index];
                var values = new object?[layout._cells.Count + (groups is null ? 0 : 1)];
                for (int i = 0; i < values.Length; i++)
                    values[i] = i < layout._cells.Count ? layout._cells[i](row).Value : groups![index];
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
