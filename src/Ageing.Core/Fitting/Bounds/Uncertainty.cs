using Ageing.Numerics.Special;

namespace Ageing.Fitting.Bounds;

/// <summary>A parameter's standard error and confidence bounds.</summary>
internal readonly record struct Spread(double Error, double Lower, double Upper)
{
    public static Spread None => new(double.NaN, double.NaN, double.NaN);
}

/// <summary>Confidence bounds on a fit's parameters, and on anything computed from them.</summary>
internal abstract class Uncertainty
{
    /// <summary>Values that fit better than the estimate, if the bounds found so far have come upon any.</summary>
    public virtual double[]? Higher => null;

    public abstract Spread OfParameter(int index);

    /// <summary>Bounds on a function of the parameters, which should be on a scale with no ends.</summary>
    public abstract (double Lower, double Upper) Of(Func<double[], double> quantity);

    /// <summary>The same kind of bounds, each of which alone has this level.</summary>
    public abstract Uncertainty OneSided(double level);

    /// <summary>The standard error of such a function.</summary>
    public abstract double ErrorOf(Func<double[], double> quantity);

    /// <summary>The two-sided p-value for a coefficient's being zero.</summary>
    public virtual double AgainstZero(int index, double estimate) =>
        TwoSided(estimate / ErrorOf(values => values[index]));

    protected static double TwoSided(double score) => 2 * Normal.Cdf(-Abs(score));
}
