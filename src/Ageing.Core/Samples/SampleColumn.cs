using Ageing.Samples;

namespace Ageing;

/// <summary>A column that goes with observations in memory, as a file's other columns go with its times.</summary>
public sealed class SampleColumn
{
    private SampleColumn(Column column, int count) => (Column, Count) = (column, count);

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
    public static SampleColumn OfLevels(string name, IEnumerable<string?> levels)
    {
        ArgumentNullException.ThrowIfNull(name);
        var factor = Factor.Of(levels);
        return new(new(name, () => factor, () => null), factor.Codes.Length);
    }
}
