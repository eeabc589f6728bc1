using System.Runtime.CompilerServices;
using Ageing.Data.Cells;
using Ageing.Data.Sources;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data;

/// <summary>What a file held, not yet sorted.</summary>
internal sealed record Harvest(LifetimesBuilder Rows, Dataset Dataset, List<Note> Notes, long Skipped);

/// <summary>One pass that turns rows into observations.</summary>
internal sealed class RowReader(
    Table table,
    Columns columns,
    (int Column, string Value)[] filters,
    ReadOptions options,
    CellReader cells,
    Summaries? summaries,
    Limits limits
)
{
    private readonly StatusCodes? _status =
        columns.Status < 0 ? null : new(table.Names[columns.Status], options.Failed);
    private readonly Omissions _omissions = new(table.IsSheet);
    private readonly LifetimesBuilder _builder = new(
        limits.SampleRows,
        filters.Length == 0 ? table.Grid.ExpectedRows : 0
    );
    private readonly HashSet<string> _refused = [];
    private readonly int _width = table.Names.Length;

    // Every column's text, but for plain times, which the builder holds already.
    private readonly KeptCells?[] _kept = table.IsList
        ? []
        : [.. table.Names.Select((_, column) => column == columns.Time && columns.End < 0 ? null : new KeptCells())];
    private long _filteredOut;

    /// <summary>Set when a row was met that cannot be read until the summaries are known.</summary>
    public bool MetSummaryLabel { get; private set; }

    private bool MustRestart => cells.MustSettle || MetSummaryLabel;

    /// <summary>False if the pass must start again, once more is known of the whole file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(CancellationToken cancellation)
    {
        using RowSource rows = table.OpenBody();
        while (!MustRestart && rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<char> first = rows[0];
            if (first is not [>= '0' and <= '9', ..] && IsNotData(rows, first))
                continue;
            if (table.IsList)
                ReadList(rows);
            else if (filters.Length == 0 || IsWanted(rows))
                ReadRow(rows, columns.Time == 0 ? first : rows[columns.Time]);
        }
        return !MustRestart;
    }

    private bool IsNotData(RowSource rows, ReadOnlySpan<char> first)
    {
        if (first.IsEmpty)
            return rows.IsBlank;
        if (LifetimeReader.IsComment(rows))
        {
            _omissions.Add(rows.Line, Treatment.Comment);
            return true;
        }
        if (Summaries.LabelOf(first) is null)
            return false;
        if (summaries is null)
            return MetSummaryLabel = true;
        if (summaries.Contains(rows.Line))
            _omissions.Add(rows.Line, Treatment.Summary);
        else if (summaries.IsDoubtful(rows.Line))
            _omissions.Add(rows.Line, Treatment.NotASummary);
        return summaries.Contains(rows.Line);
    }

    private bool IsWanted(RowSource rows)
    {
        foreach ((int column, string value) in filters)
        {
            if (StatusCodes.Canonical(rows[column]) == value)
                continue;
            if (_refused.Count < 12)
                _refused.Add($"'{Clipped(rows[column].ToString())}'");
            _filteredOut++;
            return false;
        }
        return true;
    }

    private void ReadList(RowSource rows)
    {
        for (int column = 0; column < rows.Width; column++)
        {
            string cell = rows[column].Trim(",;").ToString();
            foreach (
                string item in Numbers.LooksLike(cell) && table.Grid.Separator != ','
                    ? [cell]
                    : cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            )
                Add(rows, column, FromTime(rows, column, item, isFailure: null), 1, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RowSource rows, ReadOnlySpan<char> time)
    {
        if (rows.Width != _width)
            CheckWidth(rows);
        bool absent =
            time is not [>= '0' and <= '9', ..]
            && Numbers.IsMissing(time)
            && (columns.End < 0 || columns.AreDates || IsOpen(rows[columns.End]));
        double count =
            columns.Count < 0 || (absent && Numbers.IsMissing(rows[columns.Count]))
                ? 1
                : cells.Number(rows, columns.Count, rows[columns.Count]);
        if (absent || count == 0)
        {
            _omissions.Add(
                rows.Line,
                absent ? Treatment.NoTime : Treatment.NoUnits,
                Math.Max(count, 0)
            );
            return;
        }
        double entry =
            columns.Entry < 0 || Numbers.IsMissing(rows[columns.Entry])
                ? 0
                : cells.Number(rows, columns.Entry, rows[columns.Entry]);
        bool? isFailure = _status is null ? null : _status.IsFailure(rows[columns.Status]) ?? throw UnknownStatus(rows);
        Observation? found =
            columns.AreDates ? FromDates(rows, isFailure, count)
            : columns.End >= 0 ? FromInterval(rows, time, isFailure)
            : FromTime(rows, columns.Time, time, isFailure);
        Add(rows, columns.Time, found, count, entry);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(RowSource rows, int column, Observation? found, double count, double entry)
    {
        if (found is not { } one || cells.MustSettle)
            return;
        var row = new Observation(one.Kind, one.Time, one.Upper, count, entry);
        if (
            count == 1
            && entry == 0
            && row.Kind is ObservationKind.Failure or ObservationKind.Right
            && row.Time is > 0 and < double.PositiveInfinity
        )
            Keep(rows, row);
        else
            AddChecked(rows, column, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(RowSource rows, in Observation row)
    {
        _builder.Add(row);
        for (int column = 0; column < _kept.Length; column++)
            _kept[column]?.Add(rows[column]);
    }

    private void AddChecked(RowSource rows, int column, Observation row)
    {
        if (row.Kind == ObservationKind.Right && row.Time == row.Entry && row.Time >= 0 && row.Count > 0)
            _omissions.Add(
                rows.Line,
                row.Time == 0 ? Treatment.SuspendedAtZero : Treatment.SuspendedAtEntry,
                row.Count
            );
        else if (row.Objection is not { } objection)
            Keep(rows, row);
        else
            throw table.Fault(rows, Blamed(), objection);

        int Blamed() =>
            (row with { Count = 1, Entry = 0 }).Objection is not null ? column
            : (row with { Entry = 0 }).Objection is not null ? columns.Count
            : columns.Entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Observation? FromTime(RowSource rows, int column, ReadOnlySpan<char> cell, bool? isFailure)
    {
        if (table.IsList && Numbers.IsMissing(cell))
        {
            _omissions.Add(rows.Line, Treatment.ShortOfATime, 1);
            return null;
        }
        bool marked = cell.EndsWith('+');
        if (marked && isFailure == true)
            throw table.Fault(rows, column, "the + marks this time as censored, but its status is a failure");
        double time = cells.Number(rows, column, marked ? Numbers.Unmarked(cell) : cell);
        return new(marked || isFailure == false ? ObservationKind.Right : ObservationKind.Failure, time);
    }

    private Observation FromInterval(RowSource rows, ReadOnlySpan<char> start, bool? isFailure)
    {
        double lower = Numbers.IsMissing(start) ? 0 : cells.Number(rows, columns.Time, start);
        double upper = IsOpen(rows[columns.End])
            ? double.PositiveInfinity
            : cells.Number(rows, columns.End, rows[columns.End]);
        return isFailure == false && double.IsFinite(upper)
            ? Observation.RightCensored(upper)
            : Observation.Between(lower, upper);
    }

    private Observation? FromDates(RowSource rows, bool? isFailure, double count)
    {
        double start = cells.Date(rows, columns.Time),
            limit = options.AsOf is { } asOf ? Dates.Serial(asOf) : double.PositiveInfinity;
        bool running = Numbers.IsMissing(rows[columns.End]);
        if (running && (isFailure == true || options.AsOf is null))
        {
            throw table.Fault(
                rows,
                columns.End,
                isFailure == true
                    ? "this unit failed, but has no end date"
                    : "there is no end date; to count the unit as still running, "
                        + "add the date of the data, as in asof \"2026-06-30\""
            );
        }
        double end = running ? limit : cells.Date(rows, columns.End);
        if (start > limit)
        {
            _omissions.Add(rows.Line, Treatment.BeganAfterAsOf, count);
            return null;
        }
        if (end < start)
            throw table.Fault(
                rows,
                columns.End,
                $"the end date '{rows[columns.End]}' is before the start '{rows[columns.Time]}'"
            );
        if (end >= limit + 1)
            _omissions.Add(rows.Line, Treatment.EndedAfterAsOf);
        bool censored = running || end >= limit + 1 || isFailure == false;
        return new(
            censored ? ObservationKind.Right : ObservationKind.Failure,
            (end >= limit + 1 ? limit : end) - start
        );
    }

    private static bool IsOpen(ReadOnlySpan<char> cell) =>
        Numbers.IsMissing(cell)
        || cell is "∞"
        || cell.TrimStart('+').StartsWith("inf", StringComparison.OrdinalIgnoreCase);

    // A cell too many has pushed the others out of their columns; with spaces between cells, so has one too few.
    private void CheckWidth(RowSource rows)
    {
        int filled = rows.Width;
        while (filled > 0 && rows[filled - 1].IsEmpty)
            filled--;
        if (!table.IsSheet && (filled > _width || table.Grid.Separator == ' '))
        {
            throw new AgeingException(
                $"{table.Grid.Place(rows.Line)} has {Counted(filled, "cell")}, "
                    + $"but the table has {Counted(_width, "column")}: "
                    + $"'{Clipped(string.Join(table.Grid.Separator!.Value, rows.Cells()))}'"
            );
        }
    }

    private UnclearFileException UnknownStatus(RowSource rows)
    {
        string cell = rows[columns.Status].ToString(),
            name = table.Names[columns.Status];
        AgeingException place = table.Fault(rows, columns.Status, "");
        var found = new SortedSet<string>(_status!.Seen.Append(cell), StringComparer.Ordinal);
        while (found.Count < 13 && rows.MoveNext())
            found.Add(rows.IsBlank ? cell : rows[columns.Status].ToString());

        string[] codes = [.. found.Where(code => code.Length > 0)];
        string cause =
            cell.Length == 0 ? "the status is empty"
            : codes.All(code => Numbers.LooksLike(code) || StatusCodes.IsFlag(code))
                ? "tools disagree on which of these codes means a failure"
            : $"'{Clipped(cell)}' is not a known status";
        string[] known = [.. codes.Where(code => StatusCodes.IsWord(code) && _status.IsFailure(code) == true)];
        string[][] choices =
            known.Length > 0 ? [known] : [.. codes.Take(3).DefaultIfEmpty("…").Select(code => new[] { code })];
        string held = Listed(found.Select(code => $"'{Clipped(code)}'"));
        return new(
            $"{place.Message}{cause}; the column holds {held}. Say which codes are failures, "
                + "and every other code is then right-censored",
            [.. choices.Select(failed => new UnclearFileException.Choice(new() { Status = name, Failed = failed }))]
        );
    }

    public Harvest Finish(IEnumerable<Note> opening)
    {
        string filter = Listed(options.Where.Select(one => $"{Quoted(one.Column)} = {Quoted(one.Value)}"));
        if (_builder.Count == 0)
        {
            throw new AgeingException(
                _filteredOut > 0 && _omissions.Skipped == 0
                    ? $"no row has {filter}; the values found are {Listed(_refused)}"
                    : "the file has no usable times. " + string.Join(' ', _omissions.Notes).TrimEnd('.')
            );
        }
        string[] absent = [.. _status?.Absent ?? []];
        if (absent.Length > 0 && absent.Length == options.Failed.Count && filters.Length == 0)
            throw new AgeingException(
                $"no row has the status {Listed(absent.Select(Quoted), "or")}; the codes "
                    + $"found are {Listed(_status!.Seen.Select(code => $"'{Clipped(code)}'"))}"
            );

        Note?[] notes =
        [
            .. opening,
            _status?.Note(),
            .. cells.Notes,
            .. _omissions.Notes,
            absent.Length > 0 ? new ReadingNotes.AbsentCodes([.. absent]) : null,
            options.AsOf is { } asOf ? new ReadingNotes.RunningOn(asOf) : null,
            filters.Length > 0 ? new ReadingNotes.Filtered(filter, _filteredOut) : null,
        ];

        // A workbook's stored numbers are kept with a point, whatever mark its text cells have.
        char mark = table.IsSheet ? '.' : cells.Mark;
        Column[] all =
        [
            .. _kept.Select((kept, i) => kept?.AsColumn(table.Names[i], mark) ?? _builder.TimesAs(table.Names[i])),
        ];
        return new(_builder, new(all), [.. notes.OfType<Note>()], _omissions.Skipped);
    }
}
