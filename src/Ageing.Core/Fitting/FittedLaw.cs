using Ageing.Fitting.Bounds;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Fitting;

/// <summary>The law that some parameters stand for, at their estimate and wherever their bounds reach.</summary>
/// <param name="values">The estimate; empty if there is none.</param>
/// <param name="uncertainty">Its bounds; null if it has none.</param>
internal abstract class FittedLaw(double[] values, Uncertainty? uncertainty)
{
    public double[] Values => values;

    public Uncertainty? Uncertainty { get; private set; } = uncertainty;

    /// <summary>Null if there is no estimate, or if some conditions have yet to be given.</summary>
    public LifetimeModel? Model => field ??= values.Length > 0 && Lacking.Count == 0 ? Bind(values) : null;

    /// <summary>The columns on which the law depends.</summary>
    public virtual IReadOnlyList<string> Columns => [];

    /// <summary>Those that have not been given a value.</summary>
    public virtual IReadOnlyList<string> Lacking => [];

    /// <summary>What there is to say of the conditions that have been given.</summary>
    public virtual IEnumerable<Note> Caveats => [];

    public abstract LifetimeModel Bind(double[] parameters);

    /// <summary>The law at a value of one of its columns.</summary>
    /// <exception cref="AgeingException">The column cannot take that value.</exception>
    public virtual FittedLaw Given(Condition condition) => this;

    /// <summary>The same law, with bounds that each alone have this level.</summary>
    /// <exception cref="ArgumentException">The level is not between 50% and 100%.</exception>
    public FittedLaw OneSided(double level)
    {
        var copy = (FittedLaw)MemberwiseClone();
        copy.Uncertainty = Uncertainty?.OneSided(Confidence.CheckedOneSided(level));
        return copy;
    }

    public Estimate Evaluate(TimeFunction function, double t)
    {
        if (!function.IsProbability)
            return Bounded(model => model.Evaluate(function, t), positive: true);

        // One interval on log H serves both, so that the bounds on F and on S agree.
        Estimate hazard = Evaluate(TimeFunction.CumulativeHazard, t);
        Estimate bounds = function.Kind == FunctionKind.Cdf ? hazard.AsCdf() : hazard.AsSurvival();
        return bounds with { Value = Model?.Evaluate(function, t) ?? double.NaN };
    }

    public Estimate Evaluate(Scalar scalar)
    {
        if (scalar.Kind is not (ScalarKind.Lorenz or ScalarKind.Bonferroni or ScalarKind.Bowley))
            return Bounded(scalar.Of, scalar.IsPositive);

        // These lie between two ends, so their bounds are symmetric in the odds.
        double low = scalar.Kind == ScalarKind.Bowley ? -1 : 0;
        double high = scalar.Kind == ScalarKind.Lorenz ? scalar.Arguments[0] : 1;
        Estimate odds = Bounded(model => Odds(scalar.Of(model)), positive: true);
        return new(Model?.Evaluate(scalar) ?? double.NaN, FromOdds(odds.Lower), FromOdds(odds.Upper));

        double Odds(double value) => (value - low) / (high - value);

        double FromOdds(double value) => high - (high - low) / (1 + value);
    }

    /// <exception cref="AgeingException">Some conditions have yet to be given.</exception>
    public void RequireConditions()
    {
        if (Lacking.Count == 0)
            return;
        string given = string.Join(", ", Lacking.Select(column => Quoted(Clipped(column)) + " = …"));
        throw new AgeingException(
            $"the model depends on {Listed(Lacking.Select(column => $"'{Clipped(column)}'"))}; add given {given}, "
                + $"or {new Grouping([.. Lacking])} for each level that was tested"
        );
    }

    /// <summary>Any quantity of the law, with bounds that are symmetric in its log if it is positive.</summary>
    public Estimate Bounded(Func<LifetimeModel, double> quantity, bool positive)
    {
        RequireConditions();
        double value = Model is null ? double.NaN : quantity(Model);
        if (Uncertainty is null || (double.IsNaN(value) && Model is not null))
            return Estimate.Bare(value);
        (double lower, double upper) = Uncertainty.Of(parameters =>
            quantity(Bind(parameters)) is var x && positive ? Log(x) : x
        );
        return positive ? new(value, Exp(lower), Exp(upper)) : new(value, lower, upper);
    }
}

/// <summary>A member of one family.</summary>
internal sealed class FamilyLaw(Family family, double[] values, Uncertainty? uncertainty)
    : FittedLaw(values, uncertainty)
{
    public override LifetimeModel Bind(double[] parameters) => family.Bind(parameters);
}
