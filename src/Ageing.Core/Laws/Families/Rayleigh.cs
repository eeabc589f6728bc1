using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The Weibull law with shape 2.</summary>
internal sealed class Rayleigh() : Family("Rayleigh", "H = t²/(2·sigma²)", Parameter.Scale("sigma"))
{
    internal override FamilyCard Card => new("increasing", "dweibull(t, 2, sigma * sqrt(2))", "rayleigh(scale=sigma)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) =>
        Profile.Forward<T>(2 * LogRatio(t, p[0]) - LogTwo, LogTwo);

    internal override double[] Start(double shape) => [1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) => p[0] * Sqrt(2 * level.CumulativeHazard);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        r * (Log(p[0]) + LogTwo / 2) + GammaFactor(1 + r / 2);
}
