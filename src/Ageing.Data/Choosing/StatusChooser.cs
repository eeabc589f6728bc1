using Ageing.Data.Cells;
using Ageing.Samples;

namespace Ageing.Data.Choosing;

/// <summary>Finds the columns that could tell failures from suspensions.</summary>
internal sealed class StatusChooser(Preview preview, ReadOptions options)
{
    /// <summary>Those of the likeliest kind. A named column that is full of codes comes first.</summary>
    public int[] Candidates(int[] free, int mode)
    {
        int[] named = preview.Headed(free, ColumnNames.IsStatus);
        int[] coded = Array.FindAll(named, column =>
            preview.Every(column, cell => StatusCodes.IsWord(cell) || StatusCodes.IsFlag(cell) || cell == "2")
        );
        int[] worded = Array.FindAll(free, column => preview.Every(column, StatusCodes.IsWord) && !HoldsSides(column));
        string[] given = [.. options.Failed, .. options.Left];
        if (options.Between is var (start, end) && given.Length == 0)
            return
            [
                .. coded
                    .Union(worded)
                    .Where(column => SuitsIntervals(column, preview.Named(start), preview.Named(end)))
                    .Take(1),
            ];

        int[][] kinds =
        [
            preview.Headed(coded, name => !ColumnNames.HasOtherMeanings(name)),
            worded,
            coded,
            preview.Headed(named, name => !ColumnNames.HasOtherMeanings(name)),
            Array.FindAll(free, column =>
                preview.Any(column, cell => given.Contains(cell, StringComparer.OrdinalIgnoreCase))
            ),
            Array.FindAll(free, column =>
                !preview.HasHeader
                && free.Length > 1
                && (preview.Every(column, StatusCodes.IsFlag) || preview.Any(column, StatusCodes.IsWord))
            ),
            // Any row may be the first suspension, so a mode is read as a status whatever the first rows hold.
            mode < 0 ? [] : [mode],
            Array.FindAll(free, column => preview.Any(column, StatusCodes.NamesCensoring)),
        ];
        int[] found = Array.Find(kinds, kind => kind.Length > 0) ?? [];
        if (
            found is []
            && Array.FindAll(free, column => HoldsSides(column) && !ColumnNames.IsSide(preview.Name(column)))
                is [var sides, ..]
        )
        {
            throw new UnclearFileException(
                $"Left and Right in the column {preview.List([sides])} could be kinds of censoring, or places",
                new(new() { Status = preview.Handle(sides) }, "if Left was found failed and Right was running"),
                new(new() { Status = "none" }, "if they are places")
            );
        }
        return found;
    }

    private bool HoldsSides(int column) =>
        preview.Every(column, cell => cell.ToUpperInvariant() is "LEFT" or "RIGHT")
        && (!ColumnNames.IsKind(preview.Name(column)) || ColumnNames.IsSide(preview.Name(column)));

    // Beside a real interval, "censored" may mean no more than that it is an interval.
    private bool SuitsIntervals(int column, int start, int end)
    {
        var codes = new StatusCodes(preview.Name(column), options, isMode: false);
        return preview
            .Cells(column)
            .Zip(preview.Amounts(start), preview.Amounts(end))
            .All(row =>
                codes.KindOf(row.First) is { } kind
                && (
                    kind != ObservationKind.Right
                    || !(row.Second < row.Third)
                    || (
                        StatusCodes.IsWord(row.First)
                        && StatusCodes.Canonical(row.First) is not ("c" or "cens" or "censored")
                    )
                )
            );
    }
}
