using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Special;
using Ageing.Results;

namespace Ageing;

/// <summary>A parametric family of lifetime laws. Immutable and thread-safe.</summary>
public abstract class Family
{
    private protected Family(string name, string formula, params Parameter[] parameters) =>
        (Name, Formula, Parameters) = (name, formula, parameters);

    /// <summary>The canonical name, as a script spells it.</summary>
    public string Name { get; }

    /// <summary>The definition, with H = −log S and R = −log F.</summary>
    public string Formula { get; }

    /// <summary>The parameters' names, in order.</summary>
    public IReadOnlyList<string> ParameterNames => Array.ConvertAll(Parameters, parameter => parameter.Name);

    internal Parameter[] Parameters { get; }
    internal virtual string? Alias => null;
    internal abstract FamilyCard Card { get; }

    /// <summary>Whether a change of the unit of time leads to another member of the family.</summary>
    internal virtual bool IsClosedUnderScaling => true;

    /// <summary>Whether values within the parameters' own ranges may still make no law.</summary>
    internal virtual bool HasHiddenLimits => false;

    /// <summary>Whether nothing is known to keep two sets of values from giving one law.</summary>
    internal virtual bool MayBeRedundant => false;

    /// <summary>Whether the formula is a user's, and so may cancel or overflow on doubles.</summary>
    internal virtual bool MayLoseDigits => false;

    /// <summary>The terms in a user's formula; otherwise 1.</summary>
    internal virtual long Size => 1;

    /// <summary>The parameters that are an age at which the density may jump.</summary>
    internal virtual IReadOnlyList<int> Switches => [];

    /// <summary>Whether the density may jump at an age that is no parameter, but moves with them.</summary>
    internal virtual bool HasHiddenJumps => false;

    /// <summary>Whether some parameter, and nothing says which, may set an end of the support.</summary>
    internal virtual bool HasMovingEnds => false;

    /// <summary>The probability paper on which its members are straight lines, or else the Weibull's.</summary>
    internal virtual Spacing Paper => Spacing.WeibullPaper;

    internal virtual StartingRule StartingRule => PlacedStarts.Rule;

    /// <summary>Set where the likelihood of exact failures grows without bound.</summary>
    internal virtual Spike? Spike => null;

    /// <summary>Set where data can identify only one quantity: the family that has just that, and its name.</summary>
    internal virtual Reduction? Reduction => null;

    /// <summary>The member with these parameter values.</summary>
    /// <exception cref="ArgumentException">A value is missing, or breaks its rule.</exception>
    public LifetimeModel Create(params double[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Length != Parameters.Length)
            throw new ArgumentException(
                $"{Signature} takes {Counted(Parameters.Length, "value")}, not {values.Length}"
            );
        for (int i = 0; i < values.Length; i++)
        {
            if (Objection(i, values[i]) is { } objection)
                throw new ArgumentException(objection);
        }
        return Objection(values) is { } reason ? throw new ArgumentException(reason) : Bind([.. values]);
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal string Signature => $"{Name}({string.Join(", ", ParameterNames)})";

    /// <summary>The place of a parameter, by its name in this case or else in any; −1 if there is none.</summary>
    internal int IndexOf(string name) =>
        Array.FindIndex(Parameters, parameter => parameter.Name == name) is >= 0 and var exact
            ? exact
            : Array.FindIndex(Parameters, parameter => parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    internal string? Objection(int index, double value) =>
        Parameters[index].Allows(value)
            ? null
            : $"the parameter '{Parameters[index].Name}' of {Name} "
                + $"must be {Parameters[index].Rule}, not {Exact(value)}";

    /// <summary>Why values that each keep their own rule still make no law; null if they make one.</summary>
    internal virtual string? Objection(ReadOnlySpan<double> p) => null;

    /// <summary>Whether a quick look, closest among some data, is enough to see that values make a law.</summary>
    internal virtual bool IsPlainlyValid(double[] values, Outline outline) => false;

    /// <summary>Whether each evaluation needs an integral or a root.</summary>
    internal virtual bool IsSlow(bool densitiesOnly) => false;

    /// <summary>The member with values that are known to be valid.</summary>
    internal virtual LifetimeModel Bind(double[] values) => new FamilyModel(this, values);

    /// <summary>The law at a time t > 0. Every value, derivative and fit comes from this one formula.</summary>
    internal abstract Profile<T> At<T>(T t, ReadOnlySpan<T> p)
        where T : IReal<T>;

    /// <summary>
    /// Parameters, in any unit of time, of a member about as spread out as a Weibull with this shape.
    /// </summary>
    internal abstract double[] Start(double shape);

    /// <summary>The quantile, where it has a closed form.</summary>
    internal virtual double? Quantile(Level level, ReadOnlySpan<double> p) => null;

    /// <summary>log E Xʳ, where it has a closed form.</summary>
    internal virtual double? LogMoment(double r, ReadOnlySpan<double> p) => null;

    internal virtual (double Start, double End) Support(ReadOnlySpan<double> p) => (0, double.PositiveInfinity);

    /// <summary>Whether it is made of other families. Only then can values be spurious, or out of order.</summary>
    internal virtual bool HasParts => false;

    /// <summary>Whether these values fit only by putting a narrow part on a few of the failures.</summary>
    internal virtual bool IsSpurious(ReadOnlySpan<double> p, Outline outline) => false;

    /// <summary>The same law with its like parts in their proper order; null if they are so already.</summary>
    internal virtual double[]? Reordered(double[] values, double[] held) => null;

    /// <summary>The values that give a model; null if it is not known to be a member.</summary>
    internal virtual double[]? ValuesOf(LifetimeModel model) =>
        model is FamilyModel member && member.Family.Equals(this) ? member.Values : null;

    /// <summary>The family as a fit names it, with the values that are held; NaN stands for a free one.</summary>
    internal virtual string Spell(IReadOnlyList<double> held)
    {
        string[] given =
        [
            .. Parameters
                .Zip(held)
                .Where(pair => !double.IsNaN(pair.Second))
                .Select(pair => $"{pair.First.Name}={Exact(pair.Second)}"),
        ];
        return given.Length == 0 ? Name : $"{Name}({string.Join(", ", given)})";
    }

    /// <summary>The same law moved to start at zero, where it starts later.</summary>
    internal virtual LifetimeModel? Unshifted(ReadOnlySpan<double> p) => null;

    /// <summary>The vertical axis of the family's probability paper: a function of F alone.</summary>
    internal virtual T Ordinate<T>(T t, ReadOnlySpan<T> p)
        where T : IReal<T>
    {
        Profile<T> profile = At(t, p);
        return profile.IsReversed ? -profile.LogCumulativeReversed : profile.LogCumulativeHazard;
    }

    /// <summary>Where a share failed lies on that axis.</summary>
    internal virtual double Ordinate(Level level) =>
        At<Real>(1, Real.From(Start(1))).IsReversed ? -level.LogCumulativeReversed : level.LogCumulativeHazard;

    /// <summary>log Γ(x) as a factor of a moment, which diverges once x is no longer positive.</summary>
    private protected static double GammaFactor(double x) =>
        x > 0 ? GammaFunction.LogGamma(x) : double.PositiveInfinity;
}
