using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;

namespace Ageing.Data.Layouts;

/// <summary>What one pass over a table works with.</summary>
internal sealed record Pass(Table Table, Columns Columns, ReadOptions Options, CellReader Cells, Collector Collector);

/// <summary>Turns the rows of one shape of table into observations.</summary>
internal abstract class RowLayout(Pass pass)
{
    protected Table Table { get; } = pass.Table;
    protected Columns Columns { get; } = pass.Columns;
    protected ReadOptions Options { get; } = pass.Options;
    protected CellReader Cells { get; } = pass.Cells;
    protected Collector Collector { get; } = pass.Collector;

    public static RowLayout For(Pass pass) =>
        pass.Columns.Shape switch
        {
            Shape.Units => new UnitLayout(pass),
            Shape.List => new ListLayout(pass),
            Shape.SideBySide => new SideBySideLayout(pass),
            Shape.Tallies => new TallyLayout(pass),
            Shape.Warranty => new WarrantyLayout(pass),
            _ => pass.Options.BatchSize is { } size ? new BatchLayout(pass, size) : new InspectedOnceLayout(pass),
        };

    /// <param name="rows">Stands at a row of data.</param>
    /// <param name="first">Its first cell, which has been fetched already.</param>
    public abstract void Read(RowSource rows, ReadOnlySpan<char> first);

    /// <summary>Ends the pass, and gives what there is to say of it.</summary>
    public virtual IEnumerable<Note> Finish() => [];

    protected static bool IsOpen(ReadOnlySpan<char> cell) =>
        Numbers.IsMissing(cell)
        || cell is "∞"
        || cell.TrimStart('+').StartsWith("inf", StringComparison.OrdinalIgnoreCase);

    protected double Number(RowSource rows, int column) => Cells.Number(rows, column, rows[column]);

    /// <summary>A failure, or a suspension if the time ends in +.</summary>
    protected Observation Marked(RowSource rows, int column, ReadOnlySpan<char> cell) =>
        new(
            cell.EndsWith('+') ? ObservationKind.Right : ObservationKind.Failure,
            Cells.Number(rows, column, Numbers.Unmarked(cell))
        );
}
