namespace Ageing.Fitting.Bounds;

/// <summary>A parameter's standard error and confidence bounds.</summary>
internal readonly record struct Spread(double Error, double Lower, double Upper)
{
    public static Spread None => new(double.NaN, double.NaN, double.NaN);
}

/// <summary>Confidence bounds on a fit's parameters, and on anything computed from them.</summary>
internal abstract class Uncertainty
{
    public abstract Spread OfParameter(int index);

    /// <summary>Bounds on a function of the parameters, which should be on a scale with no ends.</summary>
    public abstract (double Lower, double Upper) Of(Func<double[], double> quantity);
}
