using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;

namespace Ageing.Data;

/// <summary>The first rows of a file, and what the reader makes of them, even if it cannot read the whole.</summary>
/// <param name="Columns">The columns, as a script names them.</param>
/// <param name="Rows">The first rows, each with a cell for every column.</param>
/// <param name="Taken">The options, with each column that was chosen named in them.</param>
/// <param name="Codes">The statuses in those rows, and what each means if that can be told.</param>
internal sealed record Glance(
    string[] Columns,
    string[][] Rows,
    ReadOptions Taken,
    (string Code, ObservationKind? Kind)[] Codes
)
{
    /// <summary>The columns that have a part in the reading.</summary>
    public string[] Used { get; private init; } = [];

    /// <exception cref="AgeingException">The file has no table.</exception>
    public static Glance At(Stream stream, ReadOptions options, Limits limits, CancellationToken cancellation) =>
        Grids.Unpacked(
            stream,
            limits,
            whole => Grids.Use(whole, options, limits, grid => Of(TableFinder.Find(grid, options), options)),
            cancellation
        );

    /// <summary>The same, with what only a reading of the whole file shows.</summary>
    public Glance After(Lifetimes sample) =>
        this with
        {
            Taken = Taken with { Repairs = Taken.Repairs ?? sample.Dataset.Machines?.Name },
            Codes = sample.Remarks.OfType<ReadingNotes.Statuses>().FirstOrDefault() is { Codes: var seen }
                ? [.. seen.Select(one => (one.Code, (ObservationKind?)one.Kind))]
                : Codes,
        };

    private static Glance Of(Table table, ReadOptions options)
    {
        var preview = new Preview(table);
        var plain = new Glance(
            Array.ConvertAll(preview.All, preview.Handle),
            [.. table.Preview.Select(row => Array.ConvertAll(preview.All, at => row.ElementAtOrDefault(at) ?? ""))],
            table.IsList ? options with { Time = "all" } : options,
            []
        );
        if (table.IsList)
            return plain with { Used = plain.Columns };
        if (options.Objection is not null || Chosen(preview, options) is not { } columns)
            return plain;
        StatusCodes? status = StatusCodes.Of(table, columns, options);
        return plain with
        {
            Taken = Naming(columns, preview, options),
            Used = Array.ConvertAll(columns.Used, preview.Handle),
            Codes = status?.Meanings([.. table.Values(columns.Status).Distinct()]) ?? [],
        };
    }

    private static Columns? Chosen(Preview preview, ReadOptions options)
    {
        try
        {
            return new ColumnChooser(preview, options).Choose();
        }
        catch (AgeingException)
        {
            return null;
        }
    }

    private static ReadOptions Naming(Columns columns, Preview preview, ReadOptions options)
    {
        if (columns.Shape == Shape.Warranty)
            return options with { Shipped = Name(columns.Time) };
        (string, string)? ends = Name(columns.End) is { } end ? (preview.Handle(columns.Time), end) : null;
        string? other = columns.Others is [var only] ? Name(only) : null;
        bool isInspected = columns.Shape == Shape.Inspections;
        return options with
        {
            Time = ends is null ? Name(columns.Time) : null,
            Between = columns.AreDates ? null : ends,
            Dates = columns.AreDates ? ends : null,
            Status = Name(columns.Status) ?? options.Status,
            Mode = Name(columns.Mode) ?? options.Mode,
            Count = isInspected ? null : Name(columns.Count) ?? options.Count,
            Found = isInspected ? Name(columns.Count) : null,
            Inspected = isInspected ? other : null,
            Suspensions = isInspected ? null : other,
            Entry = Name(columns.Entry),
            Until = Name(columns.Until),
            Repairs = Name(columns.Machine) ?? options.Repairs,
        };

        string? Name(int column) => column < 0 ? null : preview.Handle(column);
    }
}
