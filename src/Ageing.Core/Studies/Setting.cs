using Ageing.Samples;

namespace Ageing.Studies;

/// <summary>Which of the laws that a fitted model holds a statement is to read.</summary>
/// <param name="Given">Conditions, or the levels of one group.</param>
/// <param name="Per">The columns for each of whose levels it is read.</param>
internal sealed record Setting(ValueList<Condition> Given, Grouping? Per)
{
    public static Setting None { get; } = new([], null);

    /// <summary>The modes of failure that are designed out.</summary>
    public ValueList<string> Without { get; init; } = [];

    public override string ToString() =>
        Phrase(
            Per?.ToString(),
            Given.Count == 0 ? null : "given " + string.Join(", ", Given),
            Without.Count == 0 ? null : "without " + string.Join(", ", Without.Select(Quoted))
        );

    /// <summary>A fit under the conditions, and without the modes.</summary>
    public Fit Apply(Fit fit) =>
        this == None ? fit : Without.Aggregate(fit.Under(Given), (system, mode) => system.Without(mode));
}
