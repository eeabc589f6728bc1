using Ageing.Samples;

namespace Ageing;

/// <summary>A column that goes with observations in memory, as a file's other columns go with its times.</summary>
public sealed class SampleColumn
{
    private SampleColumn(Column column, int count, Use role = Use.Other) =>
        (Column, Count, Role) = (column, count, role);

    internal enum Use
    {
        Other,
        Modes,
        Machines,
    }

    internal Use Role { get; }

    internal Column Column { get; }

    internal int Count { get; }

    /// <summary>A number for each observation; NaN where it has none.</summary>
    public static SampleColumn OfNumbers(string name, IEnumerable<double> numbers)
    {
        ArgumentNullException.ThrowIfNull(name);
        double[] values = [.. numbers];
        return new(Column.OfNumbers(name, () => values), values.Length);
    }

    /// <summary>A level for each observation; null where it has none.</summary>
    public static SampleColumn OfLevels(string name, IEnumerable<string?> levels) => OfText(name, levels, Use.Other);

    /// <summary>The cause of each failure, and null for each suspension. A sample may have one such column.</summary>
    public static SampleColumn OfModes(IEnumerable<string?> modes) => OfText("mode", modes, Use.Modes);

    /// <summary>
    /// Each observation's machine. The sample is then a log: a failure is a repair, and a suspension a machine's last
    /// age.
    /// </summary>
    public static SampleColumn OfMachines(IEnumerable<string> machines) => OfText("machine", machines, Use.Machines);

    private static SampleColumn OfText(string name, IEnumerable<string?> levels, Use role)
    {
        ArgumentNullException.ThrowIfNull(name);
        var factor = Factor.Of(levels);
        return new(new(name, () => factor, () => null), factor.Codes.Length, role);
    }
}
