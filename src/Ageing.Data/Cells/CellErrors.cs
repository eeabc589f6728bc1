namespace Ageing.Data.Cells;

/// <summary>What a spreadsheet leaves in a cell whose value it does not have.</summary>
internal static class CellErrors
{
    /// <summary>Stands for a formula that was saved without its result.</summary>
    public const string Uncalculated = "#FORMULA!";

    /// <summary>Stands for a workbook's error #N/A, which as plain text is a missing value.</summary>
    public const string NotAvailable = "#N/A!";

    /// <summary>Whether this is what shows where a column is too narrow for its number.</summary>
    public static bool IsOverflow(ReadOnlySpan<char> cell) => cell.Length > 2 && !cell.ContainsAnyExcept('#');

    public static bool IsError(ReadOnlySpan<char> cell) =>
        cell is "#NAME?" or ['#', >= 'A' and <= 'Z', .., '!'] || IsOverflow(cell);

    /// <summary>What is wrong with the cell and what to do; null if it is no error.</summary>
    public static string? Describe(ReadOnlySpan<char> cell) =>
        cell switch
        {
            Uncalculated => "this formula has no stored value; open the workbook in a spreadsheet, and save it again",
            NotAvailable => "the cell holds the error #N/A; mend it, or empty it if the value is missing",
            _ when IsOverflow(cell) =>
                $"'{Clipped(cell.ToString())}' is no value: the column was too narrow when it was saved or copied",
            _ when IsError(cell) => $"the cell holds the error {Clipped(cell.ToString())}; mend it in the spreadsheet",
            _ => null,
        };
}
