using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The reciprocal of an exponential lifetime. Its mean is infinite.</summary>
internal sealed class InverseExponential() : Family("InverseExponential", "R = theta/t", Parameter.Scale("theta"))
{
    internal override FamilyCard Card =>
        new("unimodal", "actuar::dinvexp(t, scale = theta)", "invweibull(1, scale=theta)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Profile.Reversed<T>(LogRatio(p[0], t), 0);

    internal override double[] Start(double shape) => [1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) => p[0] / level.CumulativeReversed;

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) => r * Log(p[0]) + GammaFactor(1 - r);
}
