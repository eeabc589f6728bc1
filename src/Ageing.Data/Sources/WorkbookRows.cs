using System.Globalization;
using System.IO.Compression;
using System.Text;
using Ageing.Notes;
using ExcelDataReader;

namespace Ageing.Data.Sources;

/// <summary>The rows of one sheet of an xlsx or xls workbook.</summary>
internal sealed class WorkbookRows : RowSource
{
    private readonly IExcelDataReader _reader;

    // ExcelDataReader asks for Windows-1252 as soon as it is configured.
    static WorkbookRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private WorkbookRows(Stream stream, int sheet)
    {
        stream.Position = 0;
        _reader = Guarded(() => ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true }));
        for (int i = 0; i < sheet; i++)
            Guarded(_reader.NextResult);
    }

    public override ReadOnlySpan<char> this[int column] =>
        column >= Width
            ? []
            : _reader.GetValue(column) switch
            {
                null => "",
                DateTime date => date.ToString(
                    date.TimeOfDay == default ? "yyyy-MM-dd" : "s",
                    CultureInfo.InvariantCulture
                ),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
            };

    /// <summary>The sheet that is asked for, or else the only one that holds numbers.</summary>
    public static Grid Open(Stream stream, bool zipped, string? wanted, Limits limits)
    {
        if (zipped && Guarded(() => UnpackedSize(stream)) > limits.WorkbookBytes)
            throw new AgeingException(
                $"the workbook unpacks to more than the limit of {Rounded(limits.WorkbookBytes / 1e9)} GB"
            );

        List<(string Name, bool HasData)> sheets = [];
        using (var rows = new WorkbookRows(stream, 0))
        {
            do sheets.Add((rows._reader.Name ?? "", rows.HasNumbers()));
            while (Guarded(rows._reader.NextResult));
        }
        int[] found =
        [
            .. Enumerable
                .Range(0, sheets.Count)
                .Where(i =>
                    wanted is null
                        ? sheets[i].HasData
                        : sheets[i].Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
                ),
        ];
        return found switch
        {
            [var only] => new(
                () => new WorkbookRows(stream, only),
                null,
                [new ReadingNotes.FromSheet(sheets[only].Name)]
            ),
            [] when wanted is null => throw new AgeingException("the workbook is empty: no sheet holds any numbers"),
            [] => throw new AgeingException(
                $"there is no sheet '{wanted}'; the sheets are {Listed(sheets.Select(sheet => $"'{sheet.Name}'"))}"
            ),
            _ => throw new UnclearFileException(
                $"the sheets {Listed(found.Select(i => $"'{sheets[i].Name}'"))} all hold data",
                [new(new() { Sheet = sheets[found[0]].Name }, "or another")]
            ),
        };
    }

    public override bool MoveNext()
    {
        (Line, Width) = (Line + 1, _reader.FieldCount);
        return Guarded(_reader.Read);
    }

    public override double? StoredNumber(int column) =>
        column >= Width
            ? null
            : _reader.GetValue(column) switch
            {
                double number => number,
                int whole => whole,
                _ => null,
            };

    public override void Dispose() => _reader.Dispose();

    private static double UnpackedSize(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    // A damaged workbook can make the library throw nearly anything.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException locked)
        {
            throw new AgeingException("the workbook is locked with a password; save a copy without one", locked);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw new AgeingException(
                "this is not a readable Excel workbook: it is damaged, cut short or in another format",
                fault
            );
        }
    }

    // One number may be a date on a cover sheet, so it takes two rows to make data.
    private bool HasNumbers()
    {
        int found = 0;
        for (int row = 0; row < 200 && found < 2 && MoveNext(); row++)
            found += Cells().Any(TableFinder.IsValue) ? 1 : 0;
        return found == 2 || (found == 1 && _reader.ResultsCount == 1);
    }
}
