using System.Globalization;
using Ageing.Laws;
using Ageing.Numerics.Special;
using Ageing.Results;
using OxyPlot;
using OxyPlot.Axes;

namespace Ageing.Reports;

/// <summary>
/// An axis with round ticks. Its range follows the curves, so a band that flares cannot flatten them.
/// </summary>
internal sealed class Scale : LinearAxis
{
    // A level's name is cut to this length.
    private const int LongestName = 14;

    private readonly Spacing _spacing;
    private readonly IReadOnlyList<string> _names;

    private Scale(Results.Axis axis, AxisPosition position, double[] values, double[] bounds, double margin)
    {
        (_spacing, Position, Title) = (axis.Spacing, position, SafeText.Visible(axis.Label));
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromUInt32(0xFFE8EBEE));
        (TicklineColor, MinorTickSize, AxisTitleDistance) = (OxyColor.FromUInt32(0xFF9AA4AF), 0, 8);
        _names = axis.Names;
        LabelFormatter = Label;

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
        if (_names.Count > 0)
            (Minimum, Maximum) = (-0.5, _names.Count - 0.5);
    }

    private bool IsLog => _spacing != Spacing.Linear;

    private bool IsPaper => IsLog && _spacing != Spacing.Log;

    public static Scale Across(Panel panel) =>
        new(panel.X, AxisPosition.Bottom, [.. panel.Series.SelectMany(series => series.X)], [], 0.02);

    public static Scale Up(Panel panel)
    {
        // Beside markers, a model's curve may run far off the page and need not be followed.
        bool scatter =
            panel.Y.Spacing is not (Spacing.Linear or Spacing.Log)
            && panel.Series.Any(series => series.Stroke == Stroke.Markers);
        ILookup<bool, Estimate> points = panel
            .Series.Where(series => !scatter || series.Stroke != Stroke.Dashed)
            .SelectMany(series => series.Y, (series, y) => (IsPart: series.Stroke == Stroke.Part, Y: y))
            .ToLookup(point => point.IsPart, point => point.Y);
        IEnumerable<double> beside = points[false]
            .SelectMany(y => new[] { y.Lower, y.Upper })
            .Concat(points[true].Select(y => y.Value));
        return new(
            panel.Y,
            AxisPosition.Left,
            [.. points[false].Select(y => y.Value)],
            scatter ? [] : [.. beside],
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

    /// <summary>A value just inside the low end.</summary>
    public double Foot => Unplace(double.Lerp(Place(Minimum), Place(Maximum), 0.012));

    private double Place(double value) =>
        _spacing switch
        {
            Spacing.Linear => value,
            Spacing.NormalPaper => Level.FromLogHazard(Math.Log(value)).NormalScore,
            Spacing.LogisticPaper => Level.FromLogHazard(Math.Log(value)).LogisticScore(),
            Spacing.FrechetPaper => -Level.FromLogHazard(Math.Log(value)).LogCumulativeReversed,
            _ => Math.Log(value),
        };

    private double Unplace(double position) =>
        _spacing switch
        {
            Spacing.Linear => position,
            Spacing.NormalPaper => -Normal.LogSurvival<Real>(position).Value,
            Spacing.LogisticPaper => Elementary.Softplus<Real>(position).Value,
            Spacing.FrechetPaper => Level.FromLogHazard(-position).CumulativeReversed,
            _ => Math.Exp(position),
        };

    private string Label(double value)
    {
        if (_names.Count == 0)
            return IsPaper ? Rounded(-100 * Elementary.Expm1(-value), 4) + "%" : Number(value);
        string name = _names[(int)value];
        return SafeText.Visible(name.Length > LongestName ? name[..(LongestName - 1)] + "…" : name);
    }

    // A long run of zeros is hard to count.
    private string Number(double value) =>
        Math.Abs(Maximum) >= 2e6 && Math.Abs(value) >= 1e5
            ? value.ToString("0.###e0", CultureInfo.InvariantCulture)
            : Rounded(value, 6);

    // Along the foot of a panel, a label may take no more than its share of so many letters.
    private bool HasRoomFor(double[] ticks)
    {
        const int Letters = 42;
        double[] shown = [.. ticks.Where(tick => tick >= Minimum && tick <= Maximum).Order()];
        double letter = (Place(Maximum) - Place(Minimum)) / Letters;
        return shown
            .Zip(shown.Skip(1))
            .All(pair =>
                Place(pair.Second) - Place(pair.First)
                > letter
                    * (
                        Position == AxisPosition.Bottom
                            ? 1 + (Label(pair.First).Length + Label(pair.Second).Length) / 2.0
                            : 3.5
                    )
            );
    }

    // The roundest shares come first, and each is kept if there is room for it.
    private List<double> PaperTicks()
    {
        IEnumerable<double> tenths = Enumerable.Range(2, 13).Select(power => Math.Pow(10, -power));
        double[] shares =
        [
            0.1,
            0.5,
            0.9,
            .. tenths,
            0.99,
            0.999,
            0.2,
            0.05,
            0.02,
            .. tenths.Select(tenth => tenth / 2),
            .. tenths.Select(tenth => tenth / 5),
            0.3,
            0.7,
            0.8,
            0.95,
        ];
        double room = (Place(Maximum) - Place(Minimum)) / 13;
        List<double> kept = [];
        foreach (double hazard in shares.Select(share => -Elementary.Log1p(-share)))
        {
            if (
                hazard >= Minimum
                && hazard <= Maximum
                && kept.TrueForAll(other => Math.Abs(Place(other) - Place(hazard)) > room)
            )
                kept.Add(hazard);
        }
        return kept;
    }

    private IEnumerable<double> Ticks()
    {
        if (_names.Count > 0)
            return Enumerable
                .Range(0, _names.Count)
                .Where(place => place % (1 + _names.Count / 7) == 0)
                .Select(place => (double)place);
        if (IsPaper)
            return PaperTicks();
        IEnumerable<double[]> choices = IsLog && Maximum > 6 * Minimum ? LogTicks() : EvenTicks();
        return choices.FirstOrDefault(HasRoomFor) ?? [];
    }

    // The finest first.
    private IEnumerable<double[]> LogTicks()
    {
        int first = (int)Math.Floor(Math.Log10(Minimum));
        int[] powers = [.. Enumerable.Range(first, (int)Math.Ceiling(Math.Log10(Maximum)) - first + 1)];
        foreach (double[] multiples in (double[][])[[1, 2, 5], [1, 3]])
            yield return [.. powers.SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))];
        for (int stride = 1; stride <= powers.Length; stride++)
            yield return [.. powers.Where(power => power % stride == 0).Select(power => Math.Pow(10, power))];
    }

    private IEnumerable<double[]> EvenTicks()
    {
        const int MostTicks = 8;
        double least = (Maximum - Minimum) / (MostTicks - 1);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return from multiple in (double[])[1, 2, 5, 10, 20, 50]
               let step = multiple * unit
               where step >= least
               select Enumerable.Range(0, MostTicks).Select(i => (Math.Ceiling(Minimum / step) + i) * step).ToArray();
    }
}
