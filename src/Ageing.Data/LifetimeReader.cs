using System.Text;

namespace Ageing.Data;

/// <summary>A user's file to a sample: decode it, find the table, choose the columns, read the cells.</summary>
internal static class LifetimeReader
{
    private const int Opening = 1 << 16;

    /// <summary>
    /// A line that starts with # or // is a comment, unless that is an id such as #12, or an error such as #REF!.
    /// </summary>
    public static bool IsComment(string firstCell, bool othersHoldValues) =>
        firstCell is ['/', '/', ..] or ['`', '`', '`', ..]
        || (
            firstCell is ['#', ..] and not ("#N/A" or "#NAME?" or [_, >= 'A' and <= 'Z', .., '!'])
            && !(othersHoldValues && firstCell is [_, not ' ', ..])
        );

    /// <exception cref="AgeingException">The file cannot be opened, is ambiguous or has a bad cell.</exception>
    public static Lifetimes Read(
        string path,
        string name,
        ReadOptions options,
        Limits limits,
        CancellationToken cancellation
    )
    {
        FileStream stream;
        try
        {
            // Excel keeps an open file for writing, and lets others read it.
            stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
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
        using (stream)
            return Read(stream, name, options, limits, cancellation);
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
            if (options.Objection is { } objection)
                throw new AgeingException(objection);
            if (stream.CanSeek && stream.Position == 0)
                return Sorted(stream);

            // Several passes are needed, so a pipe is kept in a file that goes when it is closed.
            using var copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            );
            stream.CopyToAsync(copy, cancellation).GetAwaiter().GetResult();
            copy.Position = 0;
            return Sorted(copy);
        }
        catch (Exception fault)
            when (fault is AgeingException or IOException or DecoderFallbackException or NotSupportedException)
        {
            throw new AgeingException(
                $"{name}: "
                    + fault switch
                    {
                        AgeingException => fault.Message,
                        DecoderFallbackException => "the text is damaged or cut short in the middle of a character",
                        NotSupportedException =>
                            "a line is longer than the limit of 16 million characters, or a quote is never closed",
                        _ => "it is locked by another program, or cannot be read",
                    },
                fault
            );
        }

        Lifetimes Sorted(Stream whole)
        {
            (LifetimesBuilder rows, List<string> notes, long skipped) = Collect(whole, options, limits, cancellation);
            return rows.Build(name, notes, skipped);
        }
    }

    /// <summary>Reads a stream that can seek, and stands at its start.</summary>
    public static Harvest Collect(Stream stream, ReadOptions options, Limits limits, CancellationToken cancellation)
    {
        var head = new byte[4096];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (Decoding.IsWorkbook(head))
            return FromGrid(WorkbookRows.Open(stream, Decoding.IsZip(head), options.Sheet, limits));
        if (options.Sheet is not null)
            throw new AgeingException("this is a text file, so it has no sheets; leave out 'sheet'");

        Encoding encoding = Decoding.Of(head);
        try
        {
            return FromGrid(Text(stream, encoding, options, []));
        }
        catch (DecoderFallbackException) when (encoding is UTF8Encoding)
        {
            return FromGrid(
                Text(stream, Decoding.Western, options, ["The text is not UTF-8, so it is read as Windows-1252."])
            );
        }

        Harvest FromGrid(Grid grid)
        {
            Table table = TableFinder.Find(grid, options);
            var chooser = new ColumnChooser(table, options);
            Columns columns = chooser.Choose();
            (int, string)[] filters =
            [
                .. options.Where.Select(filter => (chooser.Named(filter.Column), StatusCodes.Canonical(filter.Value))),
            ];
            var cells = new CellReader(table, columns, options);
            if (columns.AreDates)
                cells.Settle();
            if (Pass() is { } harvest)
                return harvest;
            cells.Settle();
            return Pass()!;

            Harvest? Pass() =>
                new RowReader(table, columns, filters, options, cells, limits).Read(
                    [.. grid.Notes, .. chooser.Notes],
                    cancellation
                );
        }
    }

    private static Grid Text(Stream stream, Encoding encoding, ReadOptions options, List<string> notes)
    {
        var opening = new char[Opening];
        using (StreamReader reader = Reader())
            opening = opening[..reader.ReadBlock(opening)];
        char separator = Separators.Find(new(opening), options);
        return new(() => new TextRows(Reader(), separator), separator, notes);

        StreamReader Reader()
        {
            stream.Position = 0;
            return new(stream, encoding, detectEncodingFromByteOrderMarks: true, Opening, leaveOpen: true);
        }
    }
}
