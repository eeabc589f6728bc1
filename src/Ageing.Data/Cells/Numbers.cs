using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ageing.Data.Cells;

/// <summary>Numbers with either decimal mark, thousands separators and exponents.</summary>
internal static class Numbers
{
    /// <summary>No number has more letters than this.</summary>
    public const int Longest = 100;

    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
        1e16,
        1e17,
        1e18,
    ];

    /// <summary>Whether a cell is a number under some convention, perhaps with the + of a suspension.</summary>
    public static bool LooksLike(string cell) =>
        TryRead(Unmarked(cell), '.', out _) || TryRead(Unmarked(cell), ',', out _);

    public static ReadOnlySpan<char> Unmarked(ReadOnlySpan<char> cell) =>
        cell.EndsWith('+') ? cell[..^1].TrimEnd() : cell;

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell is "" or "*" or "." or "NA" or "N/A" or "na" or "n/a" or "#N/A" or "NaN" or "nan" or "NULL" or "null";

    /// <summary>The decimal mark that this cell proves, if it can be read in only one way.</summary>
    public static char? Evidence(ReadOnlySpan<char> cell) =>
        (TryRead(cell, '.', out _), TryRead(cell, ',', out _)) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ => null,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryRead(ReadOnlySpan<char> cell, char mark, out double value) =>
        (ReadPlain(cell, mark, out value) == cell.Length && !double.IsNaN(value)) || TryReadAny(cell, mark, out value);

    /// <summary>
    /// Reads a sign, digits and a decimal mark from the start of a text, and gives how far they went.
    /// </summary>
    /// <param name="text">Letters or bytes.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="value">The number; NaN if it has no digits, or too many to be rounded rightly here.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadPlain<T>(ReadOnlySpan<T> text, char mark, out double value)
        where T : struct, IBinaryInteger<T>
    {
        // Up to 2⁵³, the digits and the power of ten are both exact, so one division rounds correctly.
        int first = text.IsEmpty ? 0 : int.CreateTruncating(text[0]);
        int start = first == '-' ? 1 : 0;
        int end = Math.Min(text.Length, start + PowersOfTen.Length - 1);
        long digits = 0;
        int point = -1;
        int at = start;
        for (; at < end; at++)
        {
            int letter = int.CreateTruncating(text[at]);
            if ((uint)(letter - '0') <= 9)
                digits = 10 * digits + (letter - '0');
            else if (letter == mark && point < 0)
                point = at;
            else
                break;
        }
        bool isSound = digits <= 1L << 53 && at - start > (point < 0 ? 0 : 1);
        value = isSound ? (1 - 2 * start) * digits / PowersOfTen[point < 0 ? 0 : at - 1 - point] : double.NaN;
        return at;
    }

    private static bool TryReadAny(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = double.NaN;
        if (cell.Length is 0 or > Longest)
            return false;
        Span<char> plain = stackalloc char[cell.Length];
        int length = 0,
            group = 0,
            groups = 0;
        bool whole = true;
        foreach (char letter in cell)
        {
            if (letter != mark && letter is '.' or ',' or ' ' or '\'' or '’' or '\u00a0' or '\u202f' or '\u2009')
            {
                // Thousands come in threes, after one to three digits that do not start with a zero.
                if (!whole || (groups++ == 0 ? group is 0 or > 3 || plain[length - group] == '0' : group != 3))
                    return false;
                group = 0;
                continue;
            }
            bool ends = letter == mark || letter is 'e' or 'E';
            if (
                !(ends || char.IsAsciiDigit(letter) || letter is '+' or '-' or '−')
                || (ends && whole && groups > 0 && group != 3)
            )
                return false;
            (whole, group) = (whole && !ends, char.IsAsciiDigit(letter) ? group + 1 : group);
            plain[length++] =
                letter == mark ? '.'
                : letter == '−' ? '-'
                : letter;
        }
        return !(whole && groups > 0 && group != 3)
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
