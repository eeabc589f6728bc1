using Ageing.Data.Cells;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data;

/// <summary>Decides, from a whole file, whether its rows are units or the repairs of some machines.</summary>
internal static class Logs
{
    // Under half as many ids as rows, ids that repeat with rising ages are worth a warning.
    private const int LeastRowsForId = 2;

    /// <summary>The log, if the rows are one; otherwise the units, with a warning if they are nearly one.</summary>
    public static Lifetimes IfAny(Lifetimes rows, Harvest found)
    {
        IReadOnlyList<Column> columns = rows.Dataset.Columns;
        Column? machines =
            found.Columns.Machine >= 0
                ? columns[found.Columns.Machine]
                : found
                    .Suspects.Select(suspect => columns[suspect])
                    .FirstOrDefault(column => RepairLog.IsOne(rows, column));
        if (machines is not null)
            return RepairLog.Of(
                rows.With([.. rows.Remarks.Select(InUse).OfType<Note>()], rows.Skipped),
                machines,
                IsStart
            );

        Column? nearly = found
            .Suspects.Select(suspect => columns[suspect])
            .FirstOrDefault(column => LeastRowsForId * column.Factor.Levels.Count <= rows.Count);
        return nearly is null
            ? rows
            : rows.With([new ReadingNotes.MaybeRepairs(nearly.Name), .. rows.Remarks], rows.Skipped);

        Note? InUse(Note note) =>
            note is ReadingNotes.Unused unused
                ? unused.Columns.Except([machines.Name]).ToArray() is [_, ..] rest
                    ? new ReadingNotes.Unused([.. rest])
                    : null
                : note;

        bool IsStart(int row) =>
            found.Columns.Status >= 0
            && columns[found.Columns.Status].Factor is var (words, codes)
            && codes[row] != Factor.Missing
            && StatusCodes.Canonical(words[codes[row]]) == "start";
    }
}
