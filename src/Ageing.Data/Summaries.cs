using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;

namespace Ageing.Data;

/// <summary>
/// The rows that sum others up. A label such as "Total" or "Average" can also be a level, so it marks summaries only
/// if each of its rows holds the sum or the mean of its neighbours, and a mean stands where a table ends.
/// </summary>
internal sealed class Summaries
{
    private static readonly string[] SumWords = ["TOTAL", "TOTALS", "SUM", "SUBTOTAL", "GRAND TOTAL"];
    private static readonly string[] Words = [.. SumWords, "MEAN", "AVERAGE"];

    private readonly List<Labelled> _labelled = [];
    private readonly Sums _all;
    private readonly HashSet<int> _lines;

    /// <summary>Reads the whole table. No other pass may be open.</summary>
    public Summaries(Table table, Columns columns, CellReader cells)
    {
        bool statusIsUsual = table.Preview.TrueForAll(row =>
            LabelOf(row[0]) is not null || row.ElementAtOrDefault(columns.Status)?.Length > 0
        );
        using (RowSource rows = table.OpenBody())
        {
            while (rows.MoveNext())
            {
                if (rows.IsBlank || LifetimeReader.IsComment(rows))
                    continue;
                double time = cells.Peek(rows, columns.Time);
                double count = columns.Count < 0 ? 1 : cells.Peek(rows, columns.Count);
                if (LabelOf(rows[0]) is { } label)
                {
                    bool mayBeUnit = MayBeUnit(columns, rows, statusIsUsual) && !double.IsNaN(count);
                    double slack = cells.LastPlace(rows, columns.Time);
                    _labelled.Add(new(rows.Line, label, mayBeUnit, time, slack, _all, BlockAbove()));
                }
                else if (!double.IsNaN(time + count))
                {
                    _all = _all.With(time, count);
                }
            }
        }
        _lines =
        [
            .. from row in _labelled
            group row by row.Label into alike
            let isSummary = AreSummaries([.. alike])
            from row in alike
            where isSummary || !row.MayBeUnit
            select row.Line,
        ];
    }

    /// <summary>The label, if a row's first cell is one that a summary might have.</summary>
    public static string? LabelOf(ReadOnlySpan<char> cell)
    {
        cell = cell.TrimEnd(':');
        if (cell is not ['T' or 't' or 'S' or 's' or 'G' or 'g' or 'M' or 'm' or 'A' or 'a', _, _, ..])
            return null;
        foreach (string word in Words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
                return word;
        }
        return null;
    }

    public bool Contains(int line) => _lines.Contains(line);

    /// <summary>Whether a row is read as data although it alone has its label and closes the table.</summary>
    public bool IsDoubtful(int line) =>
        _labelled is [.., var last]
        && last.Line == line
        && Closes(last)
        && _labelled.Count(row => row.Label == last.Label) == 1;

    // A row with no time of its own, or with no status where units have one, is no unit whatever its label means.
    private static bool MayBeUnit(Columns columns, RowSource rows, bool statusIsUsual)
    {
        bool hasEnd = columns.End >= 0 && !rows[columns.End].IsEmpty;
        bool hasTime = columns.Time > 0 && (hasEnd || TableFinder.IsValue(rows[columns.Time].ToString()));
        return hasTime && !(statusIsUsual && rows[columns.Status].IsEmpty);
    }

    private bool AreSummaries(Labelled[] alike)
    {
        bool isSum = SumWords.Contains(alike[0].Label);
        bool placed = isSum || Closes(alike[^1]) || alike is [{ Above.Rows: 0 }];
        return placed && Array.TrueForAll(alike, row => !row.MayBeUnit || Adds(row, isSum));
    }

    // The rows since the last labelled one; if that is just above, the block that it closed.
    private Sums BlockAbove() =>
        _labelled switch
        {
            [] => _all,
            [.., var last] => Closes(last) ? last.Block : _all.Since(last.Above),
        };

    private bool Closes(Labelled row) => row.Above.Rows == _all.Rows;

    // A row at the head sums up the whole table. Any other sums up all the rows above it, or those of its own block.
    private bool Adds(Labelled row, bool isSum)
    {
        Sums[] spans = row.Above.Rows == 0 ? [_all] : [row.Above, row.Block];
        return spans.Any(span => span.Values(isSum).Any(value => Math.Abs(value - row.Time) <= row.Slack));
    }

    private sealed record Labelled(
        int Line,
        string Label,
        bool MayBeUnit,
        double Time,
        double Slack,
        Sums Above,
        Sums Block
    );

    /// <summary>The times of some rows, added up plainly and with each counted for its units.</summary>
    private readonly record struct Sums(double Rows, double Times, double Units, double UnitTimes)
    {
        public Sums With(double time, double units) =>
            new(Rows + 1, Times + time, Units + units, UnitTimes + units * time);

        public Sums Since(Sums earlier) =>
            new(Rows - earlier.Rows, Times - earlier.Times, Units - earlier.Units, UnitTimes - earlier.UnitTimes);

        public double[] Values(bool isSum) => isSum ? [Times, UnitTimes] : [Times / Rows, UnitTimes / Units];
    }
}
