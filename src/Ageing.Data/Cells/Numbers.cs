using System.Globalization;
using System.Runtime.CompilerServices;

namespace Ageing.Data.Cells;

/// <summary>Numbers with either decimal mark, thousands separators and exponents.</summary>
internal static class Numbers
{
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
    public static bool TryRead(ReadOnlySpan<char> cell, char mark, out double value)
    {
        // Up to 2⁵³, the digits and the power of ten are both exact, so one division rounds correctly.
        long digits = 0;
        int point = -1,
            at = 0;
        for (; at < cell.Length && at < 18; at++)
        {
            if (char.IsAsciiDigit(cell[at]))
                digits = 10 * digits + (cell[at] - '0');
            else if (cell[at] == mark && point < 0)
                point = at;
            else
                break;
        }
        if (at < cell.Length || digits > 1L << 53 || cell.Length == (point < 0 ? 0 : 1))
            return TryReadAny(cell, mark, out value);
        value = point < 0 ? digits : digits / PowersOfTen[cell.Length - 1 - point];
        return true;
    }

    private static bool TryReadAny(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = double.NaN;
        if (cell.Length is 0 or > 100)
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
