using System.Globalization;

namespace Ageing.Samples;

/// <summary>A column with a value: a number, or the text of a level.</summary>
internal sealed record Condition(string Column, string Text, bool IsQuoted = true)
{
    public Condition(string column, double number)
        : this(column, Exact(number), IsQuoted: false) { }

    /// <summary>NaN if the value is not a number.</summary>
    public double Number { get; init; } =
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    /// <summary>The condition for people: <c>Site = North</c>.</summary>
    public string Label => $"{Clipped(Column)} = {Clipped(Text)}";

    public static string Labels(IEnumerable<Condition> conditions) =>
        string.Join(", ", conditions.Select(one => one.Label));

    public bool Concerns(string column) => Dataset.AreAlike(Column, column);

    /// <summary>Whether another condition on the same column has the same value.</summary>
    public bool Agrees(Condition other) => Text == other.Text || Number == other.Number;

    /// <exception cref="AgeingException">The column is none of those on which a model depends.</exception>
    public void RequireAmong(IReadOnlyList<string> columns)
    {
        if (columns.Any(Concerns))
            return;
        string others = columns.Count == 0
            ? "; fit one that does with 'on'"
            : $", only on {Listed(columns.Select(name => $"'{Clipped(name)}'"))}{Suggestions.For(Column, columns)}";
        throw new AgeingException($"the model does not depend on '{Clipped(Column)}'{others}");
    }

    public override string ToString() => $"{Quoted(Column)} = {(IsQuoted ? Quoted(Text) : Text)}";
}
