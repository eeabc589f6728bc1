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
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> cell)
    {
        int room = 3 * cell.Length + 1;
        if (_length + room > _chunk.Length)
            Grow(room);

        // Most cells are a few ASCII letters, for which a call to the encoder costs more than the copying.
        Span<byte> target = _chunk.AsSpan(_length, room);
        int seen = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            seen |= cell[i];
            target[i] = (byte)cell[i];
        }
        int length = seen < 0x80 ? cell.Length : Encoding.UTF8.GetBytes(cell, target);
        target[length] = EndOfCell;
        _length += length + 1;
        _count++;
    }

    /// <param name="name">The heading.</param>
    /// <param name="usualMark">The decimal mark to take if no cell proves one.</param>
    public Column AsColumn(string name, char usualMark) =>
        new(name, () => Factor.Of(Cells()), () => ReadNumbers(usualMark)) { IsNumber = Numbers.LooksLike };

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
        // A cell that only the other mark can read proves that mark, unless an earlier one has proved this.
        double[] values = GC.AllocateUninitializedArray<double>(_count);
        return TryRead(usualMark, values) || TryRead(usualMark == '.' ? ',' : '.', values) ? values : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRead(char mark, double[] values)
    {
        int row = 0;
        foreach (ReadOnlyMemory<byte> chunk in _full.Append(_chunk.AsMemory(0, _length)))
        {
            for (ReadOnlySpan<byte> rest = chunk.Span; !rest.IsEmpty; row++)
            {
                int end = Numbers.ReadPlain(rest, mark, out values[row]);
                if (rest[end] != EndOfCell || double.IsNaN(values[row]))
                {
                    end = rest.IndexOf(EndOfCell);
                    if (!TryReadAny(rest[..end], mark, out values[row]))
                        return false;
                }
                rest = rest[(end + 1)..];
            }
        }
        return true;
    }

    private static bool TryReadAny(ReadOnlySpan<byte> cell, char mark, out double value)
    {
        value = double.NaN;
        Span<char> letters = stackalloc char[Numbers.Longest];
        return Encoding.UTF8.TryGetChars(cell, letters, out int length)
            && (Numbers.IsMissing(letters[..length]) || Numbers.TryRead(letters[..length], mark, out value));
    }
}
