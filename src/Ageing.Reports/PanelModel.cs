using Ageing.Results;
using OxyPlot;
using OxyPlot.Legends;
using OxyPlot.Series;
using Series = Ageing.Results.Series;

namespace Ageing.Reports;

/// <summary>Lays a panel out for OxyPlot, whatever it is then drawn in.</summary>
internal static class PanelModel
{
    // Small enough that the text is still legible when a panel is as narrow as a phone.
    public const int Width = 460;

    public const string Apology = "This cannot be drawn: its values are too large, small or alike.";

    private const int PlotHeight = 320,
        WideHeight = 440,
        LegendRow = 17;

    // Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
    private static readonly uint[] Palette =
    [
        0xFF0072B2,
        0xFFD55E00,
        0xFF009E73,
        0xFFCC79A7,
        0xFFE69F00,
        0xFF56B4E9,
        0xFF000000,
    ];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];
    private const uint Grey = 0xFF4A5561;

    public static OxyColor Ink { get; } = OxyColor.FromUInt32(0xFF1C2530);

    /// <summary>The height of each of a figure's panels, with room for the longest legend.</summary>
    public static int Height(Figure figure, bool isWide = false) =>
        (isWide ? WideHeight : PlotHeight)
        + LegendRow * figure.Panels.Max(panel => LegendRows(panel, isWide ? 2 * Width : Width));

    public static PlotModel Of(Panel panel, bool titled)
    {
        var model = new PlotModel
        {
            Title = titled ? SafeText.Visible(panel.Title) : null,
            TitleFontSize = panel.Title.Length > 50 ? 12 : 14,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 12.5,
            TextColor = Ink,
            PlotAreaBorderColor = OxyColor.FromUInt32(0xFF9AA4AF),
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            Padding = new(6, 6, 16, 6),
            ClipTitle = false,
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendPadding = 2,
                LegendItemSpacing = 14,
                LegendSymbolLength = 22,
                LegendFontSize = 12,
            }
        );
        var across = Scale.Across(panel);
        var up = Scale.Up(panel);
        model.Axes.Add(across);
        model.Axes.Add(up);

        int next = 0;
        foreach (Series series in panel.Series)
        {
            bool isNeutral = series.Stroke is Stroke.Guide or Stroke.Rug;
            int colour = series.Colour ?? (isNeutral ? Series.Neutral : next++);
            OxyColor ink = OxyColor.FromUInt32(colour == Series.Neutral ? Grey : Palette[colour % Palette.Length]);
            foreach (AreaSeries band in Bands(series, ink, up.Confine, across.Shows))
                model.Series.Insert(0, band);
            DataPoint[] points =
            [
                .. series
                    .X.Zip(series.Y, (x, y) => new DataPoint(x, series.Stroke == Stroke.Rug ? up.Foot : y.Value))
                    .Select(point =>
                        across.Shows(point.X) && up.Shows(point.Y)
                            ? new(point.X, up.Confine(point.Y))
                            : DataPoint.Undefined
                    ),
            ];
            LineSeries line = Styled(series.Stroke, colour, ink);
            line.Title = series.Name.Length == 0 ? null : SafeText.Visible(series.Name);
            line.Points.AddRange(points);
            model.Series.Add(line);
            if (series.Stroke != Stroke.Steps)
                continue;
            LineSeries ends = Styled(Stroke.Markers, colour, ink);
            ends.Points.AddRange(points.Where((_, i) => i == 0 || !points[i - 1].IsDefined()));
            model.Series.Add(ends);
        }
        return model;
    }

    // Entries run on until a row is full.
    private static int LegendRows(Panel panel, int pixels)
    {
        int lettersInRow = 62 * pixels / Width;
        const int Symbol = 7;
        (int rows, int used) = (0, lettersInRow);
        foreach (
            int width in panel
                .Series.Where(series => series.Name.Length > 0)
                .Select(series => series.Name.Length + Symbol)
        )
            (rows, used) = used + width > lettersInRow ? (rows + 1, width) : (rows, used + width);
        return rows;
    }

    private static LineSeries Styled(Stroke stroke, int colour, OxyColor ink)
    {
        var line = new LineSeries
        {
            Color = ink,
            StrokeThickness = 2,
            MarkerFill = ink,
            MarkerSize = 2.6,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        MarkerType marker = Markers[Math.Max(colour, 0) % Markers.Length];
        switch (stroke)
        {
            case Stroke.Guide:
                (line.StrokeThickness, line.Dashes) = (1, [3, 3]);
                break;
            case Stroke.Bars:
                line.StrokeThickness = 1;
                break;
            case Stroke.Part:
                (line.StrokeThickness, line.Dashes) = (1.3, [2, 2]);
                break;
            case Stroke.Markers:
                (line.LineStyle, line.MarkerType) = (LineStyle.None, marker);
                break;
            case Stroke.LineAndMarkers:
                (line.StrokeThickness, line.MarkerType) = (1.5, marker);
                break;
            case Stroke.Hollow:
                (line.LineStyle, line.MarkerType, line.MarkerSize) = (LineStyle.None, MarkerType.Triangle, 3.2);
                (line.MarkerFill, line.MarkerStroke) = (OxyColors.White, ink);
                break;
            case Stroke.Rug:
                (line.LineStyle, line.MarkerType, line.MarkerSize) = (LineStyle.None, MarkerType.Plus, 3.5);
                line.MarkerStroke = ink;
                break;
        }
        if (line.LineStyle == LineStyle.None)
            line.Color = OxyColors.Transparent;
        if (stroke == Stroke.Dashed || (colour >= Palette.Length && line.LineStyle != LineStyle.None))
            line.Dashes = stroke == Stroke.Dashed ? [7, 4] : [1, 2];
        return line;
    }

    // One area for each unbroken run of bounds.
    private static IEnumerable<AreaSeries> Bands(
        Series series,
        OxyColor ink,
        Func<double, double> confine,
        Func<double, bool> shows
    )
    {
        AreaSeries? band = null;
        foreach ((double x, Estimate y) in series.X.Zip(series.Y).Append((0, Estimate.Undefined)))
        {
            if (!double.IsNaN(y.Lower) && !double.IsNaN(y.Upper) && shows(x))
            {
                band ??= new()
                {
                    Fill = OxyColor.FromAColor(45, ink),
                    Color = OxyColors.Transparent,
                    StrokeThickness = 0,
                    MinimumSegmentLength = 0.5,
                };
                band.Points.Add(new(x, confine(y.Lower)));
                band.Points2.Add(new(x, confine(y.Upper)));
            }
            else if (band is not null)
            {
                yield return band;
                band = null;
            }
        }
    }
}
