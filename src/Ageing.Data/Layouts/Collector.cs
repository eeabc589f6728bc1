using System.Runtime.CompilerServices;
using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data.Layouts;

/// <summary>Checks observations, and keeps each with the cells of the row that it came from.</summary>
internal sealed class Collector(Table table, Columns columns, CellReader cells, LifetimesBuilder builder)
{
    // Every column's text, but for plain times, which the builder holds already.
    private readonly KeptCells?[] _kept = table.IsList
        ? []
        :
        [
            .. table.Names.Select(
                (_, column) =>
                    column == columns.Time && columns is { Shape: Shape.Units, End: < 0 } ? null : new KeptCells()
            ),
        ];

    // Each row at which the lines stop following one another, with its line.
    private readonly List<(int Row, int Line)> _breaks = [];
    private int _nextLine = -1;

    public LifetimesBuilder Builder => builder;
    public Omissions Omissions { get; } = new(table.IsSheet);

    /// <param name="rows">Stands at the row that it came from.</param>
    /// <param name="column">The column to blame for a bad time.</param>
    /// <param name="row">The observation.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(RowSource rows, int column, in Observation row)
    {
        if (cells.MustSettle)
            return;
        if (
            row is
            {
                Count: 1,
                Entry: 0,
                Until: double.PositiveInfinity,
                Kind: ObservationKind.Failure or ObservationKind.Right,
                Time: > 0 and < double.PositiveInfinity
            }
        )
            Keep(rows, row);
        else
            AddChecked(rows, column, row);
    }

    /// <summary>Adds so many units alike, if there are any.</summary>
    public void Add(RowSource rows, int column, Observation row, double units)
    {
        if (units != 0)
            Add(rows, column, row with { Count = units });
    }

    public Dataset Dataset()
    {
        // A workbook's stored numbers are kept with a point, whatever mark its text cells have.
        char mark = table.IsSheet ? '.' : cells.Mark;
        Column[] all =
        [
            .. _kept.Select((kept, i) => kept?.AsColumn(table.Names[i], mark) ?? builder.TimesAs(table.Names[i])),
        ];
        (List<(int Row, int Line)> breaks, string word) = (_breaks, table.IsSheet ? "row " : "line ");
        return new(all)
        {
            Modes = columns.Mode < 0 ? null : all[columns.Mode],
            IsMode = StatusCodes.NamesMode,
            Place = Place,
        };

        string Place(int row)
        {
            (int first, int line) = breaks.FindLast(one => one.Row <= row);
            return word + Exact(line + row - first);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(RowSource rows, in Observation row)
    {
        if (rows.Line != _nextLine)
            _breaks.Add((builder.Count, rows.Line));
        _nextLine = rows.Line + 1;
        builder.Add(row);
        for (int column = 0; column < _kept.Length; column++)
            _kept[column]?.Add(rows[column]);
    }

    private void AddChecked(RowSource rows, int column, Observation row)
    {
        bool isInstant = row.Time == row.Entry && row.Time >= 0 && row.Count > 0;
        if (isInstant && row is { Kind: ObservationKind.Right, Time: 0 })
            Omissions.Add(rows.Line, Treatment.SuspendedAtZero, row.Count);
        else if (isInstant && columns.Entry >= 0 && row.Kind != ObservationKind.Interval)
            Omissions.Add(rows.Line, Treatment.LeftAtEntry, row.Count);
        else if (row.Objection is not { } objection)
            Keep(rows, row);
        else
            throw table.Fault(rows, Blamed(), objection);

        Observation Whole() => row with { Until = double.PositiveInfinity };

        int Blamed() =>
            this switch
            {
                _ when (Whole() with { Count = 1, Entry = 0 }).Objection is not null => column,
                _ when (Whole() with { Entry = 0 }).Objection is not null => columns.Count < 0 ? column : columns.Count,
                _ => Whole().Objection is null ? columns.Until : columns.Entry,
            };
    }
}
