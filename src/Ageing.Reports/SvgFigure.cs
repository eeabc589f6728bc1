using System.Xml.Linq;
using Ageing.Results;
using OxyPlot;

namespace Ageing.Reports;

/// <summary>Draws a figure as SVG through OxyPlot, with its panels in a grid.</summary>
internal static class SvgFigure
{
    public static string Draw(Figure figure, bool titled = true, bool isWide = false)
    {
        int width = (isWide ? 2 : 1) * PanelModel.Width;
        XNamespace svg = "http://www.w3.org/2000/svg";
        int across =
            figure.Panels.Count == 1 ? 1
            : figure.Panels.Count % 3 == 0 ? 3
            : 2;
        int height = PanelModel.Height(figure, isWide),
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
            SpellOutStyles(drawn);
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
        PlotModel model = PanelModel.Of(panel, titled);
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
                Subtitle = PanelModel.Apology,
                TitleFontSize = 14,
                SubtitleFontSize = 12.5,
                DefaultFont = model.DefaultFont,
                TextColor = PanelModel.Ink,
            };
    }

    // A page with a strict content security policy drops a style attribute, but keeps fill, stroke and the like.
    private static void SpellOutStyles(XElement drawn)
    {
        foreach (XAttribute style in drawn.Descendants().Attributes("style").ToList())
        {
            foreach (string rule in style.Value.Split(';', StringSplitOptions.RemoveEmptyEntries))
            {
                string[] parts = rule.Split(':', 2, StringSplitOptions.TrimEntries);
                style.Parent!.SetAttributeValue(parts[0], parts[1]);
            }
            style.Remove();
        }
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
}
