using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Ageing.Data.Sources;

/// <summary>
/// Finds the formulas of an xlsx sheet that have no stored value, which the library takes for empty cells.
/// </summary>
internal static class UncalculatedCells
{
    /// <summary>Their rows, from 1, and columns, from 0.</summary>
    public static HashSet<(int Row, int Column)> In(Stream stream, string sheet)
    {
        HashSet<(int, int)> found = [];
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (PartOf(archive, sheet) is not { } part)
            return found;
        using Stream text = part.Open();
        using var xml = XmlReader.Create(text);
        (int row, int column, bool isText) = (0, -1, false);
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    (row, column) = (int.TryParse(xml.GetAttribute("r"), out int number) ? number : row + 1, -1);
                    break;
                case "c":
                    (column, isText) = (ColumnOf(xml.GetAttribute("r")) ?? column + 1, xml.GetAttribute("t") == "str");
                    break;
                case "f" when xml.Depth == 4:
                    found.Add((row, column));
                    break;

                // A formula may give the empty text.
                case "v"
                or "is" when isText || (!xml.IsEmptyElement && xml.Read() && xml.NodeType != XmlNodeType.EndElement):
                    found.Remove((row, column));
                    break;
            }
        }
        return found;
    }

    private static int? ColumnOf(string? place) =>
        place?.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;

    private static ZipArchiveEntry? PartOf(ZipArchive archive, string sheet)
    {
        string? id = Find("xl/workbook.xml", "name", sheet, "id");
        string? target = Find("xl/_rels/workbook.xml.rels", "Id", id, "Target");
        return target is null ? null : archive.GetEntry(target.StartsWith('/') ? target[1..] : "xl/" + target);

        // One attribute of the element in which another has this value.
        string? Find(string part, string key, string? value, string wanted)
        {
            using Stream? text = archive.GetEntry(part)?.Open();
            if (text is null || value is null)
                return null;
            using var xml = XmlReader.Create(text);
            return XDocument
                .Load(xml)
                .Descendants()
                .Where(element => element.Attribute(key)?.Value == value)
                .Attributes()
                .FirstOrDefault(attribute => attribute.Name.LocalName == wanted)
                ?.Value;
        }
    }
}
