using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Results;

namespace Ageing.Laws.Combinators;

/// <summary>
/// A family of which only a share can ever fail. Its parameters are that share, and then the family's.
/// </summary>
internal sealed class LimitedFamily : Family
{
    /// <exception cref="ArgumentException">The family has a share already.</exception>
    public LimitedFamily(Family part)
        : base(
            $"limited({part})",
            $"F = share·F₀, where F₀ has {part.Formula}",
            [new("share", Unit.None, High: 1, IncludesLow: true, IncludesHigh: true), .. part.Parameters]
        ) =>
        Part =
            part.IndexOf("share") < 0
                ? part
                : throw new ArgumentException($"{part} has a parameter 'share' already, so it cannot be limited");

    public Family Part { get; }

    internal override FamilyCard Card => new("");

    internal override bool IsClosedUnderScaling => Part.IsClosedUnderScaling;

    internal override bool HasHiddenLimits => Part.HasHiddenLimits;

    internal override bool MayLoseDigits => Part.MayLoseDigits;

    internal override bool MayBeRedundant => Part.MayBeRedundant || Part.Reduction is not null;

    internal override Spacing Paper => Part.Paper;

    internal override StartingRule StartingRule { get; } = new LimitedStarts();

    internal override Spike? Spike => Part.Spike;

    public override bool Equals(object? obj) => obj is LimitedFamily other && Part.Equals(other.Part);

    public override int GetHashCode() => ~Part.GetHashCode();

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Combine.Limited(Log(p[0]), Part.At(t, p[1..]));

    internal override LifetimeModel Bind(double[] values) =>
        new LimitedModel(Math.Clamp(values[0], double.Epsilon, 1), Part.Bind(values[1..]));

    internal override string? Objection(ReadOnlySpan<double> p) =>
        p[0] > 0 ? Part.Objection(p[1..]) : "the share must be above 0";

    internal override double[] Start(double shape) => [0.5, .. Part.Start(shape)];

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) => Part.Support(p[1..]);

    internal override bool HasParts => true;

    internal override bool IsSpurious(ReadOnlySpan<double> p, Outline outline) => Part.IsSpurious(p[1..], outline);

    internal override double[]? ValuesOf(LifetimeModel model) =>
        model is LimitedModel limited && Part.ValuesOf(limited.Parts[0]) is { } values
            ? [limited.Share, .. values]
            : null;

    internal override string Spell(IReadOnlyList<double> held) =>
        $"limited({(double.IsNaN(held[0]) ? "" : Exact(held[0]) + ", ")}{Part.Spell([.. held.Skip(1)])})";
}
