using System.Text;

namespace Ageing.Data.Sources;

/// <summary>Splits a record as spreadsheets do, where a quote is special only at the start of a cell.</summary>
internal static class Splitting
{
    /// <summary>
    /// The cells, or null if a quoted cell runs on past the end of the text. A space stands for any run of them.
    /// </summary>
    public static List<string>? Cells(ReadOnlySpan<char> text, char separator)
    {
        List<string> cells = [];
        string stops = separator == ' ' ? " \t" : separator.ToString();
        text = separator == ' ' ? text.Trim(stops) : text;
        while (true)
        {
            var cell = new StringBuilder();
            text = text.TrimStart(separator == ' ' ? stops : " ");
            for (bool first = true; text.StartsWith('"'); first = false)
            {
                int close = text[1..].IndexOf('"');
                if (close < 0)
                    return null;
                cell.Append(text[(first ? 1 : 0)..(close + 1)]);
                text = text[(close + 2)..];
            }
            int end = text.IndexOfAny(stops);

            // A stray quote that a later inch mark closes would swallow the rows between.
            if (
                !(end < 0 ? text : text[..end]).IsWhiteSpace()
                && cell.ToString().Contains('\n', StringComparison.Ordinal)
            )
                return null;
            cells.Add(cell.Append(end < 0 ? text : text[..end]).ToString().Trim());
            if (end < 0)
                return cells;
            text = text[(end + 1)..];
        }
    }
}
