using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;

namespace Ageing.Data.Layouts;

/// <summary>
/// A row has a time or an interval, the number that failed then, and the number suspended at its end.
/// </summary>
internal sealed class TallyLayout(Pass pass) : RowLayout(pass)
{
    public override void Read(RowSource rows, ReadOnlySpan<char> first)
    {
        double start = Number(rows, Columns.Time);
        bool isOpen = Columns.End >= 0 && IsOpen(rows[Columns.End]);
        double end = Columns.End < 0 || isOpen ? start : Number(rows, Columns.End);
        Observation failed = isOpen ? Observation.RightCensored(start) : Observation.Between(start, end);
        Collector.Add(rows, Columns.Time, failed, Cells.Units(rows, Columns.Count));
        Collector.Add(rows, Columns.Time, Observation.RightCensored(end), Cells.Units(rows, Columns.Others[0]));
    }
}

/// <summary>A row has its own units, which were seen once: some had failed, and the rest had not.</summary>
internal sealed class InspectedOnceLayout(Pass pass) : RowLayout(pass)
{
    public override void Read(RowSource rows, ReadOnlySpan<char> first)
    {
        if (Columns.End >= 0)
            throw new AgeingException(
                "units that were inspected once have one age, not an interval; name its column with 'time'"
            );
        double age = Number(rows, Columns.Time);
        (double found, double inspected) = (
            Cells.Units(rows, Columns.Count),
            Cells.Units(rows, Columns.Others[0], isTotal: true)
        );
        if (found > inspected && !Cells.MustSettle)
            throw Table.Fault(
                rows,
                Columns.Count,
                $"{Exact(found)} were found failed, but only {Exact(inspected)} were inspected"
            );
        Collector.Add(rows, Columns.Time, Observation.LeftCensored(age), found);
        Collector.Add(rows, Columns.Time, Observation.RightCensored(age), inspected - found);
    }
}

/// <summary>
/// One batch was inspected again and again, and a row has the number that had failed since the last time.
/// </summary>
internal sealed class BatchLayout(Pass pass, long size) : RowLayout(pass)
{
    private double _running = size;
    private double _lastAge;
    private RowSource? _lastRow;

    public override void Read(RowSource rows, ReadOnlySpan<char> first)
    {
        int column = Columns.End < 0 ? Columns.Time : Columns.End;
        double start = Columns.End < 0 ? _lastAge : Number(rows, Columns.Time);
        (double age, double found) = (Number(rows, column), Cells.Units(rows, Columns.Count));
        if (Cells.MustSettle)
            return;
        if (start < _lastAge || (age <= start && (age, found) != (0, 0)))
            throw Table.Fault(
                rows,
                column,
                $"the inspections of one batch must come in order, but {Exact(age)} follows {Exact(_lastAge)}"
            );
        if (found > _running)
        {
            throw Table.Fault(
                rows,
                Columns.Count,
                $"{Exact(found)} were found failed, but only {Exact(_running)} of the batch were left; "
                    + "each row must count the new failures, and not all so far"
            );
        }
        Collector.Add(rows, column, Observation.Between(start, age), found);
        (_running, _lastAge, _lastRow) = (_running - found, age, new HeldRow(rows));
    }

    public override IEnumerable<Note> Finish()
    {
        if (_lastRow is not null)
            Collector.Add(_lastRow, Columns.Time, Observation.RightCensored(_lastAge), _running);
        return [];
    }

    /// <summary>A copy of a row that outlasts its pass.</summary>
    private sealed class HeldRow : RowSource
    {
        private readonly string[] _cells;

        public HeldRow(RowSource rows) => (_cells, Line, Width) = (rows.Cells(), rows.Line, rows.Width);

        public override ReadOnlySpan<char> this[int column] => _cells.ElementAtOrDefault(column);

        public override bool MoveNext() => false;

        public override void Dispose() { }
    }
}

/// <summary>A warranty (Nevada) chart. Row i starts in the i-th column of returns.</summary>
internal sealed class WarrantyLayout(Pass pass) : RowLayout(pass)
{
    private int _start;

    public override void Read(RowSource rows, ReadOnlySpan<char> first)
    {
        int[] periods = Columns.Others;
        int start = Math.Min(_start++, periods.Length);
        foreach (int early in periods[..start].Where(column => Returned(rows, column) > 0))
        {
            throw Table.Fault(
                rows,
                early,
                "this return comes before its row's first period. In a warranty chart the columns are "
                    + "calendar periods, and each row starts one column after the last"
            );
        }

        // A filter that left out earlier rows would make these units seem older than they are.
        if (Options.Where.Count > 0 && start < periods.Length && rows[periods[start]].IsEmpty)
            throw Table.Fault(
                rows,
                periods[start],
                "this row's first period is empty; 'where' must keep a whole chart"
            );

        double running = Cells.Units(rows, Columns.Time, isTotal: true);
        for (int age = 1; start + age <= periods.Length; age++)
        {
            double returned = Returned(rows, periods[start + age - 1]);
            if ((running -= returned) < 0 && !Cells.MustSettle)
                throw Table.Fault(rows, periods[start + age - 1], "more units have been returned than were shipped");
            Collector.Add(rows, Columns.Time, Observation.Between(age - 1, age), returned);
        }
        if (start == periods.Length)
            Collector.Omissions.Add(rows.Line, Treatment.NotYetInService, running);
        else
            Collector.Add(rows, Columns.Time, Observation.RightCensored(periods.Length - start), running);
    }

    private double Returned(RowSource rows, int column) =>
        Numbers.IsMissing(rows[column]) ? 0 : Cells.Units(rows, column);
}
