namespace Ageing.Data.Choosing;

/// <summary>How the rows of a table stand for units.</summary>
internal enum Shape
{
    /// <summary>A row is one unit, or several alike.</summary>
    Units,

    /// <summary>Every cell is a time.</summary>
    List,

    /// <summary>Failures' times in one column, and suspensions' in another.</summary>
    SideBySide,

    /// <summary>A row has a time, the number that failed, and the number suspended.</summary>
    Tallies,

    /// <summary>A row has an inspection, and the number found failed.</summary>
    Inspections,

    /// <summary>A row has the units shipped in a period, and their returns in each later one.</summary>
    Warranty,
}

/// <summary>The columns in use, by index; −1 for one that there is not.</summary>
/// <param name="Shape">What a row stands for.</param>
/// <param name="Time">The times, the starts of intervals or of lives, or the units shipped.</param>
/// <param name="End">The ends of intervals or of lives.</param>
internal sealed record Columns(Shape Shape, int Time, int End = -1)
{
    /// <summary>Whether the time and the end are dates.</summary>
    public bool AreDates { get; init; }
    public int Status { get; init; } = -1;
    public int Mode { get; init; } = -1;
    public int Entry { get; init; } = -1;

    public int Until { get; init; } = -1;

    /// <summary>The machines, if the rows are known to be a log of repairs.</summary>
    public int Machine { get; init; } = -1;

    /// <summary>The numbers of units; in tallies and inspections, of those that failed.</summary>
    public int Count { get; init; } = -1;

    /// <summary>The suspensions' times or numbers, the numbers inspected, or the returns of each period.</summary>
    public int[] Others { get; init; } = [];

    public int[] Numeric => Array.FindAll([Time, End, Entry, Until, Count, .. Others], column => column >= 0);

    /// <summary>The mode may serve as the status too, so it is here only if it does not.</summary>
    public int[] Used => [.. Numeric, .. new[] { Status, Mode, Machine }.Distinct().Where(column => column >= 0)];
}
