using System.Globalization;
using System.Text;
using Ageing.Results;
using OxyPlot;

namespace Ageing.Reports;

/// <summary>
/// Draws a panel in LaTeX's own picture environment, so that it needs no package and no second file. The lines are PDF
/// operators, and the text is set by LaTeX.
/// </summary>
internal sealed class LatexFigure : ClippingRenderContext
{
    /// <summary>
    /// The commands that figures use, for pdfLaTeX, LuaLaTeX and the engines that write through dvipdfmx.
    /// </summary>
    public const string Commands = """
        \ifdefined\pdfliteral \providecommand\ageingpdf[1]{\pdfliteral{#1}}
        \else\ifdefined\pdfextension \providecommand\ageingpdf[1]{\pdfextension literal{#1}}
        \else \providecommand\ageingpdf[1]{\special{pdf:content #1}}
        \providecommand\ageingturn[1]{\special{pdf:btrans rotate 90}#1\special{pdf:etrans}}\fi\fi
        \providecommand\ageingturn[1]{\ageingpdf{q 0 1 -1 0 0 0 cm}#1\ageingpdf{Q}}

        """;

    // Big points for each pixel: two panels fill the line of an article.
    private const double Scale = 0.365;

    // The smallest size of LaTeX's standard fonts, in points.
    private const int SmallestType = 5;

    private readonly StringBuilder _paths = new();
    private readonly StringBuilder _labels = new();
    private readonly TextMeasurer _measurer = new();
    private readonly int _height;

    private LatexFigure(int height) => _height = height;

    public static string Draw(Panel panel, int height)
    {
        var canvas = new LatexFigure(height);
        PlotModel model = PanelModel.Of(panel, titled: true);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new(0, 0, PanelModel.Width, height));
        if (
            model.GetLastPlotException() is not null
            || canvas._paths.ToString().Contains("NaN", StringComparison.Ordinal)
        )
            return LatexText.Escape($"{SafeText.Visible(panel.Title)}: {PanelModel.Apology}") + "\\par\n";
        return $"\\setlength{{\\unitlength}}{{{Number(Scale)}bp}}\\begin{{picture}}({PanelModel.Width},{height})\n"
            + $"\\put(0,0){{\\ageingpdf{{q {Number(Scale)} 0 0 {Number(Scale)} 0 0 cm 1 j\n{canvas._paths}Q}}}}\n"
            + $"{canvas._labels}\\end{{picture}}\\allowbreak\n";
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        _measurer.MeasureText(text, fontFamily, fontSize, fontWeight);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (stroke.IsVisible() && thickness > 0)
            _paths.Append(Pen(stroke, thickness, dashArray)).Append(Path(points)).Append("S\n");
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (fill.IsVisible())
            _paths.Append(Colour(fill)).Append(" rg ").Append(Path(points)).Append("f\n");
        if (stroke.IsVisible() && thickness > 0)
            _paths.Append(Pen(stroke, thickness, dashArray)).Append(Path(points)).Append("s\n");
    }

    // A marker is a line of no length with round ends.
    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) =>
        _paths
            .Append(Pen(fill, rect.Width, null))
            .Append("1 J ")
            .Append(Path([rect.Center, rect.Center]))
            .Append("S 0 J\n");

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
            return;
        string across = halign == HorizontalAlignment.Left ? "l" : halign == HorizontalAlignment.Right ? "r" : "";
        string up = valign == VerticalAlignment.Top ? "t" : valign == VerticalAlignment.Bottom ? "b" : "";
        int size = SmallestType + (fontWeight > FontWeights.Normal ? 1 : 0);
        string box =
            $"\\makebox(0,0)[{across}{up}]{{\\fontsize{{{size}}}{{{size}}}\\sffamily\\strut {LatexText.Escape(text)}}}";
        _labels.Append(
            CultureInfo.InvariantCulture,
            $"\\put({Number(p.X)},{Number(_height - p.Y)}){{{(rotate == 0 ? box : $"\\ageingturn{{{box}}}")}}}\n"
        );
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        (double left, double foot) = (clippingRectangle.Left, _height - clippingRectangle.Bottom);
        double[] box = [left, foot, clippingRectangle.Width, clippingRectangle.Height];
        _paths.Append("q ").AppendJoin(' ', box.Select(Number)).Append(" re W n\n");
    }

    protected override void ResetClip() => _paths.Append("Q\n");

    private static string Number(double value) => value.ToString("0.###", CultureInfo.InvariantCulture);

    // What is translucent is mixed with the white of the page.
    private static string Colour(OxyColor colour) =>
        string.Join(
            ' ',
            new[] { colour.R, colour.G, colour.B }.Select(part => Number(1 - (255 - part) * colour.A / 65025.0))
        );

    private static string Pen(OxyColor colour, double thickness, double[]? dashes) =>
        $"{Colour(colour)} RG {Number(thickness)} w "
            + $"[{string.Join(' ', (dashes ?? []).Select(dash => Number(dash * thickness)))}] 0 d ";

    private string Path(IList<ScreenPoint> points) =>
        string.Concat(
            points.Select(
                (point, i) =>
                    $"{Number(Math.Round(point.X, 1))} {Number(Math.Round(_height - point.Y, 1))} "
                        + $"{(i == 0 ? 'm' : 'l')}{(i % 8 == 7 ? '\n' : ' ')}"
            )
        );
}
