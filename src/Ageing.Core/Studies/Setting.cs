using Ageing.Samples;

namespace Ageing.Studies;

/// <summary>Which of the laws that a fitted model holds a statement is to read.</summary>
/// <param name="Given">Conditions, or the levels of one group.</param>
/// <param name="Per">The columns for each of whose levels it is read.</param>
internal sealed record Setting(ValueList<Condition> Given, Grouping? Per)
{
    public static Setting None { get; } = new([], null);

    public override string ToString() =>
        Phrase(Per?.ToString(), Given.Count == 0 ? null : "given " + string.Join(", ", Given));
}
