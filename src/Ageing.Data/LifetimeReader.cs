using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Layouts;
using Ageing.Data.Sources;
using Ageing.Samples;

namespace Ageing.Data;

/// <summary>A user's file to a sample: decode it, find the table, choose the columns, read the cells.</summary>
internal static class LifetimeReader
{
    /// <summary>
    /// A line that starts with # or // is a comment, unless that is an id such as #12, or an error such as #REF!.
    /// </summary>
    public static bool IsComment(string firstCell, bool othersHoldValues) =>
        firstCell is ['/', '/', ..] or ['`', '`', '`', ..]
        || (
            firstCell is ['#', ..] and not "#N/A"
            && !CellErrors.IsError(firstCell)
            && !(othersHoldValues && firstCell is [_, not ' ', ..])
        );

    public static bool IsComment(RowSource rows) =>
        rows[0] is ['#' or '/' or '`', ..]
        && IsComment(rows[0].ToString(), rows.Cells().Skip(1).Any(TableFinder.IsValue));

    /// <exception cref="AgeingException">The file cannot be opened, is ambiguous or has a bad cell.</exception>
    public static Lifetimes Read(
        string path,
        string name,
        ReadOptions options,
        Limits limits,
        CancellationToken cancellation
    )
    {
        using FileStream stream = Open(path, name);
        return Read(stream, name, options, limits, cancellation);
    }

    /// <exception cref="AgeingException">The file cannot be opened.</exception>
    public static FileStream Open(string path, string name)
    {
        try
        {
            // Excel keeps an open file for writing, and lets others read it.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new AgeingException(
                $"{name}: "
                    + fault switch
                    {
                        _ when Directory.Exists(path) => "this is a folder, not a file",
                        FileNotFoundException
                        or DirectoryNotFoundException
                        or ArgumentException
                        or PathTooLongException => "there is no such file",
                        UnauthorizedAccessException => "permission to read it is denied",
                        _ => "it is locked by another program, or cannot be read",
                    },
                fault
            );
        }
    }

    /// <summary>Reads from the stream's position on, and leaves it open.</summary>
    public static Lifetimes Read(
        Stream stream,
        string name,
        ReadOptions options,
        Limits limits,
        CancellationToken cancellation
    )
    {
        try
        {
            return options.Objection is { } objection
                ? throw new AgeingException(objection)
                : Grids.Unpacked(stream, limits, Advised, cancellation);
        }
        catch (UnclearFileException unclear)
        {
            throw unclear.In(name);
        }
        catch (AgeingException fault)
        {
            throw new AgeingException($"{name}: {fault.Message}", fault.InnerException ?? fault);
        }

        Lifetimes Advised(Stream whole)
        {
            try
            {
                return Sorted(whole, options);
            }
            catch (UnclearFileException unclear)
            {
                throw Trials.Check(unclear, options, other => Sorted(whole, other));
            }
        }

        Lifetimes Sorted(Stream whole, ReadOptions chosen)
        {
            whole.Position = 0;
            Harvest found = Collect(whole, chosen, limits, cancellation);
            return Logs.IfAny(found.Rows.Build(name, found.Dataset, found.Notes, found.Skipped), found);
        }
    }

    /// <summary>Reads a stream that can seek, and stands at its start.</summary>
    public static Harvest Collect(Stream stream, ReadOptions options, Limits limits, CancellationToken cancellation)
    {
        return Grids.Use(stream, options, limits, FromGrid);

        Harvest FromGrid(Grid grid)
        {
            Table table = TableFinder.Find(grid, options);
            var preview = new Preview(table);
            Columns columns = table.IsList ? new(Shape.List, 0) : new ColumnChooser(preview, options).Choose();
            (int, string)[] filters =
            [
                .. options.Where.Select(filter => (preview.Named(filter.Column), StatusCodes.Canonical(filter.Value))),
            ];
            var cells = new CellReader(table, columns, options);
            if (columns.AreDates)
                cells.Settle();

            // A pass stops early at the first cell that needs a look at the whole file, and then starts again.
            for (Summaries? summaries = null; ;)
            {
                var builder = new LifetimesBuilder(limits.SampleRows, filters.Length == 0 ? grid.ExpectedRows : 0);
                var pass = new Pass(table, columns, options, cells, new(table, columns, cells, builder));
                var reader = new RowReader(pass, filters, summaries);
                if (reader.Read(cancellation))
                {
                    var described = new ColumnNotes(preview, columns, options);
                    Harvest found = reader.Finish([.. grid.Notes, .. described.All()]);
                    return found with
                    {
                        Dataset = described.Described(found.Dataset),
                        Columns = columns,
                        Suspects = options.Repairs is null ? preview.MachinesOfRepairs(columns) : [],
                    };
                }
                if (!cells.IsSettled)
                    cells.Settle();
                if (reader.MetSummaryLabel)
                    summaries = new(table, columns, cells);
            }
        }
    }
}
