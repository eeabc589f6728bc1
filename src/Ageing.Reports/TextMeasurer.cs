using OxyPlot;

namespace Ageing.Reports;

/// <summary>
/// Says how much room text needs in a browser's sans-serif font. OxyPlot's own measure is about a fifth too small,
/// which makes legends and axis titles collide. It draws nothing.
/// </summary>
internal sealed class TextMeasurer : RenderContextBase
{
    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * (text ?? "").Sum(Width), 1.15 * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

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
    ) => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();

    // In ems, and enough for DejaVu Sans, the widest font that is likely to stand in for Helvetica.
    private static double Width(char letter) =>
        letter switch
        {
            ' ' or '.' or ',' or 'i' or 'l' or 'j' => 0.33,
            '(' or ')' or 'f' or 't' or 'r' or '-' => 0.42,
            'm' or 'w' or 'M' or 'W' or '%' or '=' or '×' or >= '\u2e80' => 1,
            >= 'A' and <= 'Z' => 0.72,
            _ => 0.64,
        };
}
