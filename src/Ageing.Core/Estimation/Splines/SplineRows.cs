using System.Runtime.InteropServices;
using Ageing.Samples;

namespace Ageing.Estimation.Splines;

/// <summary>A term of the spline's likelihood.</summary>
/// <param name="Kind">A left-censored row has only a <paramref name="LogUpper"/> that matters.</param>
/// <param name="LogTime">log t.</param>
/// <param name="LogUpper">The log of an interval's end.</param>
/// <param name="Weight">The units.</param>
internal readonly record struct SplineRow(ObservationKind Kind, double LogTime, double LogUpper, double Weight);

/// <summary>
/// A sample as a bounded number of weighted rows, so that a fit costs the same at any size. The times in each narrow
/// cell are replaced by two with the same mean and variance, and similar intervals by their mean.
/// </summary>
internal sealed class SplineRows : ILikelihoodTerms
{
    private const int CellsInSpan = 8;

    // Intervals share a cell if the logs of their widths, in log t, differ by less than one over this.
    private const int WidthsInFold = 8;

    // In log t. A narrower interval is widened, which changes the likelihood only by a constant.
    private const double NarrowestInterval = 1e-9;

    private readonly SplineBasis _basis;
    private readonly int _fineness;
    private readonly List<SplineRow>? _whole;
    private readonly Dictionary<long, Cell> _cells = [];
    private long _lastKey;
    private Cell? _lastCell;

    private SplineRows(int rows, SplineBasis basis)
    {
        _basis = basis;
        _fineness = CellsInSpan * (rows > 10_000 ? 4 : 1);
        _whole = rows <= 3 * CellsInSpan * basis.Count ? [] : null;
    }

    public static List<SplineRow> Of(Lifetimes sample, SplineBasis basis)
    {
        var rows = new SplineRows(sample.Count, basis);
        LikelihoodLayout.Lay(sample, rows);
        return rows._whole ?? [.. rows._cells.Values.SelectMany(cell => cell.Rows())];
    }

    public void AddDensity(double t, double weight) => Add(ObservationKind.Failure, t, weight);

    public void AddMass(double lower, double upper, double weight)
    {
        if (double.IsPositiveInfinity(upper))
            Add(ObservationKind.Right, lower, weight);
        else if (lower == 0)
            Add(ObservationKind.Left, upper, weight);
        else
            Add(
                new(ObservationKind.Interval, Log(lower), Math.Max(Log(upper), Log(lower) + NarrowestInterval), weight)
            );
    }

    private void Add(ObservationKind kind, double t, double weight)
    {
        double log = Log(t);
        Add(new(kind, log, log, weight));
    }

    private void Add(in SplineRow row)
    {
        if (_whole is not null)
        {
            _whole.Add(row);
            return;
        }
        long key = Key(row);
        if (_lastCell is null || key != _lastKey)
            _lastCell = CollectionsMarshal.GetValueRefOrAddDefault(_cells, key, out _) ??= new(row);
        _lastKey = key;
        _lastCell.Add(row);
    }

    // Packs the place, the width, the sign of the weight and the kind, which the rows of a cell all share.
    private long Key(in SplineRow row)
    {
        int span = _basis.SpanOf(row.LogTime);
        double position = span + (row.LogTime - _basis.Knots[span]) / (_basis.Knots[span + 1] - _basis.Knots[span]);
        long place = (long)Math.Floor(Math.Clamp(position * _fineness, -1e12, 1e12));
        double width = row.Kind == ObservationKind.Interval ? WidthsInFold * Log(row.LogUpper - row.LogTime) + 400 : 0;
        return (place << 20) + ((long)width << 9) + (row.Weight < 0 ? 1 << 8 : 0) + (byte)row.Kind;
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
