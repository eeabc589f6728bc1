using Ageing.Data.Cells;
using Ageing.Data.Sources;

namespace Ageing.Data;

/// <summary>Where the data lie in a file.</summary>
/// <param name="Grid">The file.</param>
/// <param name="Names">The columns' names; their numbers if there is no header.</param>
/// <param name="HasHeader">Whether the file names its columns.</param>
/// <param name="LastSkippedLine">The data start after this line.</param>
/// <param name="Preview">The first rows of data.</param>
/// <param name="IsList">Whether every cell is a time, as in a list pasted from a paper.</param>
internal sealed record Table(
    Grid Grid,
    string[] Names,
    bool HasHeader,
    int LastSkippedLine,
    List<string[]> Preview,
    bool IsList
)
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
        new(
            $"{Grid.Place(rows.Line)}, column "
                + $"{Exact(column + 1)}{(HasHeader && !IsList ? $" ('{Clipped(Names[column])}')" : "")}: {message}"
        );
}
