using System.Xml.Linq;
using Ageing.Results;
using OxyPlot;
using OxyPlot.Legends;
using OxyPlot.Series;
using Series = Ageing.Results.Series;

namespace Ageing.Reports;

/// <summary>Draws a figure as SVG through OxyPlot, with its panels in a grid.</summary>
internal static class SvgFigure
{
    // Small enough that the text is still legible when a panel is as narrow as a phone.
    private const int Width = 460,
        PlotHeight = 320,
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

    private static readonly OxyColor Ink = OxyColor.FromUInt32(0xFF1C2530);

    public static string Draw(Figure figure, bool titled = true, bool isWide = false)
    {
        int width = isWide ? 2 * Width : Width;
        XNamespace svg = "http://www.w3.org/2000/svg";
        int across =
            figure.Panels.Count == 1 ? 1
            : figure.Panels.Count % 3 == 0 ? 3
            : 2;
        int height =
                (isWide ? WideHeight : PlotHeight) + LegendRow * figure.Panels.Max(panel => LegendRows(panel, width)),
            down = (figure.Panels.Count + across - 1) / across;
        var root = new XElement(
            svg + "svg",
            new XAttribute("viewBox", $"0 0 {across * width} {down * height}"),
            new XAttribute("width", across * width),
            new XAttribute("height", down * height),
            new XAttribute("role", "img"),
            new XElement(
                svg + "title",
                SafeText.Visible(string.Join("; ", figure.Panels.Select(panel => panel.Title)))
            ),
            new XElement(
                svg + "rect",
                new XAttribute("width", "100%"),
                new XAttribute("height", "100%"),
                new XAttribute("fill", "white")
            )
        );
        for (int i = 0; i < figure.Panels.Count; i++)
        {
            XElement drawn = Drawn(figure.Panels[i], titled, width, height);
            MakeIdsUnique(drawn);
            root.Add(
                new XElement(
                    svg + "g",
                    new XAttribute("transform", $"translate({i % across * width} {i / across * height})"),
                    drawn.Elements()
                )
            );
        }
        return root.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    // OxyPlot catches its own failures, and draws their stack traces.
    private static XElement Drawn(Panel panel, bool titled, int width, int height)
    {
        PlotModel model = Model(panel, titled);
        string text = Export(model);
        return XElement.Parse(
            model.GetLastPlotException() is null && !text.Contains("NaN,", StringComparison.Ordinal)
                ? text
                : Export(Apology())
        );

        string Export(PlotModel one) =>
            SvgExporter.ExportToString(one, width, height, isDocument: false, new TextMeasurer());

        PlotModel Apology() =>
            new()
            {
                Title = SafeText.Visible(panel.Title),
                Subtitle = "This cannot be drawn: its values are too large, small or alike.",
                TitleFontSize = 14,
                SubtitleFontSize = 12.5,
                DefaultFont = model.DefaultFont,
                TextColor = Ink,
            };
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

    // OxyPlot numbers its clip paths from 1 in every drawing, and a page holds many drawings.
    private static void MakeIdsUnique(XElement drawn)
    {
        string prefix =
            "c"
            + Convert.ToHexStringLower(
                System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(drawn.ToString())),
                0,
                4
            );
        foreach (
            XAttribute attribute in drawn
                .Descendants()
                .Attributes()
                .Where(one => one.Name.LocalName is "id" or "clip-path")
        )
            attribute.Value = attribute.Value.Replace("clipPath", prefix, StringComparison.Ordinal);
    }

    private static PlotModel Model(Panel panel, bool titled)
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
