namespace Ageing;

/// <summary>A value with confidence bounds. Whatever is undefined or unavailable is NaN.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
public readonly record struct Estimate(double Value, double Lower, double Upper)
{
    internal static Estimate Undefined => Bare(double.NaN);

    internal static Estimate Bare(double value) => new(value, double.NaN, double.NaN);

    /// <summary>Bounds that are symmetric on the log scale.</summary>
    internal static Estimate Around(double value, double logMargin) =>
        value > 0 ? new(value, value * Exp(-logMargin), value * Exp(logMargin)) : Bare(value);

    /// <summary>A probability exp(−x) with its bounds, from those of x: the log(−log) interval.</summary>
    internal Estimate AsSurvival() => new(Exp(-Value), Exp(-Upper), Exp(-Lower));

    /// <summary>A probability 1 − exp(−x) with its bounds, from those of x.</summary>
    internal Estimate AsCdf() => new(-Expm1(-Value), -Expm1(-Lower), -Expm1(-Upper));
}
