using Ageing.Results;
using OxyPlot;
using OxyPlot.Axes;

namespace Ageing.Reports;

/// <summary>
/// An axis with round ticks. Its range follows the curves, so a band that flares cannot flatten them.
/// </summary>
internal sealed class Scale : LinearAxis
{
    private readonly Spacing _spacing;

    private Scale(Results.Axis axis, AxisPosition position, double[] values, double[] bounds, double margin)
    {
        (_spacing, Position, Title) = (axis.Spacing, position, SafeText.Visible(axis.Label));
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromUInt32(0xFFE8EBEE));
        (TicklineColor, MinorTickSize, AxisTitleDistance) = (OxyColor.FromUInt32(0xFF9AA4AF), 0, 8);
        LabelFormatter = value =>
            _spacing == Spacing.WeibullPaper ? Rounded(-100 * Elementary.Expm1(-value), 4) + "%" : Rounded(value, 6);

        double[] placed = [.. values.Where(Shows).Select(Place).DefaultIfEmpty(0)];
        double low = placed.Min(),
            high = placed.Max(),
            slack = Math.Max(0.6 * (high - low), IsLog ? 0.7 : 1.2 * Math.Abs(high));
        double[] banded = [.. bounds.Where(Shows).Select(Place).Concat(placed)];
        (low, high) = (Math.Max(banded.Min(), low - slack), Math.Min(banded.Max(), high + slack));
        double pad =
            high - low > 1e-9 * Math.Abs(high)
                ? margin * (high - low)
                : Math.Max(0.1 * Math.Abs(high), IsLog || high == 0 ? 0.5 : 0);
        bool fromZero = !IsLog && low >= 0 && low < 0.25 * high;
        (Minimum, Maximum) = (fromZero ? 0 : Unplace(low - pad), Unplace(high + pad));
    }

    private bool IsLog => _spacing != Spacing.Linear;

    public static Scale Across(Panel panel) =>
        new(panel.X, AxisPosition.Bottom, [.. panel.Series.SelectMany(series => series.X)], [], 0.02);

    public static Scale Up(Panel panel)
    {
        // Beside markers, a model's curve may run far off the page and need not be followed.
        bool scatter = panel.Series.Any(series => series.Stroke == Stroke.Markers);
        Estimate[] points =
        [
            .. panel.Series.Where(series => !scatter || series.Stroke != Stroke.Dashed).SelectMany(series => series.Y),
        ];
        return new(
            panel.Y,
            AxisPosition.Left,
            [.. points.Select(y => y.Value)],
            [.. points.SelectMany(y => new[] { y.Lower, y.Upper })],
            0.04
        );
    }

    public bool Shows(double value) => double.IsFinite(value) && (!IsLog || value > 0);

    /// <summary>Brings a value near enough to the page that its coordinates stay ordinary numbers.</summary>
    public double Confine(double value)
    {
        double low = Place(Minimum),
            high = Place(Maximum),
            far = 20 * (high - low);
        return Math.Clamp(
            value,
            Math.Max(Unplace(low - far), IsLog ? 1e-300 : double.MinValue),
            Math.Min(Unplace(high + far), 1e300)
        );
    }

    public override bool IsLogarithmic() => IsLog;

    public override double Transform(double x) => base.Transform(Place(x));

    public override double InverseTransform(double sx) => Unplace(base.InverseTransform(sx));

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        majorLabelValues = majorTickValues = [.. Ticks().Where(tick => tick >= Minimum && tick <= Maximum)];
        minorTickValues = [];
    }

    protected override double PreTransform(double x) => Place(x);

    protected override double PostInverseTransform(double x) => Unplace(x);

    private double Place(double value) => IsLog ? Math.Log(value) : value;

    private double Unplace(double position) => IsLog ? Math.Exp(position) : position;

    private IEnumerable<double> Ticks()
    {
        double decades = IsLog ? Math.Log10(Maximum) - Math.Log10(Minimum) : 0;
        if (_spacing == Spacing.WeibullPaper && decades > 0.8)
        {
            double[] shares =
                decades < 3.2
                    ? [1e-4, 2e-4, 5e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 0.8, 0.99]
                    : [0.01, 0.1, 0.5, 0.99];
            return shares
                .Union(Enumerable.Range(3, 12).Select(power => Math.Pow(10, -power)))
                .Select(share => -Elementary.Log1p(-share));
        }
        if (decades > 0.8)
        {
            int stride = (int)Math.Ceiling(decades / 6),
                first = (int)Math.Floor(Math.Log10(Minimum));
            double[] multiples = decades < 2.5 ? [1, 2, 5] : [1];
            return Enumerable
                .Range(first, (int)decades + 2)
                .Where(power => power % stride == 0)
                .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)));
        }
        double rough = (Maximum - Minimum) / 7,
            unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step =
            unit
            * (rough / unit) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
        return Enumerable.Range(0, 9).Select(i => (Math.Ceiling(Minimum / step) + i) * step);
    }
}
