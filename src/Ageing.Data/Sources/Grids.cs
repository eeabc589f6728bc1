using System.Text;
using Ageing.Notes;

namespace Ageing.Data.Sources;

/// <summary>A file's bytes to its grid of cells: unpack them, tell a workbook from text, and decode.</summary>
internal static class Grids
{
    private const int Opening = 1 << 16;

    /// <summary>Works on the contents from the stream's position on, as a stream that can seek.</summary>
    /// <exception cref="AgeingException">They cannot be read.</exception>
    public static T Unpacked<T>(Stream stream, Limits limits, Func<Stream, T> work, CancellationToken cancellation)
    {
        try
        {
            using Stream? copy = stream.CanSeek && stream.Position == 0 ? null : Spool.Copy(stream, cancellation);
            using Stream? unpacked = Spool.Unpack(copy ?? stream, limits, cancellation);
            return work(unpacked ?? copy ?? stream);
        }
        catch (Exception fault) when (fault is IOException or DecoderFallbackException or NotSupportedException)
        {
            throw new AgeingException(
                fault switch
                {
                    DecoderFallbackException => "the text is damaged or cut short in the middle of a character",
                    NotSupportedException =>
                        "a line is longer than the limit of 16 million characters, or a quote is never closed",
                    _ => "it is locked by another program, or cannot be read",
                },
                fault
            );
        }
    }

    /// <summary>
    /// Works on the grid of a stream that can seek and stands at its start; again, if it proves not to be UTF-8.
    /// </summary>
    public static T Use<T>(Stream stream, ReadOptions options, Limits limits, Func<Grid, T> work)
    {
        var head = new byte[4096];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (Decoding.IsWorkbook(head))
            return work(Workbook.Open(stream, Decoding.IsZip(head), options.Sheet, limits));
        Decoding.RefuseOtherFormats(head);
        if (options.Sheet is not null)
            throw new AgeingException("this is a text file, so it has no sheets; leave out 'sheet'");

        Encoding encoding = Decoding.Of(head);
        try
        {
            return work(Text(stream, encoding, options, []));
        }
        catch (DecoderFallbackException) when (encoding is UTF8Encoding)
        {
            return work(Text(stream, Decoding.Western, options, [new ReadingNotes.NotUtf8()]));
        }
    }

    private static Grid Text(Stream stream, Encoding encoding, ReadOptions options, List<Note> notes)
    {
        var opening = new char[Opening];
        using (StreamReader reader = Reader())
            opening = opening[..reader.ReadBlock(opening)];
        char separator = Separators.Find(new(opening), options);
        double linesInLetter = (double)opening.AsSpan().Count('\n') / Math.Max(opening.Length, 1);
        return new(() => new TextRows(Reader(), separator), separator, notes)
        {
            ExpectedRows = (long)(1.05 * linesInLetter * stream.Length),
        };

        StreamReader Reader()
        {
            stream.Position = 0;
            return new(stream, encoding, detectEncodingFromByteOrderMarks: true, Opening, leaveOpen: true);
        }
    }
}
