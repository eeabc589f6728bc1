using Ageing.Laws.Parameters;
using Ageing.Results;
using Ageing.Samples;

namespace Ageing.Laws.Combinators;

/// <summary>
/// A mixture or a series whose parts are families, and so a family itself. Its parameters are a mixture's shares,
/// less the last, and then each part's with the part's number.
/// </summary>
internal sealed class CombinedFamily : Family
{
    public const int MostFittedParts = 3;

    // A part is a spike if it explains fewer distinct times than this, and is this much narrower than the widest.
    private static readonly (double Times, double Width)[] Spikes = [(2.5, 0.25), (5.5, 0.06), (double.MaxValue, 1e-4)];

    private readonly Combinator _combinator;
    private readonly Family[] _parts;

    /// <exception cref="ArgumentException">Two parameters would have one name.</exception>
    public CombinedFamily(Combinator combinator, params Family[] parts)
        : base(
            $"{Spelling.Of(combinator)}({string.Join<Family>(", ", parts)})",
            FormulaOf(combinator),
            ParametersOf(combinator, parts)
        )
    {
        (_combinator, _parts, Places) = (combinator, parts, new Range[parts.Length]);
        for (int i = 0, at = ShareCount; i < parts.Length; i++)
            Places[i] = at..(at += parts[i].Parameters.Length);
        if (ParameterNames.Distinct().Count() < Parameters.Length)
            throw new ArgumentException($"two parameters of {Name} would have the same name");
    }

    public IReadOnlyList<Family> Parts => _parts;

    /// <summary>Where each part's parameters lie.</summary>
    public Range[] Places { get; }

    public int ShareCount => _combinator == Combinator.Mixture ? _parts.Length - 1 : 0;

    internal override bool HasParts => true;

    internal override FamilyCard Card => new("");

    internal override bool IsClosedUnderScaling => Array.TrueForAll(_parts, part => part.IsClosedUnderScaling);

    internal override bool HasHiddenLimits => Array.Exists(_parts, part => part.HasHiddenLimits);

    internal override bool MayBeRedundant => true;

    internal override Spacing Paper => _parts[0].Paper;

    internal override StartingRule StartingRule { get; } = new PartStarts();

    /// <summary>A mixture or a series that can be fitted with its causes unknown.</summary>
    /// <exception cref="ArgumentException">
    /// The parts are too few or too many, or are themselves made of parts.
    /// </exception>
    public static CombinedFamily ToFit(Combinator combinator, Family[] parts)
    {
        if (parts.Length is < 2 or > MostFittedParts)
            throw new ArgumentException(
                $"a fitted {Spelling.Of(combinator)} has two or three parts, not {parts.Length}"
            );
        if (
            Array.Exists(parts, part =>
                part is CombinedFamily or LimitedFamily { Part: CombinedFamily }
                || (part is LimitedFamily && combinator == Combinator.Mixture)
            )
        )
            throw new ArgumentException("each part must be a single family, or in a series a limited one");
        return new(combinator, parts);
    }

    /// <summary>Whether two parts could change places, with the same values held in both.</summary>
    public bool AreAlike(int one, int other, double[] held) =>
        _parts[one].Equals(_parts[other])
        && held[Places[one]].SequenceEqual(held[Places[other]])
        && held[..ShareCount].All(double.IsNaN);

    /// <summary>The candidate that is left when one part is taken out.</summary>
    public Candidate Without(int part, double[] held)
    {
        int[] kept = [.. Enumerable.Range(0, _parts.Length).Where(i => i != part)];
        Family rest = kept is [var only]
            ? _parts[only]
            : new CombinedFamily(_combinator, [.. kept.Select(i => _parts[i])]);
        return new(
            rest,
            [.. Enumerable.Repeat(double.NaN, Math.Max(ShareCount - 1, 0)), .. kept.SelectMany(i => held[Places[i]])]
        );
    }

    public override bool Equals(object? obj) =>
        obj is CombinedFamily other && _combinator == other._combinator && _parts.SequenceEqual(other._parts);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        var parts = new Profile<T>[_parts.Length];
        for (int i = 0; i < parts.Length; i++)
            parts[i] = _parts[i].At(t, p[Places[i]]);
        return ShareCount > 0 ? Combine.Mixture<T>(Array.ConvertAll(Shares(p), Log), parts) : Combine.Series<T>(parts);
    }

    // A profile or a difference may step just past a share of zero.
    internal override LifetimeModel Bind(double[] values)
    {
        double[] shares = Array.ConvertAll(Shares(Real.From(values)), share => Math.Max(share.Value, double.Epsilon));
        double total = shares.Sum();
        return Combination.Create(
            _combinator,
            PartsAt(values),
            Array.ConvertAll(shares, share => Math.Max(share / total, double.Epsilon))
        );
    }

    internal override string? Objection(ReadOnlySpan<double> p)
    {
        string? objection = Shares(Real.From(p))[^1].Value > 0 ? null : "the shares must add up to less than 1";
        for (int i = 0; i < _parts.Length; i++)
            objection ??= _parts[i].Objection(p[Places[i]]);
        return objection;
    }

    internal override double[] Start(double shape) =>
        [.. Enumerable.Repeat(1.0 / _parts.Length, ShareCount), .. _parts.SelectMany(part => part.Start(shape))];

    internal override bool IsSpurious(ReadOnlySpan<double> p, Outline outline)
    {
        // A threshold within this share of the first failure is climbing the spike that it has there.
        const double OnThreshold = 1e-6;
        double[] values = [.. p];
        if (!values.Index().All(one => Parameters[one.Index].Allows(one.Item)))
            return false;
        LifetimeModel[] laws = PartsAt(values);
        if (Array.Exists(laws, law => law.Support.Start > (1 - OnThreshold) * outline.Ceiling))
            return true;
        double[] widths = Array.ConvertAll(laws, law => Log(law.TimeAmongFailing(0.75) / law.TimeAmongFailing(0.25)));
        double[] ages = outline.Ladder.Value.Times;
        double widest = Math.Min(widths.Max(), Log(ages[^1] / ages[0]));
        return Enumerable.Range(0, laws.Length).Any(part =>
            widths[part] < Spikes[0].Width * widest
            && Explained(laws, Shares(Real.From(values)), part, ages) is var times
            && Array.Exists(Spikes, spike => times < spike.Times && widths[part] < spike.Width * widest)
        );
    }

    // Like parts are ordered by their medians.
    internal override double[]? Reordered(double[] values, double[] held)
    {
        if (!values.Index().All(one => Parameters[one.Index].Allows(one.Item)))
            return null;
        double[] medians = Array.ConvertAll(PartsAt(values), law => law.TimeAmongFailing(0.5));
        int[] order = [.. Enumerable.Range(0, _parts.Length)];
        for (int i = 0; i < order.Length; i++)
        {
            for (int j = i + 1; j < order.Length; j++)
            {
                if (AreAlike(i, j, held) && medians[order[j]] < medians[order[i]])
                    (order[i], order[j]) = (order[j], order[i]);
            }
        }
        Real[] shares = Shares(Real.From(values));
        return order.SequenceEqual(order.Order())
            ? null
            : [.. order.Take(ShareCount).Select(i => shares[i].Value), .. order.SelectMany(i => values[Places[i]])];
    }

    internal override double[]? ValuesOf(LifetimeModel model)
    {
        if (
            model is not Combination { Parts: var laws } whole
            || laws.Length != _parts.Length
            || whole.Shown.Count == 0
            || model is MixtureModel != ShareCount > 0
        )
            return null;
        double[]?[] own = [.. _parts.Zip(laws, (part, law) => part.ValuesOf(law))];
        if (own.Contains(null))
            return null;
        double[] values =
        [
            .. whole.Shown.Take(ShareCount).Select(part => part.Share),
            .. own.SelectMany(some => some!),
        ];
        return Reordered(values, Array.ConvertAll(values, _ => double.NaN)) ?? values;
    }

    internal override string Spell(IReadOnlyList<double> held)
    {
        IEnumerable<string> parts = _parts.Select((part, i) => part.Spell(held.ToArray()[Places[i]]));
        IEnumerable<string> shares = held.Take(ShareCount)
            .Index()
            .Where(one => !double.IsNaN(one.Item))
            .Select(one => $"{Parameters[one.Index].Name}={Exact(one.Item)}");
        return $"{Spelling.Of(_combinator)}({string.Join(", ", parts.Concat(shares))})";
    }

    private static string FormulaOf(Combinator combinator) =>
        combinator == Combinator.Mixture ? "F = Σ shareᵢ·Fᵢ" : "H = Σ Hᵢ";

    private static Parameter[] ParametersOf(Combinator combinator, Family[] parts) =>
        [
            .. Enumerable
                .Range(1, combinator == Combinator.Mixture ? parts.Length - 1 : 0)
                .Select(number => new Parameter($"share{number}", Unit.None, High: 1)),
            .. parts.SelectMany((part, i) => part.Parameters.Select(one => one with { Name = $"{one.Name}{i + 1}" })),
        ];

    // The sum, over the distinct times, of the chance that a failure then was this part's.
    private double Explained(LifetimeModel[] laws, Real[] shares, int part, double[] times) =>
        times.Sum(t =>
        {
            double[] logs =
            [
                .. laws.Select(
                    (law, i) =>
                        ShareCount > 0 ? Log(shares[i].Value) + law.At(t).LogDensity.Value : law.At(t).LogHazard.Value
                ),
            ];
            double chance = Exp(logs[part] - logs.Aggregate(LogSum));
            return double.IsNaN(chance) ? 0 : chance;
        });

    private LifetimeModel[] PartsAt(double[] values) => [.. _parts.Select((part, i) => part.Bind(values[Places[i]]))];

    private T[] Shares<T>(ReadOnlySpan<T> p)
        where T : IReal<T>
    {
        T rest = 1;
        foreach (T share in p[..ShareCount])
            rest -= share;
        return [.. p[..ShareCount], rest];
    }
}
