using System.Globalization;
using System.Text;
using Ageing.Data.Cells;
using ExcelDataReader;

namespace Ageing.Data.Sources;

/// <summary>The rows of one sheet of an xlsx, xlsb or xls workbook.</summary>
internal sealed class WorkbookRows : RowSource
{
    private readonly IExcelDataReader _reader;
    private readonly HashSet<(int Row, int Column)> _uncalculated;

    // The ranges that are merged downward, by their first row; and what each column carries down, and to which row.
    private readonly ILookup<int, CellRange> _merges;
    private readonly Dictionary<int, (object? Value, int LastRow)> _carried = [];
    private object?[] _values = [];
    private long _hiddenRows;

    // ExcelDataReader asks for Windows-1252 as soon as it is configured.
    static WorkbookRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public WorkbookRows(Stream stream, int sheet, HashSet<(int Row, int Column)> uncalculated)
    {
        (stream.Position, _uncalculated) = (0, uncalculated);
        _reader = Workbook.Guarded(() => ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true }));
        for (int i = 0; i < sheet; i++)
            NextSheet();
        _merges = (_reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow + 1);
    }

    /// <summary>Is told how many rows with something in them were hidden, when the last row has been passed.</summary>
    public Action<long>? AtEnd { get; init; }

    public string SheetName => _reader.Name ?? "";
    public bool IsSheetHidden => _reader.VisibleState is "hidden" or "veryhidden";

    public override ReadOnlySpan<char> this[int column] =>
        (column < Width ? _values[column] : null) switch
        {
            null => "",
            DateTime date => date.ToString(
                date.TimeOfDay == default ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            TimeSpan span => Durations.Text(span),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
        };

    public bool NextSheet() => Workbook.Guarded(_reader.NextResult);

    public override bool MoveNext()
    {
        (Line, Width) = (Line + 1, _reader.FieldCount);
        if (!Workbook.Guarded(_reader.Read))
        {
            AtEnd?.Invoke(_hiddenRows);
            return false;
        }
        Array.Resize(ref _values, Width);
        for (int column = 0; column < Width; column++)
            _values[column] = Value(column);
        _hiddenRows += _reader.RowHeight == 0 && !IsBlank ? 1 : 0;
        if (_merges.Count > 0)
            FillMerged();
        return true;
    }

    public override double? StoredNumber(int column) =>
        (column < Width ? _values[column] : null) switch
        {
            double number => number,
            int whole => whole,
            _ => null,
        };

    public override void Dispose() => _reader.Dispose();

    /// <summary>One number may be a date on a cover sheet, so it takes two rows to make data.</summary>
    public bool HasNumbers()
    {
        int found = 0;
        for (int row = 0; row < 200 && found < 2 && MoveNext(); row++)
            found += Cells().Any(TableFinder.IsValue) ? 1 : 0;
        return found == 2 || (found == 1 && _reader.ResultsCount == 1);
    }

    private object? Value(int column) =>
        _reader.GetValue(column) switch
        {
            null or "" when _uncalculated.Contains((Line, column)) => CellErrors.Uncalculated,
            null => _reader.GetCellError(column) is { } error ? Text(error) : null,

            // A time with no day is stored as a date at the start of the workbook's calendar.
            DateTime date
                when date.Year < 1910
                    && _reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)?.AsSpan().ContainsAny("yYdD")
                        != true => date
                - (
                    date.Year >= 1904
                        ? new DateTime(1904, 1, 1)
                        : new DateTime(1899, 12, date < new DateTime(1900, 3, 1) ? 31 : 30)
                ),
            DateTimeOffset moment => moment.UtcDateTime,
            var value => value,
        };

    private static string Text(CellError error) =>
        error switch
        {
            CellError.NA => CellErrors.NotAvailable,
            CellError.NAME => "#NAME?",
            CellError.DIV0 => "#DIV/0!",
            _ => $"#{error}!",
        };

    // A record that is merged over two rows must not become two, so a row with no number of its own takes none.
    private void FillMerged()
    {
        (bool hasText, bool hasNumber) = (!IsBlank, _values.Any(value => value is not (null or string)));
        foreach ((int column, (object? value, int lastRow)) in _carried)
        {
            if (Line <= lastRow && column < Width && (value is string ? hasText : hasNumber))
                _values[column] ??= value;
        }
        foreach (CellRange range in _merges[Line].Where(range => range.FromColumn < Width))
            _carried[range.FromColumn] = (_values[range.FromColumn], range.ToRow + 1);
    }
}
