using System.Runtime.CompilerServices;
using Ageing.Numerics.Ordering;

namespace Ageing.Samples;

/// <summary>A column as categories.</summary>
/// <param name="Levels">Each distinct text, as the file has it, in the order of its first row.</param>
/// <param name="Codes">Each row's level; <see cref="Missing"/> where it has none.</param>
internal sealed record Factor(IReadOnlyList<string> Levels, int[] Codes)
{
    public const int Missing = -1;

    /// <summary>From each row's text, which is null where it is missing.</summary>
    public static Factor Of(IEnumerable<string?> cells)
    {
        var levels = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        int[] codes = [.. cells.Select(cell => cell is null ? Missing : Code(cell))];
        return new([.. levels.Keys], codes);

        int Code(string level) => levels.TryAdd(level, levels.Count) ? levels.Count - 1 : levels[level];
    }
}

/// <summary>One column of a dataset. It is given a type only when somebody asks for it.</summary>
internal sealed class Column(string name, Func<Factor> readFactor, Func<double[]?> readNumbers)
{
    private readonly Lazy<Factor> _factor = new(readFactor);
    private readonly Lazy<double[]?> _numbers = new(readNumbers);

    private StrongBox<(double, double)>? _range;

    public string Name => name;

    public Factor Factor => _factor.Value;

    /// <summary>Each row's number, or NaN where it has none; null if the column holds text.</summary>
    public double[]? Numbers => _numbers.Value;

    /// <summary>Whether a level's text would pass for a number, were it not for the other levels.</summary>
    public Func<string, bool> IsNumber { private get; init; } = _ => false;

    /// <summary>
    /// Whether most rows of a column of text hold numbers, so that the others are likely to be mistakes.
    /// </summary>
    public bool IsMostlyNumbers
    {
        get
        {
            bool[] numeric = [.. Factor.Levels.Select(IsNumber)];
            return Factor.Codes.Where(code => code != Factor.Missing).Sum(code => numeric[code] ? 1 : -1) > 0;
        }
    }

    /// <summary>The first row of a column of text that holds no number, and what it holds.</summary>
    public (int Row, string Text) FirstText
    {
        get
        {
            int code = Factor.Levels.Index().FirstOrDefault(level => !IsNumber(level.Item)).Index;
            return (Array.IndexOf(Factor.Codes, code), Factor.Levels[code]);
        }
    }

    /// <summary>The least and the greatest of a column of numbers; NaN if a row has none.</summary>
    public (double Least, double Most) Range => (_range ??= new(Extremes.Of(Numbers!))).Value;

    /// <summary>The rows that have no value.</summary>
    public int[] Gaps()
    {
        if (Numbers is not { } numbers)
            return [.. Enumerable.Range(0, Factor.Codes.Length).Where(row => Factor.Codes[row] == Factor.Missing)];
        return !double.IsNaN(Range.Least)
            ? []
            : [.. Enumerable.Range(0, numbers.Length).Where(row => double.IsNaN(numbers[row]))];
    }

    public static Column OfNumbers(string name, Func<double[]> read) =>
        new(name, () => Factor.Of(read().Select(value => double.IsNaN(value) ? null : Exact(value))), read);
}
