using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The reciprocal of a Rayleigh lifetime. Its variance is infinite.</summary>
internal sealed class InverseRayleigh()
    : Family("InverseRayleigh", "R = theta/t²", new Parameter("theta", Unit.TimeSquared))
{
    internal override FamilyCard Card =>
        new("unimodal", "actuar::dinvweibull(t, 2, scale = sqrt(theta))", "invweibull(2, scale=sqrt(theta))");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) =>
        Profile.Reversed<T>(2 * LogRatio(Sqrt(p[0]), t), LogTwo);

    internal override double[] Start(double shape) => [1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) => Sqrt(p[0] / level.CumulativeReversed);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) => r / 2 * Log(p[0]) + GammaFactor(1 - r / 2);
}
