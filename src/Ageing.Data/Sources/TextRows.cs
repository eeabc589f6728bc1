using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Ageing.Data.Sources;

/// <summary>The rows of a text file, through Sep.</summary>
internal sealed class TextRows : RowSource
{
    /// <summary>Stands for no separator: a file of one column, or one that is split at spaces here.</summary>
    public const char None = '~';

    private readonly TextReader _text;
    private readonly SepReader _reader;
    private readonly char _separator;

    // Rows that Sep's quoting rule got wrong, split again.
    private readonly Queue<(int Line, List<string> Cells)> _mended = [];
    private List<string>? _current;
    private int _usualWidth;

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
                    DisableQuotesParsing = separator is ' ' or None,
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
        if (_mended.Count == 0)
        {
            if (!_reader.MoveNext())
                return false;
            SepReader.Row row = _reader.Current;
            (Line, Width, _current) = (++_linesRead, _separator == None ? 1 : row.ColCount, null);
            bool usual = Width == _usualWidth && row.LineNumberToExcl - row.LineNumberFrom <= 1;
            if (_separator != ' ' && (usual || _separator == None || !row.Span.Contains('"')))
            {
                _usualWidth = Width;
                return true;
            }
            Mend(row.Span);
        }
        (Line, _current) = _mended.Dequeue();
        Width = _current.Count;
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

    private void Mend(ReadOnlySpan<char> text)
    {
        const int MostLinesInCell = 500;
        string[] lines = text.ToString().Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        _linesRead += lines.Length - 1;
        for (int first = 0, last = 0; first < lines.Length; first = ++last)
        {
            List<string>? cells;
            while ((cells = Splitting.Cells(string.Join('\n', lines[first..(last + 1)]), _separator)) is null)
            {
                if (++last == lines.Length || last - first > MostLinesInCell)
                    throw new AgeingException(
                        $"line {Exact(Line + first)} opens a quote that is never closed; the file may be cut short"
                    );
            }
            _usualWidth = lines.Length == 1 && cells.Count == Width ? Width : _usualWidth;
            _mended.Enqueue((Line + first, cells));
        }
    }
}
