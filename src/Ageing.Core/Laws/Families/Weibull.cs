using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The law whose ageing intensity is constant: it equals the shape.</summary>
internal sealed class Weibull()
    : Family("Weibull", "H = (t/scale)^shape", Parameter.Shape("shape"), Parameter.Scale("scale"))
{
    internal override FamilyCard Card =>
        new("decreasing, constant or increasing", "dweibull(t, shape, scale)", "weibull_min(shape, scale=scale)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T shape, T scale) = (p[0], p[1]);
        return Profile.Forward(shape * LogRatio(t, scale), Log(shape));
    }

    internal override double[] Start(double shape) => [shape, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[1] * Exp(level.LogCumulativeHazard / p[0]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) => r * Log(p[1]) + GammaFactor(1 + r / p[0]);
}
