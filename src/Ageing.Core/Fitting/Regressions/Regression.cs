using Ageing.Laws.Parameters;

namespace Ageing;

/// <summary>How a law depends on a sample's columns. The family that is fitted is the law at all terms zero.</summary>
public sealed record Regression
{
    private Regression(ValueList<Predictor> terms) => Terms = terms;

    /// <summary>What the terms do. By default they stretch or shrink the life.</summary>
    public Effect Effect { get; init; }

    internal ValueList<Predictor> Terms { get; }

    internal ValueList<Variation> Variations { get; private init; } = [];

    /// <summary>The terms of each sum: the effect's, and then each varying parameter's.</summary>
    internal IEnumerable<ValueList<Predictor>> Sums => Variations.Select(one => one.Terms).Prepend(Terms);

    /// <summary>A regression on these terms.</summary>
    public static Regression On(params IEnumerable<Predictor> terms) => new([.. terms]);

    /// <summary>Lets a parameter move with some terms too: on the log scale if it is positive.</summary>
    /// <exception cref="ArgumentException">It varies already, or there are no terms.</exception>
    public Regression Vary(string parameter, params IEnumerable<Predictor> terms)
    {
        var added = new Variation(parameter, [.. terms]);
        if (added.Terms.Count == 0 || Variations.Any(one => one.Parameter == parameter))
            throw new ArgumentException($"give the parameter '{parameter}' one list of terms to vary on");
        return this with { Variations = [.. Variations, added] };
    }

    /// <summary>The clauses as a script spells them.</summary>
    public override string ToString() =>
        Phrase([
            Terms.Count > 0 ? "on " + string.Join(", ", Terms) : null,
            Effect == Effect.Accelerated ? null : "proportional " + Spelling.Of(Effect),
            .. Variations.Select(one => $"vary {one.Parameter} on {string.Join(", ", one.Terms)}"),
        ]);

    internal static Regression On(IEnumerable<Predictor> terms, Effect effect) => On(terms) with { Effect = effect };

    /// <summary>The index in a family of each parameter that varies; −1 for one that it lacks.</summary>
    internal int[] VariedIn(Family family) => [.. Variations.Select(one => family.IndexOf(one.Parameter))];

    /// <summary>Why this candidate cannot be fitted so; null if it can.</summary>
    internal string? Objection(Candidate candidate)
    {
        if (!Sums.Any(terms => terms.Count > 0))
            return "a regression needs at least one term";
        Family family = candidate.Family;
        int[] varied = VariedIn(family);
        foreach ((Variation variation, int index) in Variations.Zip(varied))
        {
            string name = variation.Parameter;
            if (index < 0)
                return $"{family.Signature} has no parameter '{name}' to "
                    + $"vary{Suggestions.For(name, family.ParameterNames)}";
            if (!double.IsNaN(candidate.Held[index]) || varied.Count(other => other == index) > 1)
                return $"the parameter '{name}' of {family} is held or varies already, so it cannot vary";
            if (candidate.Reduction is not null)
                return $"{family} has only one identifiable quantity; hold its other parameter to let '{name}' vary";
        }
        return null;
    }

    internal sealed record Variation(string Parameter, ValueList<Predictor> Terms);
}
