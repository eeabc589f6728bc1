using System.Runtime.CompilerServices;
using System.Text;
using Ageing.Samples;

namespace Ageing.Data.Cells;

/// <summary>
/// The text of one column, kept as it came and given a type only on demand. It costs a byte for each ASCII character
/// and one for each row.
/// </summary>
internal sealed class KeptCells
{
    // No UTF-8 text holds this byte.
    private const byte EndOfCell = 0xFF;
    private const int LargestChunk = 1 << 20;

    private readonly List<ReadOnlyMemory<byte>> _full = [];
    private byte[] _chunk = new byte[256];
    private int _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> cell)
    {
        int room = 3 * cell.Length + 1;
        if (_length + room > _chunk.Length)
            Grow(room);
        if (cell is [< '\u0080' and var letter])
            _chunk[_length++] = (byte)letter;
        else
            _length += Encoding.UTF8.GetBytes(cell, _chunk.AsSpan(_length));
        _chunk[_length++] = EndOfCell;
    }

    /// <param name="name">The heading.</param>
    /// <param name="usualMark">The decimal mark to take if no cell proves one.</param>
    public Column AsColumn(string name, char usualMark) =>
        new(name, () => Factor.Of(Cells()), () => ReadNumbers(usualMark));

    private void Grow(int room)
    {
        _full.Add(_chunk.AsMemory(0, _length));
        _chunk = new byte[Math.Max(room, Math.Min(2 * _chunk.Length, LargestChunk))];
        _length = 0;
    }

    // Null stands for a missing cell.
    private IEnumerable<string?> Cells()
    {
        foreach (ReadOnlyMemory<byte> chunk in _full.Append(_chunk.AsMemory(0, _length)))
        {
            for (ReadOnlyMemory<byte> rest = chunk; !rest.IsEmpty;)
            {
                int end = rest.Span.IndexOf(EndOfCell);
                string cell = Encoding.UTF8.GetString(rest.Span[..end]);
                rest = rest[(end + 1)..];
                yield return Numbers.IsMissing(cell) ? null : cell;
            }
        }
    }

    private double[]? ReadNumbers(char usualMark)
    {
        char mark = Cells().Select(cell => Numbers.Evidence(cell)).FirstOrDefault(found => found is not null)
            ?? usualMark;
        List<double> values = [];
        foreach (string? cell in Cells())
        {
            double value = double.NaN;
            if (cell is not null && !Numbers.TryRead(cell, mark, out value))
                return null;
            values.Add(value);
        }
        return [.. values];
    }
}
