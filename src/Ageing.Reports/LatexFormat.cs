using Ageing.Results;

namespace Ageing.Reports;

/// <summary>
/// LaTeX tables and figures that need only booktabs, ready to be input into a paper. A table that is too wide is parted
/// between columns, and one that is too long goes on in another float.
/// </summary>
internal static class LatexFormat
{
    // What a page of the article class holds in footnote size, in digits across and lines down. A table
    // that is wider is set in script size.
    private const double PageWidth = 78;
    private const double ScriptWidth = 85;
    private const int PageLines = 40;

    private const double Gap = 1.4;
    private const int NarrowestText = 27;
    private const int RuleLines = 3;

    // LaTeX can hold back only so many floats.
    private const int MostWaiting = 16;

    public static void Write(TextWriter writer, IReadOnlyList<ResultTable> tables)
    {
        writer.Write("% Needs \\usepackage{booktabs}.\n");
        writer.Write(tables.Any(table => table.Figure is not null) ? LatexFigure.Commands : "");
        int floats = 0;
        foreach (ResultTable table in tables)
        {
            string caption = LatexText.Escape(Display.Caption(table), wraps: true);
            IEnumerable<Block> notes = table.Notes.Select(note => new Block(
                $"\\par\\smallskip{{\\raggedright {LatexText.Escape(SafeText.Visible(note), wraps: true)}\\par}}\n",
                Lines(note, PageWidth) + 1
            ));
            bool isFirst = true;
            string kind = table.Figure is null ? "table" : "figure";
            IEnumerable<Block> body = table.Figure is { } figure
                ? Panels(figure)
                : new Cells(new(table, digits: 5)).Tabulars();
            foreach (List<Block> page in Pages(body.Concat(notes), PageLines))
            {
                writer.Write(++floats % MostWaiting == 0 ? "\n\\clearpage\n" : "");
                writer.Write($"\n\\begin{{{kind}}}[htbp]\n\\centering\n");
                writer.Write(isFirst ? $"\\caption{{{caption}}}\n" : $"\\{kind}name~\\the{kind}, continued\\par\n");
                writer.Write($"\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\n{Joined(page)}\\end{{{kind}}}\n");
                isFirst = false;
            }
        }
    }

    // Two panels stand side by side where the line is long enough.
    private static IEnumerable<Block> Panels(Figure figure)
    {
        const int PixelsInLine = 26;
        int height = PanelModel.Height(figure);
        return from pair in figure.Panels.Chunk(2)
               let pictures = string.Concat(pair.Select(panel => LatexFigure.Draw(panel, height)))
               select new Block($"\\par\\smallskip\n{pictures}", height / PixelsInLine + 1);
    }

    private static IEnumerable<List<Block>> Pages(IEnumerable<Block> blocks, int room)
    {
        (List<Block> page, int used) = ([], 0);
        foreach (Block block in blocks)
        {
            if (used > 0 && used + block.Lines > room)
            {
                yield return page;
                (page, used) = ([], 0);
            }
            page.Add(block);
            used += block.Lines;
        }
        yield return page;
    }

    private static string Joined(List<Block> blocks) => string.Concat(blocks.Select(block => block.Latex));

    // In digits. A ragged line is seldom full.
    private static double Width(string text) =>
        text.Sum(letter => letter switch
        {
            > 'ž' and not (>= 'Α' and <= 'ω') and not (>= '–' and <= '⋿') => 9,
            > 'ž' or (>= 'A' and <= 'Z') or 'm' or 'w' or '+' or '=' or '%' or '<' or '>' or '&' or '#' or '@' => 1.65,
            ' ' or '.' or ',' or 'i' or 'l' or 'j' or 'f' or '-' or '\'' or ':' => 0.62,
            'r' or 's' or 't' or '(' or ')' or '_' => 0.8,
            _ => 1.0,
        });

    private static int Lines(string text, double width) =>
        Width(text) <= width ? 1 : (int)Math.Ceiling(1.2 * Width(text) / width);

    private static string Number(string cell) =>
        cell.Split('e') switch
        {
            ["–"] => "--",
            [var digits, var exponent] => $"${digits} \\times 10^{{{exponent}}}$",
            _ => $"${cell.Replace("Infinity", "\\infty", StringComparison.Ordinal)}$",
        };

    private sealed record Block(string Latex, int Lines);

    /// <summary>A table's cells, with the width that each column is given.</summary>
    private sealed class Cells
    {
        private readonly Display _display;
        private readonly string[][] _rows;
        private readonly int[] _all;
        private readonly double[] _widths;
        private readonly double _room;

        public Cells(Display display)
        {
            (_display, _rows, _all) = (display, [.. display.Rows], [.. Enumerable.Range(0, display.Headings.Length)]);
            double[] natural = Array.ConvertAll(_all, i =>
                _rows.Select(row => CellWidth(row[i], i)).Append(Width(display.Headings[i])).Max()
            );

            // Text wraps, at the greatest width with which the table fits.
            double[] Capped(int most) =>
                Array.ConvertAll(_all, i => display.IsNumeric[i] ? natural[i] : Math.Min(natural[i], most));
            _room = Capped(NarrowestText).Sum(width => width + Gap) > PageWidth ? ScriptWidth : PageWidth;
            int cap = (int)_room;
            while (cap > NarrowestText && Capped(cap).Sum(width => width + Gap) > _room)
                cap--;
            _widths = Capped(cap);
        }

        public IEnumerable<Block> Tabulars() =>
            from columns in Parts()
            let alignment = string.Concat(columns.Select(i => _display.IsNumeric[i] ? 'r' : 'l'))
            from rows in Pages(_rows.Select(row => Row(row, columns)), PageLines - RuleLines)
            select new Block(
                (_room > PageWidth ? "\\scriptsize" : "")
                    + $"\\par\\smallskip\n\\begin{{tabular}}{{{alignment}}}\n\\toprule\n"
                    + string.Join(" & ", columns.Select(i => LatexText.Escape(_display.Headings[i])))
                    + $" \\\\\n\\midrule\n{Joined(rows)}\\bottomrule\n\\end{{tabular}}\n",
                rows.Sum(row => row.Lines) + RuleLines
            );

        // Each part after the first repeats the columns that tell the rows apart.
        private IEnumerable<List<int>> Parts()
        {
            List<int> keys = [];
            int Distinct(IEnumerable<int> columns) =>
                _rows.DistinctBy(row => string.Join('\t', columns.Select(i => row[i]))).Count();
            List<int> part = [];
            foreach (int column in _all)
            {
                if (part.Count > 0 && Across([.. part, column]) > _room)
                {
                    yield return part;
                    part = [.. keys];
                }
                part.Add(column);
                if (Across([.. keys, column]) < 0.65 * _room && Distinct([.. keys, column]) > Distinct(keys))
                    keys.Add(column);
            }
            yield return part;
        }

        private double Across(int[] columns) => columns.Sum(i => _widths[i] + Gap);

        private double CellWidth(string cell, int column) =>
            _display.IsNumeric[column]
                ? Width(cell)
                    + (cell.StartsWith('-') ? 1 : 0)
                    + (cell.Contains('e', StringComparison.Ordinal) ? 3.5 : 0)
                : Width(cell);

        private Block Row(string[] row, List<int> columns) =>
            new(
                string.Join(" & ", columns.Select(i => Cell(row[i], i))) + " \\\\\n",
                columns.Max(i => _display.IsNumeric[i] ? 1 : Lines(row[i], _widths[i]))
            );

        private string Cell(string cell, int column)
        {
            if (_display.IsNumeric[column])
                return Number(cell);
            string ems = Rounded(_widths[column] / 2, 3);
            return Width(cell) <= _widths[column]
                ? LatexText.Escape(cell)
                : $"\\parbox[t]{{{ems}em}}{{\\raggedright {LatexText.Escape(cell, wraps: true)}\\strut}}";
        }
    }
}
