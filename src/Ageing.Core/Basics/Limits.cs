namespace Ageing;

/// <summary>Sizes past which work is refused before it starts. A host can lower them, but not raise them.</summary>
public sealed record Limits
{
    internal const int Nesting = 100;
    internal const int Terms = 10_000;
    internal const int Coefficients = 200;
    internal const int Groups = 1000;
    internal const int MostRows = 100_000_000;
    internal const int MostPoints = 1_000_000;
    internal const int MostReplicates = 100_000_000;

    /// <summary>Characters in a script.</summary>
    public int ScriptLength
    {
        get;
        init => field = Lowered(value, field);
    } = 1 << 20;

    /// <summary>Rows in a sample.</summary>
    public int SampleRows
    {
        get;
        init => field = Lowered(value, field);
    } = MostRows;

    /// <summary>Points in a statement, and rows in a study's table.</summary>
    public int Points
    {
        get;
        init => field = Lowered(value, field);
    } = MostPoints;

    /// <summary>Replicates in a study or a bootstrap.</summary>
    public int Replicates
    {
        get;
        init => field = Lowered(value, field);
    } = MostReplicates;

    /// <summary>Bytes in a workbook once it is unpacked.</summary>
    public int WorkbookBytes
    {
        get;
        init => field = Lowered(value, field);
    } = 2_000_000_000;

    private static int Lowered(int value, int most) =>
        value >= 0 && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value),
                $"This limit must lie between 0 and {Grouped(most)}."
            );
}
