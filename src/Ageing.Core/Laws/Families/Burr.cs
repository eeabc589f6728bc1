using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>Burr's type XII: the law whose ageing intensity of order −1/k is constant.</summary>
internal sealed class Burr()
    : Family("Burr", "S = (1 + (t/scale)^c)^−k", Parameter.Shape("c"), Parameter.Shape("k"), Parameter.Scale("scale"))
{
    internal override FamilyCard Card =>
        new("decreasing or unimodal", "actuar::dburr(t, k, c, scale = scale)", "burr12(c, k, scale=scale)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T c, T k, T scale) = (p[0], p[1], p[2]);
        return Profile.Logistic(c * LogRatio(t, scale), Log(c), Log(k));
    }

    internal override double[] Start(double shape) => [1.4 * shape, 1, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[2] * Exp(level.LogisticScore(p[1]) / p[0]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        r * Log(p[2]) + GammaFactor(1 + r / p[0]) + GammaFactor(p[1] - r / p[0]) - GammaFactor(p[1]);
}
