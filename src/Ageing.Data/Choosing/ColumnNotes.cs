using Ageing.Data.Cells;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data.Choosing;

/// <summary>Says what each column was taken for, and names every one that was not used.</summary>
internal sealed class ColumnNotes(Preview preview, Columns columns, ReadOptions options)
{
    public IEnumerable<Note> All()
    {
        yield return Layout();
        if (columns.Shape == Shape.List)
            yield break;
        if (columns is { Shape: Shape.Units, Count: >= 0 })
            yield return new ReadingNotes.Counts(preview.Handle(columns.Count));
        if (columns.Entry >= 0)
            yield return new ReadingNotes.Entries(preview.Handle(columns.Entry));
        if (columns.Mode >= 0)
            yield return new ReadingNotes.Modes(preview.Handle(columns.Mode));
        if (columns.Until >= 0)
            yield return new ReadingNotes.Limits(preview.Handle(columns.Until));
        List<string> plain = [];
        foreach (
            int column in preview
                .All.Except(columns.Used)
                .Except(options.Where.Select(filter => preview.Named(filter.Column)))
        )
        {
            if (Doubt(column) is { } doubt)
                yield return doubt;
            else if (preview.Any(column, _ => true) || (preview.HasHeader && preview.Name(column).Length > 0))
                plain.Add(preview.Handle(column));
        }
        if (plain.Count > 0)
            yield return new ReadingNotes.Unused([.. plain]);
    }

    /// <summary>What an analysis needs to know of the columns.</summary>
    public Dataset Described(Dataset dataset) =>
        columns.Shape == Shape.List
            ? dataset
            : dataset with
            {
                TimeUnit = columns.AreDates ? "days" : ColumnNames.UnitIn(preview.Name(columns.Time)),
                Others = [.. preview.All.Except(columns.Used).Where(MayExplain).Select(preview.Handle)],
                IsCelsius = ColumnNames.IsCelsius,
            };

    private bool MayExplain(int column) =>
        Doubt(column) is null
        && !(preview.IsId(column) && preview.Cells(column).Distinct().Count() > preview.Cells(column).Length / 2)
        && !preview.HoldsDates(column)
        && !ColumnNames.IsTruncation(preview.Name(column))
        && !ColumnNames.IsMode(preview.Name(column))
        && !(ColumnNames.UnitIn(preview.Name(column).Split('(', '[')[0]) is not null && preview.HoldsNumbers(column));

    private Note Layout()
    {
        string time = preview.Handle(columns.Time);
        string last = columns.End < 0 ? time : preview.Handle(columns.End);
        string[] others = Array.ConvertAll(columns.Others, preview.Handle);
        return columns switch
        {
            { Shape: Shape.List } => new ReadingNotes.AllTimes(),
            { Shape: Shape.SideBySide } => new ReadingNotes.SideBySide(time, others[0]),
            { Shape: Shape.Warranty } => new ReadingNotes.WarrantyChart(time, others[0], others[^1]),
            { Shape: Shape.Tallies } => new ReadingNotes.Tallies(
                last,
                preview.Handle(columns.Count),
                others[0],
                InIntervals: columns.End >= 0
            ),
            { Shape: Shape.Inspections } when options.BatchSize is { } size => new ReadingNotes.OneBatch(
                last,
                preview.Handle(columns.Count),
                size
            ),
            { Shape: Shape.Inspections } => new ReadingNotes.InspectedOnce(
                last,
                preview.Handle(columns.Count),
                others[0]
            ),
            { AreDates: true } => new ReadingNotes.Days(time, last),
            { End: >= 0 } => new ReadingNotes.Intervals(time, last, HasStatus: columns.Status >= 0),
            _ => new ReadingNotes.Times(time, HasStatus: columns.Status >= 0),
        };
    }

    // An option is suggested only where the column's values would suit it.
    private Note? Doubt(int column)
    {
        (string name, string handle) = (preview.Name(column), preview.Handle(column));
        if (
            preview.Every(column, ColumnNames.IsUnitOfTime)
            && preview.Cells(column).Where(cell => cell != "").Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1
        )
            return new ReadingNotes.MaybeUnits(handle);
        if (columns.Shape != Shape.Units)
            return null;
        bool mayBeAge = ColumnNames.IsLastSeen(name) || ColumnNames.IsEntry(name) || ColumnNames.IsEnd(name, "start");
        bool isEarlier =
            mayBeAge
            && !columns.AreDates
            && preview.HoldsNumbers(column)
            && preview.Always(column, columns.Time, (age, time) => age <= time);
        if (ColumnNames.IsLastSeen(name) && isEarlier && columns.End < 0)
            return new ReadingNotes.MaybeInspected(handle, preview.Handle(columns.Time));
        if (!ColumnNames.IsLastSeen(name) && isEarlier && columns.Entry < 0)
            return new ReadingNotes.Overlooked(handle, "entry");
        if (ColumnNames.IsTruncation(name) && preview.HoldsNumbers(column))
            return new ReadingNotes.MaybeTruncated(handle);
        bool isCoded =
            preview.Every(column, cell => StatusCodes.IsWord(cell) || StatusCodes.IsFlag(cell))
            && !ColumnNames.IsSide(name);
        bool isStatus = ColumnNames.IsStatus(name) && !preview.HoldsAmounts(column);
        if (
            isStatus
            || (
                isCoded && (columns.Status < 0 || ColumnNames.NamesFailures(name) || ColumnNames.NamesSuspensions(name))
            )
        )
            return new ReadingNotes.Overlooked(handle, "status");
        if (isCoded)
            return new ReadingNotes.SecondStatus(handle);
        bool isCount =
            ColumnNames.IsCount(name)
            || ColumnNames.CountsFailures(name)
            || ColumnNames.Words(name) is ["n" or "units" or "number" or "num" or "weight" or "weights" or "wt"];
        return isCount && columns.Count < 0 && preview.HoldsNumbers(column) && preview.HoldsCounts(column)
            ? new ReadingNotes.Overlooked(handle, "count")
            : null;
    }
}
