using System.Runtime.InteropServices;

namespace Ageing;

/// <summary>A term of the spline's likelihood. A delayed entry is a suspension with a negative weight.</summary>
/// <param name="Kind">A left-censored row has only a <paramref name="LogUpper"/> that matters.</param>
/// <param name="LogTime">log t.</param>
/// <param name="LogUpper">The log of an interval's end.</param>
/// <param name="Weight">The units.</param>
internal readonly record struct SplineRow(ObservationKind Kind, double LogTime, double LogUpper, double Weight);

/// <summary>
/// A sample as a bounded number of weighted rows, so that a fit costs the same at any size. The times in each narrow
/// cell are replaced by two with the same mean and variance, and similar intervals by their mean.
/// </summary>
internal static class SplineRows
{
    private const int CellsInSpan = 8;

    public static List<SplineRow> Of(Lifetimes sample, SplineBasis basis)
    {
        if (sample.Count <= 3 * CellsInSpan * basis.Count)
            return [.. Each(sample)];

        // The first and last spans are the widest, and H changes most across them.
        int fineness = CellsInSpan * (sample.Count > 10_000 ? 4 : 1);
        var cells = new Dictionary<long, Cell>();
        (long lastKey, Cell? cell) = (0, null);
        foreach (SplineRow row in Each(sample))
        {
            int span = basis.SpanOf(row.LogTime);
            double position = span + (row.LogTime - basis.Knots[span]) / (basis.Knots[span + 1] - basis.Knots[span]);
            double width = row.Kind == ObservationKind.Interval ? 8 * Log(row.LogUpper - row.LogTime) + 400 : 0;
            long key =
                ((long)Math.Floor(Math.Clamp(position * fineness, -1e12, 1e12)) << 16)
                + ((long)width << 3)
                + (row.Weight < 0 ? 4 : (int)row.Kind);
            if (cell is null || key != lastKey)
                (lastKey, cell) = (key, CollectionsMarshal.GetValueRefOrAddDefault(cells, key, out _) ??= new(row));
            cell.Add(row);
        }
        return [.. cells.Values.SelectMany(one => one.Rows())];
    }

    private static IEnumerable<SplineRow> Each(Lifetimes sample)
    {
        for (int i = 0; i < sample.Count; i++)
        {
            Observation row = sample[i];
            double log = Log(row.Time);
            yield return row.Kind switch
            {
                ObservationKind.Left when row.Entry > 0 => new(
                    ObservationKind.Interval,
                    Log(row.Entry),
                    log,
                    row.Count
                ),
                ObservationKind.Interval => new(row.Kind, log, Math.Max(Log(row.Upper), log + 1e-9), row.Count),
                _ => new(row.Kind, log, log, row.Count),
            };
            if (row.Entry > 0)
                yield return new(ObservationKind.Right, Log(row.Entry), Log(row.Entry), -row.Count);
        }
    }

    private sealed class Cell(SplineRow first)
    {
        private double _weight,
            _sum,
            _squares,
            _width;

        public void Add(in SplineRow row)
        {
            double offset = row.LogTime - first.LogTime;
            _weight += row.Weight;
            _sum += row.Weight * offset;
            _squares += row.Weight * offset * offset;
            _width += row.Weight * (row.LogUpper - row.LogTime);
        }

        public SplineRow[] Rows()
        {
            double mean = _sum / _weight,
                spread = Sqrt(Math.Max(_squares / _weight - mean * mean, 0));
            return spread == 0 || first.Kind == ObservationKind.Interval
                ? [At(mean, _weight)]
                : [At(mean - spread, _weight / 2), At(mean + spread, _weight / 2)];
        }

        private SplineRow At(double offset, double weight) =>
            new(first.Kind, first.LogTime + offset, first.LogTime + offset + _width / _weight, weight);
    }
}
