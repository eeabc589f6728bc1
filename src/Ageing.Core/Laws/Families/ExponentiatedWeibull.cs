using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>A power of the Weibull cdf, which can take each of the common hazard shapes.</summary>
internal sealed class ExponentiatedWeibull()
    : Family(
        "ExponentiatedWeibull",
        "F = (1 − exp(−(t/scale)^shape))^power",
        Parameter.Shape("shape"),
        Parameter.Scale("scale"),
        Parameter.Shape("power")
    )
{
    internal override FamilyCard Card =>
        new("monotone, bathtub or unimodal", InSciPy: "exponweib(power, shape, scale=scale)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Catalogue.Weibull.At(t, p).RaiseCdf(Log(p[2]));

    internal override double[] Start(double shape) => [shape, 1, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        Catalogue.Weibull.Quantile(level.RaiseCdf(1 / p[2]), p);
}
