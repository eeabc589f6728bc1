using System.Runtime.CompilerServices;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;

namespace Ageing.Data.Cells;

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

    public List<Note> Notes { get; } = [];

    /// <summary>The decimal mark, once it is settled.</summary>
    public char Mark => _mark ?? '.';

    public bool IsSettled { get; private set; }

    /// <summary>Looks through the file for proof. No other pass may be open.</summary>
    public void Settle()
    {
        (string? number, string? date) = LookForProof();
        if (date is not null)
            Notes.Add(new ReadingNotes.OrderOfDates(DayFirst: (_order ?? throw UnclearOrder(date)) == DateOrder.Dmy));

        // Semicolons are the mark of a locale in which 1.234 may be a thousand and more.
        if (_mark is null && number is not null && (number.Contains(',') || table.Grid.Separator == ';'))
            throw UnclearMark(number);
        if (_mark is null && number is not null && table.Grid.Separator != ',')
            Notes.Add(new ReadingNotes.DoubtfulPoint(number));
        if (_mark == ',')
            Notes.Add(new ReadingNotes.DecimalComma());
        (_mark, _order, MustSettle, IsSettled) = (Mark, _order ?? DateOrder.Dmy, false, true);
    }

    /// <summary>The number in a cell, once the mark is settled; NaN if it holds none.</summary>
    public double Peek(RowSource rows, int column) =>
        rows.StoredNumber(column)
        ?? (Numbers.TryRead(Numbers.Unmarked(rows[column]), Mark, out double value) ? value : double.NaN);

    /// <summary>How far the number in a cell may lie from the one that was rounded to give it.</summary>
    public double LastPlace(RowSource rows, int column)
    {
        ReadOnlySpan<char> cell = rows[column];
        int point = cell.IndexOf(rows.StoredNumber(column) is null ? Mark : '.');
        return 0.5 * Math.Pow(10, point < 0 ? 0 : point + 1 - cell.Length) + 1e-12 * Math.Abs(Peek(rows, column));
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
            : Duration(rows, column, cell);
    }

    /// <summary>A number of units; 0 if the cell is empty, as it may be unless it is a total.</summary>
    public double Units(RowSource rows, int column, bool isTotal = false)
    {
        double units = !isTotal && rows[column] is "" or "-" ? 0 : Number(rows, column, rows[column]);
        return (units >= 0 && double.IsInteger(units)) || MustSettle
            ? units
            : throw table.Fault(
                rows,
                column,
                $"a count must be a whole number and not negative, but this is {Exact(units)}"
            );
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
        throw table.Fault(rows, column, CellErrors.Describe(cell) ?? $"'{Clipped(cell)}' is not a date{why}");
    }

    private double Duration(RowSource rows, int column, ReadOnlySpan<char> cell)
    {
        if (column == columns.Count || Durations.Hours(cell.ToString()) is not { } hours)
            throw NotANumber(rows, column, cell);
        if (!Notes.Exists(note => note is ReadingNotes.Durations))
            Notes.Add(new ReadingNotes.Durations(cell.ToString()));
        return hours;
    }

    private static UnclearFileException UnclearOrder(string date) =>
        new(
            $"'{date}' could have the day or the month first, and no other date settles it",
            new(new() { DateOrder = DateOrder.Dmy }),
            new(new() { DateOrder = DateOrder.Mdy })
        );

    private static UnclearFileException UnclearMark(string number) =>
        new(
            $"'{number}' could have a decimal mark or a thousands separator, and no other number settles it",
            new(new() { DecimalMark = ',' }),
            new(new() { DecimalMark = '.' })
        );

    // Gives a number and a date that could be read in two ways, of those met before the proof. A comma is worse.
    private (string? Number, string? Date) LookForProof()
    {
        (string? withComma, string? withPoint, string? date) = (null, null, null);
        int[] numeric = columns.Numeric;
        using RowSource rows = table.OpenBody();
        while ((columns.AreDates ? _order is null : _mark is null) && rows.MoveNext())
        {
            foreach (int column in table.IsList ? Enumerable.Range(0, rows.Width) : numeric)
            {
                if (rows.StoredNumber(column) is not null)
                    continue;
                string cell = Numbers.Unmarked(rows[column]).TrimEnd(",;").ToString();
                _mark ??= Numbers.Evidence(cell);
                withComma ??= cell.Contains(',') && Numbers.LooksLike(cell) ? cell : null;
                withPoint ??= cell.Contains('.') && Numbers.LooksLike(cell) ? cell : null;
                if (!columns.AreDates)
                    continue;
                _order ??= Dates.Evidence(cell);
                date ??= Dates.Read(cell, DateOrder.Dmy) != Dates.Read(cell, DateOrder.Mdy) ? cell : null;
            }
        }
        return (withComma ?? withPoint, date);
    }

    private AgeingException NotANumber(RowSource rows, int column, ReadOnlySpan<char> cell)
    {
        string text = cell.ToString();
        string why =
            Numbers.LooksLike(text) ? $" with '{_mark}' as the decimal mark, as the others are read"
            : text.TrimStart('-', '+').StartsWith("inf", StringComparison.OrdinalIgnoreCase)
                ? ", and a time must be finite"
            : "";
        return table.Fault(rows, column, CellErrors.Describe(cell) ?? $"'{Clipped(text)}' is not a number{why}");
    }
}
