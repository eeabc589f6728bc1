using System.IO.Compression;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data.Sources;

/// <summary>Opens an Excel workbook, and finds the sheet with the data.</summary>
internal static class Workbook
{
    /// <summary>The sheet that is asked for, or else the only visible one that holds numbers.</summary>
    public static Grid Open(Stream stream, bool zipped, string? wanted, Limits limits)
    {
        if (zipped)
            Guarded(() => CheckArchive(stream, limits));
        List<Sheet> sheets = [];
        using (var rows = new WorkbookRows(stream, 0, uncalculated: []))
        {
            do sheets.Add(new(sheets.Count, rows.SheetName, rows.IsSheetHidden, rows.HasNumbers()));
            while (rows.NextSheet());
        }
        Sheet sheet = Choose(sheets, wanted);
        HashSet<(int, int)> uncalculated = zipped ? Guarded(() => UncalculatedCells.In(stream, sheet.Name)) : [];
        if (!sheet.HasData && uncalculated.Count == 0 && wanted is null)
            throw new AgeingException("the workbook is empty: no sheet holds any numbers");

        List<Note> notes = [new ReadingNotes.FromSheet(sheet.Name)];
        return new(() => new WorkbookRows(stream, sheet.Index, uncalculated) { AtEnd = Mention }, null, notes);

        void Mention(long hiddenRows)
        {
            if (hiddenRows > 0 && !notes.Exists(note => note is ReadingNotes.HiddenRows))
                notes.Add(new ReadingNotes.HiddenRows(hiddenRows));
        }
    }

    /// <summary>A damaged workbook can make the library throw nearly anything.</summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException locked)
        {
            throw new AgeingException("the workbook is locked with a password; save a copy without one", locked);
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or AgeingException))
        {
            throw new AgeingException(
                "this is not a readable Excel workbook: it is damaged, cut short or in another format",
                fault
            );
        }
    }

    private static Sheet Choose(List<Sheet> sheets, string? wanted)
    {
        if (wanted is not null)
        {
            return sheets.Find(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new AgeingException($"there is no sheet '{wanted}'; the sheets are {Names(sheets)}");
        }
        List<Sheet> filled = sheets.FindAll(sheet => sheet.HasData);
        return filled.FindAll(sheet => !sheet.IsHidden) switch
        {
            [var only] => only,
            [] when filled is [] => sheets.Find(sheet => !sheet.IsHidden) ?? sheets[0],
            [] => throw Unclear($"only hidden sheets hold data: {Names(filled)}", filled),
            var several => throw Unclear($"the sheets {Names(several)} all hold data", several),
        };

        static string Names(List<Sheet> some) => Listed(some.Select(sheet => $"'{sheet.Name}'"));
        static UnclearFileException Unclear(string cause, List<Sheet> some) =>
            new(
                cause,
                [.. some.Take(4).Select(sheet => new UnclearFileException.Choice(new() { Sheet = sheet.Name }))]
            );
    }

    private static bool CheckArchive(Stream stream, Limits limits)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.GetEntry("content.xml") is not null)
            throw new AgeingException(
                "this is an OpenDocument file (ods); open it in a spreadsheet, and save it as xlsx or CSV"
            );
        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook", StringComparison.OrdinalIgnoreCase)))
            throw new AgeingException(
                "this is a zip archive with no Excel workbook's parts; unpack it, or save the data as xlsx or CSV"
            );
        return archive.Entries.Sum(entry => (double)entry.Length) <= limits.WorkbookBytes
            ? true
            : throw new AgeingException(
                $"the workbook unpacks to more than the limit of {Rounded(limits.WorkbookBytes / 1e9)} GB"
            );
    }

    private sealed record Sheet(int Index, string Name, bool IsHidden, bool HasData);
}
