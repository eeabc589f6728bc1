using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>Burr's type III: the law whose reversed ageing intensity of order −1/k is constant.</summary>
internal sealed class Dagum()
    : Family("Dagum", "F = (1 + (scale/t)^c)^−k", Parameter.Shape("c"), Parameter.Shape("k"), Parameter.Scale("scale"))
{
    internal override FamilyCard Card =>
        new(
            "decreasing, unimodal, or falling then unimodal",
            "actuar::dinvburr(t, k, c, scale = scale)",
            "burr(c, k, scale=scale)"
        );

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T c, T k, T scale) = (p[0], p[1], p[2]);
        return Profile.Logistic(c * LogRatio(scale, t), Log(c), Log(k)).Mirror();
    }

    internal override double[] Start(double shape) => [1.4 * shape, 1, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[2] * Exp(-level.Mirror().LogisticScore(p[1]) / p[0]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        Catalogue.Burr.LogMoment(-r, [p[0], p[1], 1 / p[2]]);
}
