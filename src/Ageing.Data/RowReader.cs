using System.Runtime.CompilerServices;
using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Layouts;
using Ageing.Data.Sources;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data;

/// <summary>What a file held, not yet sorted.</summary>
internal sealed record Harvest(LifetimesBuilder Rows, Dataset Dataset, List<Note> Notes, long Skipped)
{
    public Columns Columns { get; init; } = null!;

    /// <summary>The columns that could name the machines of a log, if none is known to.</summary>
    public int[] Suspects { get; init; } = [];
}

/// <summary>
/// One pass over a table. It sets aside comments, summaries and unwanted rows, and hands the rest to a layout.
/// </summary>
internal sealed class RowReader(Pass pass, (int Column, string Value)[] filters, Summaries? summaries)
{
    private readonly RowLayout _layout = RowLayout.For(pass);
    private readonly Table _table = pass.Table;
    private readonly CellReader _cells = pass.Cells;
    private readonly Omissions _omissions = pass.Collector.Omissions;
    private readonly HashSet<string> _refused = [];
    private long _filteredOut;

    /// <summary>Set when a row was met that cannot be read until the summaries are known.</summary>
    public bool MetSummaryLabel { get; private set; }

    private bool MustRestart => _cells.MustSettle || MetSummaryLabel;

    /// <summary>False if the pass must start again, once more is known of the whole file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(CancellationToken cancellation)
    {
        int width = _table.Names.Length;
        using RowSource rows = _table.OpenBody();
        while (!MustRestart && rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<char> first = rows[0];
            if (
                (first is not [>= '0' and <= '9', ..] && IsNotData(rows, first))
                || (filters.Length > 0 && !IsWanted(rows))
            )
                continue;
            if (rows.Width != width && !_table.IsList)
                CheckWidth(rows, width);
            _layout.Read(rows, first);
        }
        return !MustRestart;
    }

    public Harvest Finish(IEnumerable<Note> opening)
    {
        Note[] ofLayout = [.. _layout.Finish()];
        string filter = Listed(pass.Options.Where.Select(one => $"{Quoted(one.Column)} = {Quoted(one.Value)}"));
        if (pass.Collector.Builder.Count == 0)
        {
            throw new AgeingException(
                _filteredOut > 0 && _omissions.Skipped == 0
                    ? $"no row has {filter}; the values found are {Listed(_refused)}"
                    : "the file has no usable times. " + string.Join(' ', _omissions.Notes).TrimEnd('.')
            );
        }
        Note?[] notes =
        [
            .. opening,
            .. ofLayout,
            .. _cells.Notes,
            .. _omissions.Notes,
            pass.Options.AsOf is { } asOf ? new ReadingNotes.RunningOn(asOf) : null,
            filters.Length > 0 ? new ReadingNotes.Filtered(filter, _filteredOut) : null,
        ];
        return new(
            pass.Collector.Builder,
            pass.Collector.Dataset(),
            [
                .. notes.OfType<ReadingNotes.Warning>(),
                .. notes.OfType<Note>().Where(note => note is not ReadingNotes.Warning),
            ],
            _omissions.Skipped
        );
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
            if (CellErrors.Describe(rows[column]) is { } error)
                throw _table.Fault(rows, column, error);
            if (_refused.Count < 12)
                _refused.Add($"'{Clipped(rows[column].ToString())}'");
            _filteredOut++;
            return false;
        }
        return true;
    }

    // A cell too many has pushed the others out of their columns; with spaces between cells, so has one too few.
    private void CheckWidth(RowSource rows, int width)
    {
        int filled = rows.Width;
        while (filled > 0 && rows[filled - 1].IsEmpty)
            filled--;
        if (CellErrors.IsOverflow(rows[0]))
            throw _table.Fault(rows, 0, CellErrors.Describe(rows[0])!);
        if (!_table.IsSheet && (filled > width || _table.Grid.Separator == ' '))
        {
            throw new AgeingException(
                $"{_table.Grid.Place(rows.Line)} has {Counted(filled, "cell")}, "
                    + $"but the table has {Counted(width, "column")}: "
                    + $"'{Clipped(string.Join(_table.Grid.Separator!.Value, rows.Cells()))}'"
            );
        }
    }
}
