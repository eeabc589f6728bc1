using Ageing.Data.Cells;
using Ageing.Samples;

namespace Ageing.Data.Choosing;

/// <summary>What the first rows show of each column.</summary>
internal sealed class Preview(Table table)
{
    public int[] All { get; } = [.. Enumerable.Range(0, table.Names.Length)];

    public bool HasHeader => table.HasHeader;

    /// <summary>Whether these are 1, 2, 3, … or 0, 1, 2, ….</summary>
    public static bool CountsRows(double[] values) =>
        values is [0 or 1, _, ..] && values.Select((value, i) => value - i).All(offset => offset == values[0]);

    public string Name(int column) => table.Names[column];

    public int Named(string? name) => name is null ? -1 : Dataset.IndexOf(name, table.Names);

    /// <summary>Whether an option says that there is no such column.</summary>
    public bool IsNone(string? name) =>
        "none".Equals(name, StringComparison.OrdinalIgnoreCase) && !table.Names.Contains(name);

    public string Handle(int column) => Dataset.Handle(column, table.Names);

    public string List(int[] columns, string conjunction = "and") => Dataset.List(columns, table.Names, conjunction);

    public int[] Headed(IEnumerable<int> columns, Func<string, bool> test) =>
        [.. columns.Where(column => test(Name(column)))];

    /// <summary>A cell for every row but those labelled as summaries; empty where it is missing.</summary>
    public string[] Cells(int column) =>
        [
            .. from row in table.Preview
            where Summaries.LabelOf(row[0]) is null
            let cell = row.ElementAtOrDefault(column) ?? ""
            select Numbers.IsMissing(cell) ? "" : cell,
        ];

    /// <summary>The same as numbers, under either decimal mark; NaN where there is none.</summary>
    public double[] Amounts(int column) =>
        Array.ConvertAll(Cells(column), cell =>
            Numbers.TryRead(cell, Numbers.Evidence(cell) ?? '.', out double number) ? number : double.NaN
        );

    public bool Any(int column, Func<string, bool> test) => table.Values(column).Any(test);

    public bool Every(int column, Func<string, bool> test) => Any(column, _ => true) && table.Values(column).All(test);

    public bool IsFull(int column) => !Cells(column).Contains("");

    public bool HoldsNumbers(int column) =>
        2 * table.Values(column).Count(Numbers.LooksLike) >= Math.Max(table.Values(column).Count(), 1);

    public bool HoldsDates(int column) =>
        2 * table.Values(column).Count(Dates.LooksLike) > table.Values(column).Count();

    /// <summary>Whether the cells are whole numbers, perhaps with thousands separators, or are empty.</summary>
    public bool HoldsCounts(int column) =>
        Array.TrueForAll(Cells(column), cell => cell is "" or "-" || (Numbers.LooksLike(cell) && IsWhole(cell)));

    /// <summary>Whether the numbers are too many or too large to be codes.</summary>
    public bool HoldsAmounts(int column) =>
        HoldsNumbers(column) && Amounts(column).Any(number => number > 3 || (number > 0 && !double.IsInteger(number)));

    public bool HoldsFlags(int column) => IsFull(column) && Every(column, StatusCodes.IsFlag);

    public bool IsId(int column) =>
        ColumnNames.IsId(Name(column))
        || (
            All.Length > 1
            && Array.FindAll(Amounts(column), double.IsFinite) is { Length: > 2 } numbers
            && CountsRows(numbers)
        );

    /// <summary>Whether a relation holds in every row that has both numbers.</summary>
    public bool Always(int first, int second, Func<double, double, bool> relation) =>
        Amounts(first)
            .Zip(Amounts(second))
            .All(pair => double.IsNaN(pair.First + pair.Second) || relation(pair.First, pair.Second));

    /// <summary>
    /// The columns that could name the machines of a log of repairs: ids that repeat with rising ages.
    /// </summary>
    public int[] MachinesOfRepairs(Columns columns)
    {
        if (
            columns
            is not { Shape: Shape.Units, Status: >= 0, End: < 0, Entry: < 0, Until: < 0, Count: < 0, Machine: < 0 }
        )
            return [];
        return [.. Headed(All.Except(columns.Used), ColumnNames.IsMachine).Where(Rises)];

        bool Rises(int column)
        {
            double[][] logs =
            [
                .. Cells(column)
                    .Zip(Amounts(columns.Time))
                    .GroupBy(row => row.First, row => row.Second)
                    .Select(log => log.ToArray()),
            ];
            return logs.Any(log => log.Length > 1)
                && logs.All(log => log.Zip(log.Skip(1)).All(pair => pair.First <= pair.Second));
        }
    }

    private static bool IsWhole(string cell) =>
        ".,".Any(mark => Numbers.TryRead(cell, mark, out double number) && number >= 0 && double.IsInteger(number));
}
