namespace Ageing;

/// <summary>
/// The law of a lifetime. Immutable and thread-safe. A value that is undefined or cannot be computed is NaN, and one
/// that diverges is infinite. Two models are equal when a script would spell them alike, with the same definitions.
/// </summary>
public abstract partial class LifetimeModel
{
    private protected LifetimeModel() { }

    /// <summary>The mean lifetime.</summary>
    public double Mean => Evaluate(Scalar.Mean);

    /// <summary>The density f.</summary>
    public double Density(double t) => Evaluate(TimeFunction.Density, t);

    /// <summary>The probability F of failure by <paramref name="t"/>.</summary>
    public double Cdf(double t) => Evaluate(TimeFunction.Cdf, t);

    /// <summary>The probability S of surviving <paramref name="t"/>.</summary>
    public double Survival(double t) => Evaluate(TimeFunction.Survival, t);

    /// <summary>The hazard f/S, which stays accurate after S underflows.</summary>
    public double Hazard(double t) => Evaluate(TimeFunction.Hazard, t);

    /// <summary>The ageing intensity t·h/H: above 1 a unit wears out, and below 1 it improves with age.</summary>
    public double AgeingIntensity(double t) => Evaluate(TimeFunction.AgeingIntensity, t);

    /// <summary>The expected remaining life of a unit that has survived <paramref name="t"/>.</summary>
    public double MeanResidualLife(double t) => Evaluate(TimeFunction.MeanResidualLife, t);

    /// <summary>The time by which this share has failed: 0.1 gives the B10 life.</summary>
    public double Quantile(double probability) => Evaluate(Scalar.Quantile(probability));

    /// <summary>Any function of time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative or not finite.</exception>
    public double Evaluate(TimeFunction function, double t)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (!(t >= 0 && double.IsFinite(t)))
            throw new ArgumentOutOfRangeException(nameof(t), t, "A time must be finite and not negative.");
        return function.Of(this, t);
    }

    /// <summary>Any property that is a single number.</summary>
    public double Evaluate(Scalar scalar)
    {
        ArgumentNullException.ThrowIfNull(scalar);
        return scalar.Of(this);
    }

    /// <summary>The model as a script spells it.</summary>
    public abstract override string ToString();

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is LifetimeModel other && ToString() == other.ToString() && Families.SequenceEqual(other.Families);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);
}
