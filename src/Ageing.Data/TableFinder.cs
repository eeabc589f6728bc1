namespace Ageing.Data;

/// <summary>Where the data lie in a file.</summary>
/// <param name="Grid">The file.</param>
/// <param name="Names">The columns' names; their numbers if there is no header.</param>
/// <param name="HasHeader">Whether the file names its columns.</param>
/// <param name="LastSkippedLine">The data start after this line.</param>
/// <param name="Preview">The first rows of data.</param>
/// <param name="IsList">Whether every cell is a time, as in a list pasted from a paper.</param>
internal sealed record Table(Grid Grid, string[] Names, bool HasHeader, int LastSkippedLine, List<string[]> Preview, bool IsList)
{
    public bool IsSheet { get; } = Grid.Separator is null;

    public IEnumerable<string> Values(int column) =>
        Preview.Select(row => row.ElementAtOrDefault(column) ?? "").Where(cell => !Numbers.IsMissing(cell));

    /// <summary>A pass that stands just before the first row of data.</summary>
    public RowSource OpenBody()
    {
        RowSource rows = Grid.Open();
        for (bool more = true; more && rows.Line < LastSkippedLine;)
            more = rows.MoveNext();
        return rows;
    }

    public AgeingException Fault(RowSource rows, int column, string message) =>
        new($"{Grid.Place(rows.Line)}, column {Exact(column + 1)}{(HasHeader && !IsList ? $" ('{Clipped(Names[column])}')" : "")}: {message}");
}

/// <summary>Finds the header and the first row of data, below any titles and comments.</summary>
internal static class TableFinder
{
    private const int PreviewRows = 300;

    public static bool IsValue(string cell) => Numbers.LooksLike(cell.TrimEnd(',', ';')) || Dates.LooksLike(cell);

    public static Table Find(Grid grid, ReadOptions options)
    {
        List<Row> rows = Preview(grid);
        int header = FindHeader(rows, options);
        int first = header >= 0 ? SkipUnits(rows, header, grid) : FirstOfData(rows);
        List<string[]> preview = [.. rows.Skip(first).Where(row => !row.IsComment).Select(row => row.Cells)];
        if (preview.Count == 0 || (header < 0 && !preview.Exists(cells => cells.Any(IsValue))))
            throw new AgeingException(rows.Count == 0 ? "the file is empty" : "the file has no rows with numbers in them");

        int width = preview.Max(cells => cells.Length);
        string[] names = header >= 0 ? Names(rows[header].Cells, preview, grid) : [.. Enumerable.Range(1, width).Select(number => Exact(number))];
        bool heading = header < 0 || rows[header].Cells.Count(cell => cell.Length > 0) == 1
            || (grid.Separator == ' ' && preview.TrueForAll(cells => cells.Length != names.Length || cells == preview[^1]) && preview[0].Length != names.Length);
        bool isList = "all".Equals(options.Time, StringComparison.OrdinalIgnoreCase) && !names.Contains("all", StringComparer.OrdinalIgnoreCase)
            || (heading && options with { DecimalMark = null, Sheet = null } == new ReadOptions() && LooksLikeList(preview));

        int titles = rows.Take(header >= 0 ? header : first).Count(row => Separators.Declared(string.Join(grid.Separator ?? ',', row.Cells)) is null);
        if (titles > 0)
            grid.Notes.Add($"{Counted(titles, "line")} of titles or comments above the data {(titles == 1 ? "is" : "are")} passed over.");
        return new(grid, names, header >= 0, first == 0 ? 0 : rows[first - 1].Line, preview, isList);
    }

    private static List<Row> Preview(Grid grid)
    {
        List<Row> found = [];
        using RowSource rows = grid.Open();
        while (found.Count < PreviewRows && rows.MoveNext())
        {
            if (!rows.IsBlank)
                found.Add(new(rows.Line, rows.Cells()));
        }
        return found;
    }

    // The columns that hold numbers or dates in most of the later rows.
    private static int[] ValueColumns(List<Row> rows)
    {
        Row[] body = [.. rows.Where(row => !row.IsComment && row.Cells.Any(IsValue))];
        body = body[Math.Min(body.Length / 3, 30)..];
        return [.. Enumerable.Range(0, body.Select(row => row.Cells.Length).DefaultIfEmpty().Max())
            .Where(column => 2 * body.Count(row => IsValue(row[column])) >= body.Length)];
    }

    private static int FindHeader(List<Row> rows, ReadOptions options)
    {
        int[] columns = ValueColumns(rows);
        string?[] given = [options.Time, options.Status, options.Between?.Start, options.Dates?.From];
        int best = -1;
        for (int i = 0, bestScore = -1, run = 0; i < Math.Min(rows.Count, 100) && (run < 3 || (best < 0 && i < 30 && columns.Length > 0 && rows[i - 1].Cells[0] is [not (>= '0' and <= '9'), ..])); i++)
        {
            // A mistyped number must not pass for a name, so a cell that starts with a digit rules its row out.
            Row row = rows[i];
            run = IsData(row, columns) ? run + 1 : 0;
            string[] cells = [.. columns.Select(column => row[column])];
            if (cells.Any(cell => cell is [>= '0' and <= '9', ..] || IsValue(cell)) || row.Cells.All(cell => Numbers.IsMissing(cell) || StatusCodes.IsWord(cell) && !ColumnNames.IsKnown(cell)))
                continue;

            // A row of known names beats a title, and a full row a sparse one; between equals, the later wins.
            int known = row.Cells.Count(cell => (ColumnNames.IsKnown(cell) && ColumnNames.Words(cell).Length <= 4) || given.Contains(cell, StringComparer.OrdinalIgnoreCase));
            int filled = row.Cells.Count(cell => cell.Length > 0), next = rows.FindIndex(i + 1, other => !other.IsComment && IsData(other, columns));
            bool adjoins = next == i + 1 || (next > 0 && known > 0 && next <= i + 3 && !row.IsComment) || (next < 0 && known > 0);
            bool fits = next < 0 || filled + 1 >= rows[next].Cells.Count(cell => cell.Length > 0) || known > 0 || rows[next].Cells.All(IsValue);
            bool plausible = known > 0 || (best < 0 && run == 0 && !row.IsComment && !row.Cells.Any(IsValue) && !rows.Take(i).Any(above => IsData(above, columns) && above.Cells[0] is [>= '0' and <= '9', ..]));
            bool repeats = row.Cells.Any(cell => StatusCodes.IsWord(cell) && !ColumnNames.IsKnown(cell));
            bool afterData = best >= 0 && rows.Skip(best).Take(i - best).Any(above => IsData(above, columns));
            int score = 2 * known + Math.Min(filled, 2);
            if (adjoins && fits && !repeats && (plausible || (best >= 0 && !afterData)) && score >= bestScore + (afterData ? 1 : 0)
                && (!row.IsComment || next < 0 || filled >= rows[next].Cells.Count(cell => cell.Length > 0)))
            {
                (best, bestScore) = (i, score);
            }
        }
        return best;
    }

    private static bool IsData(Row row, int[] columns) => !row.IsComment && columns.Any(column => IsValue(row[column]));

    private static int FirstOfData(List<Row> rows)
    {
        int[] columns = ValueColumns(rows);
        int first = rows.FindIndex(row => !row.IsComment && (columns.Any(column => IsValue(row[column]) || row[column] is [>= '0' and <= '9', ..])
            || row.Cells.All(cell => Numbers.IsMissing(cell) || StatusCodes.IsWord(cell))));
        return Math.Max(first, 0);
    }

    // A row such as "(h)" or "h" under the names.
    private static int SkipUnits(List<Row> rows, int header, Grid grid)
    {
        string[] units = ["h", "hr", "hrs", "hours", "s", "min", "d", "days", "cycles", "km", "miles", "-", ""];
        if (header + 1 == rows.Count || !rows[header + 1].Cells.All(cell => units.Contains(cell) || cell is ['(' or '[', .., ')' or ']']))
            return header + 1;
        grid.Notes.Add($"The units on {grid.Place(rows[header + 1].Line)} are passed over.");
        return header + 2;
    }

    private static string[] Names(string[] cells, List<string[]> preview, Grid grid)
    {
        List<string> names = [.. cells];
        if (names[0] is ['#', _, ..] || (names[0] == "#" && grid.Separator == ' ' && names.Count > preview[0].Length))
            names[0] = names[0].TrimStart('#', ' ');
        if (grid.Separator == ' ')
        {
            names.RemoveAll(name => name.Length == 0 && names.Count > preview[0].Length);
            for (int at; names.Count > preview[0].Length && (at = names.FindIndex(1, name => name.StartsWith('(') || name.StartsWith('['))) > 0; names.RemoveAt(at))
                names[at - 1] += " " + names[at];
        }

        // R's write.table gives its row names no heading. Times with a decimal comma also leave one cell over.
        double[] firsts = [.. preview.Select(row => Numbers.TryRead(row[0], '.', out double number) ? number : double.NaN)];
        bool rowNames = Array.TrueForAll(firsts, double.IsNaN) || ColumnChooser.CountsRows(firsts);
        if (rowNames && preview.TrueForAll(row => row.Length == names.Count + 1 && row[^1].Length > 0))
            names.Insert(0, "");
        return [.. names];
    }

    // Two or three even columns of numbers are more likely a table, and so is anything with a column of codes.
    private static bool LooksLikeList(List<string[]> preview)
    {
        string[][] rows = [.. preview.Select(cells => cells.Where(cell => cell.Length > 0).ToArray())];
        string[] cells = [.. rows.SelectMany(row => row).SelectMany(cell => Numbers.LooksLike(cell) ? [cell] : cell.Split(' '))];
        int width = rows.Max(row => row.Length);
        if (cells.Count(IsValue) < 0.8 * cells.Length || cells.Length == rows.Length || cells.Any(StatusCodes.IsWord))
            return false;
        bool even = rows.Length > 1 && Array.TrueForAll(rows, row => row.Length == width);
        bool coded = rows.Length > 2 && Enumerable.Range(0, width).Select(column => rows.Select(row => row.ElementAtOrDefault(column)).OfType<string>().ToArray()).Any(
            column => column.Length > 2 && (column.All(cell => cell is "0" or "1" or "2")
                || ColumnChooser.CountsRows([.. column.Select(cell => Numbers.TryRead(cell, '.', out double number) ? number : double.NaN)])));
        return !coded && (!even || width > 3 || cells.Any(cell => cell.EndsWith('+') || cell.EndsWith(',')));
    }

    private sealed record Row(int Line, string[] Cells)
    {
        public bool IsComment => LifetimeReader.IsComment(Cells[0], Cells.Skip(1).Any(IsValue));

        public string this[int column] => Cells.ElementAtOrDefault(column) ?? "";
    }
}
