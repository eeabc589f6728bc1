using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Data;

/// <summary>Finds the header and the first row of data, below any titles and comments.</summary>
internal static class TableFinder
{
    private const int PreviewRows = 300,
        MostTitleRows = 100;

    private static readonly string[] UnitWords =
    [
        "",
        "-",
        "h",
        "hr",
        "hrs",
        "hours",
        "s",
        "sec",
        "min",
        "d",
        "days",
        "cycles",
        "km",
        "miles",
        "units",
        "pcs",
    ];

    public static bool IsValue(string cell) =>
        Numbers.LooksLike(cell.TrimEnd(',', ';')) || Dates.LooksLike(cell) || Durations.Hours(cell) is not null;

    public static Table Find(Grid grid, ReadOptions options)
    {
        List<Row> rows = FirstRows(grid);
        int[] columns = ValueColumns(rows);
        int header =
            columns.Length == 0
                ? 0
                : ChartHeader(rows, options) ?? KnownHeader(rows, columns, options) ?? PlainHeader(rows, columns);
        header += header >= 0 && ContinuesHeader(rows, header, columns) ? 1 : 0;
        int first =
            header >= 0 ? AfterUnits(rows, header, grid) : Math.Max(rows.FindIndex(row => row.MayBeData(columns)), 0);
        List<string[]> preview = [.. rows.Skip(first).Where(row => !row.IsComment).Select(row => row.Cells)];
        if (preview.Count == 0)
            throw new AgeingException(
                rows.Count == 0 ? "the file is empty" : "the file has no rows with numbers in them"
            );

        string[] names =
            header >= 0
                ? Names(Headings(rows, header), preview, grid.Separator == ' ')
                : [.. Enumerable.Range(1, preview.Max(cells => cells.Length)).Select(number => Exact(number))];
        bool onlyTitled =
            header < 0
            || names.Count(name => name.Length > 0) == 1
            || (grid.Separator == ' ' && preview[0].Length != names.Length);
        bool unguided = options with { DecimalMark = null, Sheet = null } == new ReadOptions();
        bool allTimes = IsAll(options.Time) && !names.Any(IsAll);

        int titles = header >= 0 ? header : first;
        if (titles > 0)
            grid.Notes.Add(new ReadingNotes.Titles(titles));
        return new(
            grid,
            names,
            header >= 0,
            rows[first].LineBefore,
            preview,
            allTimes || (onlyTitled && unguided && LooksLikeList(preview))
        );

        static bool IsAll(string? name) => "all".Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private static List<Row> FirstRows(Grid grid)
    {
        List<Row> found = [];
        using RowSource rows = grid.Open();
        for (int before = 0; found.Count < PreviewRows && rows.MoveNext(); before = rows.Line)
        {
            bool declaration = before == 0 && rows[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
            if (!rows.IsBlank && !declaration)
                found.Add(new(rows.Line, before, rows.Cells()));
        }

        // A line of hashes may frame a comment at the top. Anywhere else it stands for a number that did not fit.
        int framed = found
            .TakeWhile(row => row.IsComment || (row.Filled == 1 && CellErrors.IsOverflow(row[0])))
            .Count();
        if (found.Take(framed).Any(row => row.IsComment))
            return [.. found.Where((row, i) => i >= framed || row.IsComment)];
        return found;
    }

    // The headings of a warranty chart's periods may be dates or numbers.
    private static int? ChartHeader(List<Row> rows, ReadOptions options)
    {
        for (int i = 0; i < Math.Min(rows.Count - 1, MostTitleRows); i++)
        {
            int shipped = Array.FindIndex(rows[i].Cells, cell =>
                options.Shipped?.Equals(cell, StringComparison.OrdinalIgnoreCase) ?? ColumnNames.IsShipped(cell)
            );
            bool isAlone =
                shipped >= 0 && rows.Skip(i + 1).All(row => row[shipped] == "" || Numbers.LooksLike(row[shipped]));
            if (isAlone && rows[i + 1][shipped] != "" && rows[i].Cells.Skip(shipped + 1).Count(IsValue) > 1)
                return i;
        }
        return null;
    }

    // The second row of a heading has words above numbers, in a column that the first row leaves empty.
    private static bool ContinuesHeader(List<Row> rows, int header, int[] columns) =>
        header + 2 < rows.Count
        && rows[header + 1] is { IsUnits: false, IsComment: false } next
        && !next.MayBeData(columns)
        && !next.Cells.Any(IsValue)
        && rows[header + 2].MayBeData(columns)
        && columns.Any(column => rows[header][column] == "" && next[column] != "");

    // A heading may be in the row above, or begin there.
    private static string[] Headings(List<Row> rows, int header)
    {
        Row row = rows[header];
        Row? above =
            header > 0
            && rows[header - 1] is { Filled: > 1, IsComment: false } upper
            && upper.Line == row.LineBefore
            && !upper.Cells.Any(IsValue)
                ? upper
                : null;
        return
        [
            .. Enumerable
                .Range(0, Math.Max(row.Cells.Length, above?.Cells.Length ?? 0))
                .Select(column => Heading(column).ReplaceLineEndings(" ")),
        ];

        string Heading(int column)
        {
            if (above is null || row[column] == "")
                return above?[column] ?? row[column];
            string group = above.Cells.Take(column + 1).LastOrDefault(cell => cell != "") ?? "";
            bool isRepeated = row.Cells.Count(row[column].Equals) > 1;
            bool isSplit =
                above[column].EndsWith(" to", StringComparison.Ordinal)
                || above[column].EndsWith(" of", StringComparison.Ordinal);
            return isRepeated || isSplit ? Phrase([group, row[column]]) : row[column];
        }
    }

    // The columns that hold numbers or dates in most of the later rows.
    private static int[] ValueColumns(List<Row> rows)
    {
        Row[] body = [.. rows.Where(row => !row.IsComment && row.Cells.Any(IsValue))];
        body = body[Math.Min(body.Length / 3, 30)..];
        int width = body.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        return
        [
            .. Enumerable.Range(0, width).Where(column => 2 * body.Count(row => IsValue(row[column])) >= body.Length),
        ];
    }

    // The row with the most names that mean something. Lines such as "Units tested, 30" may stand above it, but
    // rows that are just like the data may not.
    private static int? KnownHeader(List<Row> rows, int[] columns, ReadOptions options)
    {
        string?[] given =
        [
            options.Found,
            options.Suspensions,
            options.Time,
            options.Status,
            options.Between?.Start,
            options.Dates?.From,
        ];
        (int Index, int Score)? best = null;
        for (int i = 0, run = 0; i < Math.Min(rows.Count - 1, MostTitleRows); i++)
        {
            Row row = rows[i];
            run = row.MayBeData(columns) ? run + 1 : 0;
            bool startsData = run > 0 && row.Cells[0] is [>= '0' and <= '9', ..] && row.Filled >= rows[^1].Filled;
            if (startsData || (best is var (index, _) && (run > 4 || row.Cells.SequenceEqual(rows[index].Cells))))
                break;
            int known = row.Cells.Count(cell =>
                (ColumnNames.IsKnown(cell) && ColumnNames.Words(cell).Length <= 4)
                || given.Contains(cell, StringComparer.OrdinalIgnoreCase)
            );
            int next = rows.FindIndex(i + 1, other => other.MayBeData(columns));
            bool leads = next == i + 1 || (next > 0 && next <= i + 3 && !row.IsComment);
            bool wide =
                next > 0
                && (
                    row.Filled > 1
                    || rows[next].Filled == 1
                    || rows[next].Cells.All(cell => cell.Length == 0 || IsValue(cell))
                );
            int score = 2 * known + Math.Min(row.Filled, 2);
            if (
                known > 0
                && leads
                && wide
                && !row.MayBeData(columns)
                && !row.Cells.Any(IsValue)
                && !(row.IsUnits && best?.Index == i - 1 && rows[i - 1].Filled > 1)
                && !(score < best?.Score)
            )
                best = (i, score);
        }
        return best?.Index;
    }

    // With no known name to go by, the header is the row just above the data, if it is about as full as they are.
    private static int PlainHeader(List<Row> rows, int[] columns)
    {
        int first = rows.FindIndex(row => row.MayBeData(columns));
        int above = first > 1 && rows[first - 1].IsUnits ? first - 2 : first - 1;
        if (above < 0)
            return -1;
        Row row = rows[above];
        bool full =
            row.Filled + (row.IsComment ? 0 : 1) >= rows[first].Filled
            && (row.Filled > 1 || rows[first].Filled == 1 || row.Cells.Length > 1);
        return
            full
            && !row.Cells[0].StartsWith("```", StringComparison.Ordinal)
            && !(row.IsComment && row.Cells[0].Count(' '.Equals) > 2)
            ? above
            : -1;
    }

    // The rest of a header that has two rows, such as "(h)" under "Time".
    private static int AfterUnits(List<Row> rows, int header, Grid grid)
    {
        if (header + 2 > rows.Count || !rows[header + 1].IsUnits)
            return header + 1;
        grid.Notes.Add(new ReadingNotes.UnitsRow(grid.Place(rows[header + 1].Line)));
        return header + 2;
    }

    private static string[] Names(string[] cells, List<string[]> preview, bool splitAtSpaces)
    {
        List<string> names = [.. cells];
        if (names[0] is ['#', _, ..] || (names[0] == "#" && splitAtSpaces && names.Count > preview[0].Length))
            names[0] = names[0].TrimStart('#', ' ');
        if (splitAtSpaces)
        {
            names.RemoveAll(name => name.Length == 0 && names.Count > preview[0].Length);
            for (
                int at;
                names.Count > preview[0].Length
                    && (at = names.FindIndex(1, name => name.StartsWith('(') || name.StartsWith('['))) > 0;
                names.RemoveAt(at)
            )
                names[at - 1] += " " + names[at];
        }

        // R's write.table gives its row names no heading. Times with a decimal comma also leave one cell over.
        double[] firsts =
        [
            .. preview.Select(row => Numbers.TryRead(row[0], '.', out double number) ? number : double.NaN),
        ];
        bool rowNames = Array.TrueForAll(firsts, double.IsNaN) || Preview.CountsRows(firsts);
        if (rowNames && preview.TrueForAll(row => row.Length == names.Count + 1 && row[^1].Length > 0))
            names.Insert(0, "");
        return [.. names];
    }

    // Two or three even columns of numbers are more likely a table, and so is anything with a column of codes.
    private static bool LooksLikeList(List<string[]> preview)
    {
        string[][] rows = [.. preview.Select(cells => cells.Where(cell => cell.Length > 0).ToArray())];
        string[] cells =
        [
            .. rows.SelectMany(row => row).SelectMany(cell => Numbers.LooksLike(cell) ? [cell] : cell.Split(' ')),
        ];
        int width = rows.Max(row => row.Length);
        if (cells.Count(IsValue) < 0.8 * cells.Length || cells.Length == rows.Length || cells.Any(StatusCodes.IsWord))
            return false;
        bool even = rows.Length > 1 && Array.TrueForAll(rows, row => row.Length == width);
        bool coded =
            rows.Length > 2
            && Enumerable
                .Range(0, width)
                .Select(column => rows.Select(row => row.ElementAtOrDefault(column)).OfType<string>().ToArray())
                .Any(column =>
                    column.Length > 2
                    && (
                        column.All(cell => cell is "0" or "1" or "2")
                        || Preview.CountsRows([
                            .. column.Select(cell =>
                                Numbers.TryRead(cell, '.', out double number) ? number : double.NaN
                            ),
                        ])
                    )
                );
        return !coded && (!even || width > 3 || cells.Any(cell => cell.EndsWith('+') || cell.EndsWith(',')));
    }

    private sealed record Row(int Line, int LineBefore, string[] Cells)
    {
        public bool IsComment { get; } = LifetimeReader.IsComment(Cells[0], Cells.Skip(1).Any(IsValue));
        public int Filled { get; } = Cells.Count(cell => cell.Length > 0);
        public bool IsUnits => Cells.All(cell => UnitWords.Contains(cell) || cell is ['(' or '[', .., ')' or ']']);

        public string this[int column] => Cells.ElementAtOrDefault(column) ?? "";

        /// <summary>A mistyped or missing number must not pass for a name, so this errs toward data.</summary>
        public bool MayBeData(int[] columns) =>
            !IsComment
            && (
                columns.Any(column =>
                    IsValue(this[column])
                    || CellErrors.IsError(this[column])
                    || this[column] is [>= '0' and <= '9', ..] or "NA" or "N/A"
                )
                || Cells
                    .Where((_, column) => !columns.Contains(column))
                    .Any(cell =>
                        StatusCodes.IsWord(cell)
                        && !ColumnNames.IsKnown(cell)
                        && !IsUnits
                        && Filled > 1
                        && cell.Length == 1
                        && char.IsUpper(cell[0])
                    )
            );
    }
}
