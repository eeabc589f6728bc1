using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Ageing.Data.Sources;

/// <summary>
/// The rows of a text file, through Sep. Sep takes any quote to open a string, so an inch mark would swallow the rows
/// after it; it is told to ignore quotes, and the few rows in which they matter are split again.
/// </summary>
internal sealed class TextRows : RowSource
{
    /// <summary>Stands for no separator: a file of one column, or one that is split at spaces here.</summary>
    public const char None = '~';

    private readonly TextReader _text;
    private readonly SepReader _reader;
    private readonly char _separator;

    private const int MostLinesInCell = 500;

    // A row with separators or line ends inside its quotes, split again.
    private List<string>? _current;

    // Counted here, because Sep misnumbers the first row of a file that has no header.
    private int _linesRead;

    public TextRows(TextReader text, char separator)
    {
        (_text, _separator) = (text, separator);
        _reader = Sep.New(separator == ' ' ? None : separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    DisableColCountCheck = true,
                    DisableQuotesParsing = true,
                }
            )
            .From(text);
    }

    public override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            if (column >= Width)
                return [];
            if (_current is not null)
                return _current[column];
            ReadOnlySpan<char> cell = _separator == None ? _reader.Current.Span : _reader.Current[column].Span;
            return cell is [> '"' and < '\u007f', ..] and [.., > '"' and < '\u007f'] ? cell : Unwrapped(cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        if (!_reader.MoveNext())
            return false;
        SepReader.Row row = _reader.Current;
        (Line, Width, _current) = (++_linesRead, _separator == None ? 1 : row.ColCount, null);
        if (_separator == ' ' || (row.Span.Contains('"') && HasOpenQuote(row)))
            Mend();
        return true;
    }

    public override void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    // Ctrl-Z ends some files from old Windows programs.
    private static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim().Trim("\u001a\u200b\ufeff");
        if (cell is not ['"', .. var inside, '"'])
            return cell;
        return inside.Contains('"')
            ? inside.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : inside.Trim();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasOpenQuote(SepReader.Row row)
    {
        for (int column = 0; column < row.ColCount; column++)
        {
            ReadOnlySpan<char> cell = row[column].Span;
            if (
                cell is not ([> '"', ..] or ['"', .., not '"', '"'])
                && cell.TrimStart(' ') is ['"', .. var rest]
                && rest.Count('"') % 2 == 0
            )
                return true;
        }
        return false;
    }

    private void Mend()
    {
        string text = _reader.Current.Span.ToString();

        // A comment's quotes need not match.
        bool isComment = text.AsSpan().TrimStart() is ['#', ' ', ..];
        while ((_current = Splitting.Cells(text, _separator == None ? '\0' : _separator)) is null && !isComment)
        {
            if (_linesRead++ - Line >= MostLinesInCell || !_reader.MoveNext())
                throw new AgeingException(
                    $"line {Exact(Line)} opens a quote that is never closed; the file may be cut short"
                );
            text += "\n" + _reader.Current.Span.ToString();
        }
        _current ??= [text.Trim()];
        Width = _current.Count;
    }
}
