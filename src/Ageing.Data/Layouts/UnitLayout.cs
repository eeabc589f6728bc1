using System.Runtime.CompilerServices;
using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;

namespace Ageing.Data.Layouts;

/// <summary>A row is one unit, or several alike: a time, an interval or two dates, perhaps with a status.</summary>
internal sealed class UnitLayout : RowLayout
{
    private readonly StatusCodes? _status;
    private long _timelessSuspensions;
    private long _timelessFailures;
    private long _suspensions;

    public UnitLayout(Pass pass)
        : base(pass) => _status = StatusCodes.Of(Table, Columns, Options);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Read(RowSource rows, ReadOnlySpan<char> first)
    {
        Columns columns = Columns;
        ReadOnlySpan<char> time = columns.Time == 0 ? first : rows[columns.Time];
        bool absent =
            time is not [>= '0' and <= '9', ..]
            && Numbers.IsMissing(time)
            && (columns.End < 0 || columns.AreDates || IsOpen(rows[columns.End]));
        double count =
            columns.Count < 0 || (absent && Numbers.IsMissing(rows[columns.Count])) ? 1 : Number(rows, columns.Count);
        if (absent || count == 0)
        {
            Skip(rows, absent ? Treatment.NoTime : Treatment.NoUnits, count);
            return;
        }
        double entry = columns.Entry < 0 || Numbers.IsMissing(rows[columns.Entry]) ? 0 : Number(rows, columns.Entry);
        ObservationKind? kind = _status is null
            ? null
            : _status.KindOf(rows[columns.Status]) ?? throw UnknownStatus.At(rows, Table, columns, _status);
        Observation? found = columns switch
        {
            { End: < 0 } => FromTime(rows, time, kind),
            { AreDates: true } => FromDates(rows, kind, count),
            _ => FromInterval(rows, time, kind),
        };
        if (found is not { } one)
            return;
        if (columns.Machine >= 0 && one is { Time: 0, Kind: ObservationKind.Right })
            return;
        double until =
            columns.Until < 0 || IsOpen(rows[columns.Until]) ? double.PositiveInfinity : Number(rows, columns.Until);
        _suspensions += one.Kind == ObservationKind.Right ? 1 : 0;
        Collector.Add(rows, columns.Time, new(one.Kind, one.Time, one.Upper, count, entry, until));
    }

    public override IEnumerable<Note> Finish()
    {
        if (_timelessSuspensions > 0 && _suspensions == 0)
            throw NoSuspensionHasATime();
        if (_timelessFailures > 1 && _suspensions >= Collector.Builder.Count)
            throw new AgeingException($"every failure ({Counted(_timelessFailures, "row")}) lacks a time");
        if (_status is null || Collector.Builder.Count == 0)
            return [];
        string[] absent = [.. _status.Absent];
        if (absent.Length == 0)
            return _status.Notes;
        if (absent.Length < Options.Failed.Count + Options.Left.Count || Options.Where.Count > 0)
            return [.. _status.Notes, new ReadingNotes.AbsentCodes([.. absent])];
        throw new AgeingException(
            $"no row has the status {Listed(absent.Select(Quoted), "or")}; the codes "
                + $"found are {Listed(_status.Seen.Select(code => $"'{Clipped(code)}'"))}"
        );
    }

    private void Skip(RowSource rows, Treatment why, double count)
    {
        ObservationKind? kind =
            why == Treatment.NoTime && _status is not null && !rows[Columns.Status].IsEmpty
                ? _status.KindOf(rows[Columns.Status])
                : null;
        _timelessSuspensions += kind == ObservationKind.Right ? 1 : 0;
        _timelessFailures += kind == ObservationKind.Failure ? 1 : 0;
        Collector.Omissions.Add(rows.Line, why, Math.Max(count, 0));
    }

    // Their times may stand in another column, which is then empty just where this one is not.
    private AgeingException NoSuspensionHasATime()
    {
        var preview = new Preview(Table);
        string cause =
            $"every suspension ({Counted(_timelessSuspensions, "row")}) lacks a time "
            + $"in the column {preview.List([Columns.Time])}, "
            + "and the failures alone would make the lives look too short";
        int[] others =
        [
            .. preview
                .All.Except(Columns.Used)
                .Where(column => preview.HoldsNumbers(column) && preview.Always(column, Columns.Time, (_, _) => false)),
        ];
        return others is [var other, ..] && Columns.End < 0
            ? new UnclearFileException(
                cause,
                [new(new() { Time = preview.Handle(Columns.Time), Suspensions = preview.Handle(other) })]
            )
            : new AgeingException(cause + "; give each the age at which it was last seen running");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Observation FromTime(RowSource rows, ReadOnlySpan<char> cell, ObservationKind? kind)
    {
        if (kind == ObservationKind.Interval)
            throw Table.Fault(rows, Columns.Status, "an interval needs two columns of times; name them with 'between'");
        bool marked = cell.EndsWith('+');
        if (marked && kind is ObservationKind.Failure or ObservationKind.Left)
            throw Table.Fault(rows, Columns.Time, "the + marks this time as censored, but its status is a failure");
        double time = Cells.Number(rows, Columns.Time, marked ? Numbers.Unmarked(cell) : cell);
        return new(marked ? ObservationKind.Right : kind ?? ObservationKind.Failure, time);
    }

    private Observation FromInterval(RowSource rows, ReadOnlySpan<char> start, ObservationKind? kind)
    {
        double lower = Numbers.IsMissing(start) ? 0 : Cells.Number(rows, Columns.Time, start);
        double upper = IsOpen(rows[Columns.End]) ? double.PositiveInfinity : Number(rows, Columns.End);
        bool isOpen = double.IsInfinity(upper);
        return kind switch
        {
            ObservationKind.Left => Observation.LeftCensored(isOpen || upper == 0 ? lower : upper),
            ObservationKind.Right when isOpen || upper < lower || (lower > 0 && SaysRight(rows)) =>
                Observation.RightCensored(lower),
            ObservationKind.Right => Observation.RightCensored(upper),
            ObservationKind.Failure when isOpen => Observation.Failure(lower),
            ObservationKind.Failure when lower == 0 && StatusCodes.Canonical(rows[Columns.Status]) == "exact" =>
                Observation.Failure(upper),
            _ => Observation.Between(lower, upper),
        };
    }

    // Under this word the upper end is only a placeholder. Under any other, it is when the unit was last seen.
    private bool SaysRight(RowSource rows) =>
        rows[Columns.Status].StartsWith("right", StringComparison.OrdinalIgnoreCase);

    private Observation? FromDates(RowSource rows, ObservationKind? kind, double count)
    {
        double start = Cells.Date(rows, Columns.Time);
        double limit = Options.AsOf is { } asOf ? Dates.Serial(asOf) : double.PositiveInfinity;
        bool running = Numbers.IsMissing(rows[Columns.End]);
        if (running && kind is not (null or ObservationKind.Right))
            throw Table.Fault(rows, Columns.End, "this unit failed, but has no end date");
        if (running && Options.AsOf is null)
        {
            const string When = "with the date of the data in its place, to count the unit as still running";
            throw new UnclearFileException(
                Table.Fault(rows, Columns.End, "there is no end date").Message,
                [new(new() { AsOf = new(2026, 6, 30) }, When) { IsPattern = true }]
            );
        }
        double end = running ? limit : Cells.Date(rows, Columns.End);
        if (start > limit)
        {
            Collector.Omissions.Add(rows.Line, Treatment.BeganAfterAsOf, count);
            return null;
        }
        if (end < start)
            throw Table.Fault(
                rows,
                Columns.End,
                $"the end date '{rows[Columns.End]}' is before the start '{rows[Columns.Time]}'"
            );
        if (end >= limit + 1)
        {
            Collector.Omissions.Add(rows.Line, Treatment.EndedAfterAsOf);
            return Observation.RightCensored(limit - start);
        }
        if (running || kind == ObservationKind.Right)
            return Observation.RightCensored(end - start);
        if (end > start)
            return new(kind == ObservationKind.Left ? ObservationKind.Left : ObservationKind.Failure, end - start);
        Collector.Omissions.Add(rows.Line, Treatment.FailedOnFirstDay);
        return Observation.LeftCensored(1);
    }
}
