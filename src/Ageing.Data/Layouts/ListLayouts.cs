using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;

namespace Ageing.Data.Layouts;

/// <summary>Every cell is a time, as in a list pasted from a paper.</summary>
internal sealed class ListLayout(Pass pass) : RowLayout(pass)
{
    public override void Read(RowSource rows, ReadOnlySpan<char> first)
    {
        for (int column = 0; column < rows.Width; column++)
        {
            string cell = rows[column].Trim(",;").ToString();
            bool isOne = Numbers.LooksLike(cell) && Table.Grid.Separator != ',';
            foreach (string item in isOne ? [cell] : cell.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                if (Numbers.IsMissing(item))
                    Collector.Omissions.Add(rows.Line, Treatment.ShortOfATime, 1);
                else
                    Collector.Add(rows, column, Marked(rows, column, item));
            }
        }
    }
}

/// <summary>Two lists of any lengths: the failures' times, and the suspensions'.</summary>
internal sealed class SideBySideLayout(Pass pass) : RowLayout(pass)
{
    // The lines of each list's empty cells since its last time, and of those that a later time showed to be gaps.
    private readonly List<int>[] _empty = [[], []];
    private readonly List<int> _gaps = [];
    private bool _hasFullRow;

    public override void Read(RowSource rows, ReadOnlySpan<char> first)
    {
        Observation? failure = Cell(rows, Columns.Time, _empty[0]);
        Observation? suspension = Cell(rows, Columns.Others[0], _empty[1]);
        _hasFullRow |= failure is not null && suspension is not null;
        if (failure is { } failed)
            Collector.Add(rows, Columns.Time, failed);
        if (suspension is { } running)
            Collector.Add(rows, Columns.Others[0], Observation.RightCensored(running.Time));
        else if (failure is null)
            Collector.Omissions.Add(rows.Line, Treatment.NoTime, 1);
    }

    // Where each row is one unit, one of its two cells is meant to be empty.
    public override IEnumerable<Note> Finish()
    {
        foreach (int line in _gaps.Where(_ => _hasFullRow).Order())
            Collector.Omissions.Add(line, Treatment.ShortOfATime);
        return [];
    }

    private Observation? Cell(RowSource rows, int column, List<int> empty)
    {
        if (Numbers.IsMissing(rows[column]))
        {
            empty.Add(rows.Line);
            return null;
        }
        _gaps.AddRange(empty);
        empty.Clear();
        return Marked(rows, column, rows[column]);
    }
}
