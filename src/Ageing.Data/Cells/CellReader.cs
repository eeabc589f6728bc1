using System.Runtime.CompilerServices;

namespace Ageing.Data;

/// <summary>
/// Reads numbers and dates from the columns in use. The decimal mark and the order of day and month belong to whole
/// columns, so they are settled by looking ahead until some cell proves them.
/// </summary>
internal sealed class CellReader(Table table, Columns columns, ReadOptions options)
{
    private char? _mark = options.DecimalMark;
    private DateOrder? _order = options.DateOrder;

    /// <summary>Set when a cell was met that cannot be read until <see cref="Settle"/> has been called.</summary>
    public bool MustSettle { get; private set; }

    public List<string> Notes { get; } = [];

    /// <summary>Looks through the file for proof. No other pass may be open.</summary>
    public void Settle()
    {
        string? doubtfulNumber = null,
            doubtfulDate = null;
        using (RowSource rows = table.OpenBody())
        {
            while ((columns.AreDates ? _order is null : _mark is null) && rows.MoveNext())
            {
                foreach (int column in table.IsList ? Enumerable.Range(0, rows.Width) : columns.Numeric)
                {
                    string cell = Numbers.Unmarked(rows[column]).TrimEnd(",;").ToString();
                    if (rows.StoredNumber(column) is not null)
                        continue;
                    (_mark, _order) = (
                        _mark ?? Numbers.Evidence(cell),
                        _order ?? (columns.AreDates ? Dates.Evidence(cell) : null)
                    );
                    doubtfulNumber =
                        Numbers.LooksLike(cell)
                        && (cell.Contains(',') || (doubtfulNumber is null && cell.Contains('.')))
                        && doubtfulNumber?.Contains(',') != true
                            ? cell
                            : doubtfulNumber;
                    doubtfulDate ??=
                        columns.AreDates && Dates.Read(cell, DateOrder.Dmy) != Dates.Read(cell, DateOrder.Mdy)
                            ? cell
                            : null;
                }
            }
        }

        if (_order is null && doubtfulDate is not null)
            throw new AgeingException(
                $"'{doubtfulDate}' could have the day or the month first, and "
                    + "no other date settles it; add dates \"dmy\" or dates \"mdy\""
            );
        if (_order is not null && doubtfulDate is not null)
            Notes.Add($"Dates are read with the {(_order == DateOrder.Dmy ? "day" : "month")} first.");

        // Semicolons are the mark of a locale in which 1.234 may be a thousand and more.
        if (_mark is null && doubtfulNumber is { } number && (number.Contains(',') || table.Grid.Separator == ';'))
        {
            throw new AgeingException(
                $"'{number}' could have a decimal mark or a thousands separator, "
                    + "and no other number settles it; add decimal \",\" or decimal \".\""
            );
        }
        if (_mark is null && doubtfulNumber is not null && table.Grid.Separator != ',')
            Notes.Add(
                $"The point in '{doubtfulNumber}' is read as a decimal "
                    + "mark; if it separates thousands, add decimal \",\"."
            );
        (_mark, _order, MustSettle) = (_mark ?? '.', _order ?? DateOrder.Dmy, false);
        if (_mark == ',')
            Notes.Add("Numbers are read with a decimal comma.");
    }

    /// <summary>The number in a cell's text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(RowSource rows, int column, ReadOnlySpan<char> cell)
    {
        if (table.IsSheet && rows.StoredNumber(column) is { } stored)
            return stored;
        MustSettle |= _mark is null && cell.ContainsAny('.', ',');
        return Numbers.TryRead(cell, _mark ?? '.', out double value) || MustSettle
            ? value
            : throw NotANumber(rows, column, cell);
    }

    /// <summary>A date as days on Excel's scale, which is also how a plain number is taken.</summary>
    public double Date(RowSource rows, int column)
    {
        string cell = rows[column].ToString();
        if (Dates.Read(cell, _order ?? DateOrder.Dmy) is { } days)
            return days;
        if (
            cell.Length == 8
            && cell.All(char.IsAsciiDigit)
            && Dates.Read($"{cell[..4]}-{cell[4..6]}-{cell[6..]}", DateOrder.Dmy) is { } compact
        )
            return compact;
        if (Numbers.LooksLike(cell) && Number(rows, column, cell) is >= 10_000 and < 1e6 and var serial)
            return serial;
        string why = Dates.LooksLike(cell)
            ? $" with the {(_order == DateOrder.Dmy ? "day" : "month")} first, as the others are read"
            : "";
        throw table.Fault(rows, column, $"'{Clipped(cell)}' is not a date{why}");
    }

    private AgeingException NotANumber(RowSource rows, int column, ReadOnlySpan<char> cell)
    {
        string text = cell.ToString();
        string why =
            Numbers.LooksLike(text) ? $" with '{_mark}' as the decimal mark, as the others are read"
            : text.TrimStart('-', '+').StartsWith("inf", StringComparison.OrdinalIgnoreCase)
                ? ", and a time must be finite"
            : "";
        return table.Fault(rows, column, $"'{Clipped(text)}' is not a number{why}");
    }
}
