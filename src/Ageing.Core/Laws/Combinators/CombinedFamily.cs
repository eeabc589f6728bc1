using Ageing.Laws.Parameters;

namespace Ageing.Laws.Combinators;

/// <summary>
/// A mixture or a system whose parts are families, and so a family itself. Its parameters are a mixture's shares,
/// less the last, and then each part's with the part's number.
/// </summary>
internal sealed class CombinedFamily : Family
{
    // The parts start this far apart in time. Like parts that started equal would stay so.
    private const double Stagger = 3;

    private readonly Combinator _combinator;
    private readonly Family[] _parts;
    private readonly Range[] _places;

    /// <exception cref="ArgumentException">The combinator is not mixture, series or parallel.</exception>
    public CombinedFamily(Combinator combinator, params Family[] parts)
        : base($"{Spelling.Of(combinator)}({string.Join<Family>(", ", parts)})", "", ParametersOf(combinator, parts))
    {
        (_combinator, _parts, _places) = (combinator, parts, new Range[parts.Length]);
        for (int i = 0, at = ShareCount; i < parts.Length; i++)
            _places[i] = at..(at += parts[i].Parameters.Length);
    }

    internal override FamilyCard Card => new("");
    internal override bool IsClosedUnderScaling => Array.TrueForAll(_parts, part => part.IsClosedUnderScaling);
    internal override bool HasHiddenLimits => Array.Exists(_parts, part => part.HasHiddenLimits);
    internal override bool MayBeRedundant => true;

    internal override StartingRule StartingRule =>
        _parts.Select(part => part.StartingRule).OfType<GridStarts>().MinBy(grid => grid.Budget) ?? base.StartingRule;

    private int ShareCount => _combinator == Combinator.Mixture ? _parts.Length - 1 : 0;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        var parts = new Profile<T>[_parts.Length];
        for (int i = 0; i < parts.Length; i++)
            parts[i] = _parts[i].At(t, p[_places[i]]);
        return _combinator switch
        {
            Combinator.Mixture => Combine.Mixture<T>(Array.ConvertAll(Shares(p), Log), parts),
            Combinator.Series => Combine.Series<T>(parts),
            _ => Combine.Parallel<T>(parts),
        };
    }

    internal override LifetimeModel Bind(double[] values) =>
        Combination.Create(
            _combinator,
            [.. _parts.Select((part, i) => part.Bind(values[_places[i]]))],
            Array.ConvertAll(Shares(Real.From(values)), share => share.Value)
        );

    internal override string? Objection(ReadOnlySpan<double> p)
    {
        string? objection = Shares(Real.From(p))[^1].Value > 0 ? null : "the shares must add up to less than 1";
        for (int i = 0; i < _parts.Length; i++)
            objection ??= _parts[i].Objection(p[_places[i]]);
        return objection;
    }

    internal override double[] Start(double shape) =>
        [
            .. Enumerable.Repeat(1.0 / _parts.Length, ShareCount),
            .. _parts.SelectMany(
                (part, i) =>
                    part.Parameters.Zip(part.Start(shape), (one, value) => one.Rescale(value, Math.Pow(Stagger, i)))
            ),
        ];

    private static Parameter[] ParametersOf(Combinator combinator, Family[] parts)
    {
        int shares = combinator switch
        {
            Combinator.Mixture => parts.Length - 1,
            Combinator.Series or Combinator.Parallel => 0,
            _ => throw new ArgumentException($"{Spelling.Of(combinator)} cannot be fitted"),
        };
        return
        [
            .. Enumerable.Range(1, shares).Select(number => new Parameter($"share{number}", Unit.None, High: 1)),
            .. parts.SelectMany((part, i) => part.Parameters.Select(one => one with { Name = $"{one.Name}{i + 1}" })),
        ];
    }

    private T[] Shares<T>(ReadOnlySpan<T> p)
        where T : IReal<T>
    {
        T rest = 1;
        foreach (T share in p[..ShareCount])
            rest -= share;
        return [.. p[..ShareCount], rest];
    }
}
