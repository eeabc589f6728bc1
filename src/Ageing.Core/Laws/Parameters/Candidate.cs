namespace Ageing.Laws.Parameters;

/// <summary>A family to fit, with a value for each parameter that is held and NaN for each that is free.</summary>
internal sealed record Candidate(Family Family, ValueList<double> Held)
{
    public Candidate(Family family)
        : this(family, [.. family.Parameters.Select(_ => double.NaN)]) { }

    /// <exception cref="ArgumentException">A name is unknown, or a value breaks its rule.</exception>
    public static Candidate Of(Family family, IReadOnlyDictionary<string, double>? held)
    {
        var candidate = new Candidate(family);
        foreach ((string name, double value) in held ?? new Dictionary<string, double>())
        {
            int index = Array.FindIndex(family.Parameters, parameter => parameter.Name == name);
            string? objection =
                index < 0 ? $"{family.Signature} has no parameter '{name}'" : family.Objection(index, value);
            candidate = objection is null ? candidate.Holding(index, value) : throw new ArgumentException(objection);
        }
        return candidate.Objection is { } reason ? throw new ArgumentException(reason) : candidate;
    }

    public int FreeCount => Held.Count(double.IsNaN);

    /// <summary>The simpler family that is fitted in this one's place, if the data can identify no more.</summary>
    public Reduction? Reduction => FreeCount == Held.Count ? Family.Reduction : null;

    /// <summary>The names under which estimates are reported.</summary>
    public IEnumerable<string> Estimated =>
        Reduction is { } simpler ? [simpler.Name] : Family.ParameterNames.Where((_, i) => double.IsNaN(Held[i]));

    /// <summary>Why the held values make no law, if they are all held and do not.</summary>
    public string? Objection => FreeCount == 0 ? Family.Objection([.. Held]) : null;

    public Candidate Holding(int index, double value) =>
        this with
        {
            Held = [.. Held.Select((held, i) => i == index ? value : held)],
        };

    public override string ToString() => Family.Spell(Held);
}
