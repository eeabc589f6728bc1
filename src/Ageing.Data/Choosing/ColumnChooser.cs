using Ageing.Data.Cells;
using Ageing.Samples;

namespace Ageing.Data.Choosing;

using Choice = Ageing.UnclearFileException.Choice;

/// <summary>
/// Decides which column is which. Where two readings are possible it asks, and names the words to add.
/// </summary>
internal sealed class ColumnChooser(Preview preview, ReadOptions options)
{
    private string? Machines => preview.IsNone(options.Repairs) ? null : options.Repairs;

    public Columns Choose()
    {
        Columns columns = ((options.Until ?? Machines) is null ? new FieldLayouts(preview, options, this).Find() : null)
            ?? Units();
        if (columns.Used.GroupBy(column => column).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new AgeingException($"the column {preview.List([twice.Key])} cannot serve two purposes");
        return columns;
    }

    /// <summary>The columns that no option has named for times or ages.</summary>
    public int[] Free()
    {
        (string Start, string End)? pair = options.Between ?? options.Dates;
        return
        [
            .. preview.All.Except(
                new[] { options.Entry, options.Until, Machines, options.Time, pair?.Start, pair?.End }.Select(
                    preview.Named
                )
            ),
        ];
    }

    /// <summary>The column of times, or the two ends of intervals or of lives.</summary>
    public Columns Times(Shape shape, int[] free, int status = -1)
    {
        if ((options.Between ?? options.Dates) is var (start, end))
            return new(shape, preview.Named(start), preview.Named(end)) { AreDates = options.Dates is not null };
        if (options.Time is not null)
            return new(shape, preview.Named(options.Time));
        return Interval(free, status) is var (lower, upper) ? new(shape, lower, upper) : new(shape, Time(free, shape));
    }

    private Columns Units()
    {
        int[] free = Free();
        int count = Optional(
            options.Count,
            "count",
            name => new() { Count = name },
            () => preview.Headed(free, ColumnNames.IsCount)
        );
        free = [.. free.Except([count])];
        int mode = Optional(
            options.Mode,
            "mode",
            name => new() { Mode = name },
            () => [.. preview.Headed(free, ColumnNames.IsMode).Take(1)]
        );
        var statuses = new StatusChooser(preview, options);
        int status = Optional(
            options.Status,
            "status",
            name => new() { Status = name },
            () => statuses.Candidates(free, mode)
        );
        if (status < 0 && options.Failed.Count + options.Left.Count > 0)
            throw Pattern(
                "the codes need a status column",
                new() { Status = "…" },
                $"with one of {preview.List(free)}"
            );
        Columns columns = Times(Shape.Units, [.. free.Except([status, mode])], status) with
        {
            Status = status,
            Mode = mode,
            Count = count,
            Entry = preview.Named(options.Entry),
            Until = preview.Named(options.Until),
            Machine = preview.Named(Machines),
        };

        // The word End shows a log at once. Any other log shows itself only when the whole file has been read.
        bool ends =
            options.Repairs is null && status >= 0 && preview.Any(status, cell => StatusCodes.Canonical(cell) == "end");
        return ends && preview.MachinesOfRepairs(columns) is [var machine, ..]
            ? columns with
            {
                Machine = machine,
            }
            : columns;
    }

    private int Optional(string? given, string keyword, Func<string, ReadOptions> naming, Func<int[]> candidates)
    {
        if (given is not null)
            return preview.IsNone(given) ? -1 : preview.Named(given);
        return candidates() switch
        {
            [] => -1,
            [var only] => only,
            var several => throw new UnclearFileException(
                $"{preview.List(several, "or")} could be the {keyword} column",
                [.. several.Select(column => new Choice(naming(preview.Handle(column))))]
            ),
        };
    }

    private (int, int)? Interval(int[] free, int status)
    {
        bool hasIntervals =
            status >= 0
            && options.Failed.Count == 0
            && preview.Any(status, cell => StatusCodes.Word(cell) == ObservationKind.Interval);
        foreach ((string first, string last) in ColumnNames.IntervalPairs)
        {
            int start = preview.Headed(free, name => ColumnNames.IsEnd(name, first)).FirstOrDefault(-1);
            int end = preview.Headed(free, name => ColumnNames.IsEnd(name, last)).FirstOrDefault(-1);
            if (start < 0 || end < 0 || preview.HoldsDates(start) || preview.HoldsDates(end))
                continue;
            if (!hasIntervals)
                RefuseRivals(start, end, status, [.. free.Except([start, end])]);
            return (start, end);
        }

        // The word Interval needs two ends, whatever they are called.
        if (!hasIntervals || Array.FindAll(free, preview.HoldsNumbers) is not [var lower, var upper, .. var others])
            return null;
        return others.Length == 0 && preview.Always(lower, upper, (from, to) => from <= to || to == 0)
            ? (lower, upper)
            : throw Pattern(
                "the status Interval needs two columns of times",
                new() { Between = ("…", "…") },
                $"with two of {preview.List(free)}"
            );
    }

    private void RefuseRivals(int start, int end, int status, int[] others)
    {
        var between = new ReadOptions { Between = (preview.Handle(start), preview.Handle(end)) };
        bool isSettled =
            status < 0
            || preview.Any(status, cell => StatusCodes.Word(cell) == ObservationKind.Left)
            || !preview.IsFull(end)
            || preview.Always(start, end, (from, to) => from == to)
            || preview.Any(status, cell => StatusCodes.Canonical(cell) == "exact");
        if (!isSettled)
        {
            throw new UnclearFileException(
                $"beside the status column {preview.List([status])}, "
                    + $"{preview.List([start, end])} could be an interval or a delayed entry",
                new(between with { Status = preview.Handle(status) }, "for intervals"),
                new(new() { Time = preview.Handle(end), Entry = preview.Handle(start) }, "for delayed entry")
            );
        }
        if (preview.Headed(others, ColumnNames.IsTime) is [var time, ..])
        {
            throw new UnclearFileException(
                $"either {preview.List([time])} or the pair {preview.List([start, end])} could hold the times",
                new(new() { Time = preview.Handle(time) }),
                new(between)
            );
        }
    }

    private int Time(int[] free, Shape shape)
    {
        int[] numeric = Array.FindAll(free, preview.HoldsNumbers);
        int[] named = Array.FindAll(preview.Headed(free, ColumnNames.IsTime), column => !preview.HoldsDates(column));
        named = named.Length > 1 ? [.. named.Intersect(numeric)] : named;

        // Periods that are numbered 1, 2, 3 look like the rows' numbers.
        int[] measures = Array.FindAll(numeric, column =>
            shape is Shape.Tallies or Shape.Inspections
                ? !ColumnNames.IsId(preview.Name(column))
                : !preview.IsId(column)
        );
        int[] rivals =
        [
            .. (named.Length > 0 ? named : measures).OrderBy(column => ColumnNames.IsEntry(preview.Name(column))),
        ];
        if (rivals is [var only])
            return only;
        if (rivals is [] && Array.FindAll(free, preview.HoldsDates) is [var from, var to, ..])
            throw Pattern(
                "no column holds times, but two hold dates",
                new() { Dates = (preview.Handle(from), preview.Handle(to)) }
            );
        if (rivals is [])
            throw Pattern(
                $"no column holds times among {preview.List(preview.All)}",
                new() { Time = "…" },
                "if one does"
            );

        string cause = $"the columns {preview.List(rivals)} could each be the time";
        Choice[] choices = [.. rivals.Take(3).Select(column => new Choice(new() { Time = preview.Handle(column) }))];
        throw preview.HasHeader
            ? new UnclearFileException(cause, choices)
            : new(
                "there is no header, and " + cause,
                [.. choices, new(new() { Time = "all" }, "if every number is a time")]
            );
    }

    private static UnclearFileException Pattern(string cause, ReadOptions remedy, string? when = null) =>
        new(cause, [new(remedy, when) { IsPattern = true }]);
}
