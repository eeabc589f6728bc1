using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The sum of so many exponential lifetimes, for any positive number of them.</summary>
internal sealed class Gamma()
    : Family(
        "Gamma",
        "f = rate^shape·t^(shape − 1)·exp(−rate·t)/Γ(shape)",
        Parameter.Shape("shape"),
        Parameter.Rate("rate")
    )
{
    internal override FamilyCard Card =>
        new("decreasing, constant or increasing", "dgamma(t, shape, rate)", "gamma(shape, scale=1/rate)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T shape, T rate) = (p[0], p[1]);
        T root = Sqrt(shape);
        return Profile.LogGamma(1 / root, root * LogRatio(t, shape / rate), Log(root));
    }

    internal override double[] Start(double shape) => [shape * (0.4 + 0.6 * shape), 1];

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        GammaFactor(p[0] + r) - GammaFactor(p[0]) - r * Log(p[1]);
}
