namespace Ageing.Results;

/// <summary>What a table can hold: a number, a word, a truth value, or null for what is undefined.</summary>
internal readonly struct Cell
{
    private Cell(object? value) => Value = value;

    public object? Value { get; }

    public static implicit operator Cell(double number) => new(double.IsNaN(number) ? null : number);

    public static implicit operator Cell(string? text) => new(text);

    public static implicit operator Cell(bool truth) => new(truth);

    public static implicit operator Cell(Enum member) => new(Spelling.Of(member));
}
