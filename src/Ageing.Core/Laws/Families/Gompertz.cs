using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>A hazard that grows exponentially, in the parameters of Rasin, Sunoj and Poduval (2023).</summary>
internal sealed class Gompertz()
    : Family("Gompertz", "H = gamma·(exp(alpha·t) − 1)", Parameter.Rate("alpha"), Parameter.Shape("gamma"))
{
    internal override FamilyCard Card =>
        new("increasing", "flexsurv::dgompertz(t, alpha, alpha * gamma)", "gompertz(gamma, scale=1/alpha)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T growth, T gamma) = (p[0] * t, p[1]);
        return Profile.Forward(Log(gamma) + Log(growth) + LogExprel(growth), -LogExprel(-growth));
    }

    internal override double[] Start(double shape) => [1, Exp(-Math.Min(shape, 600)) * (1 + 4 / shape)];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        Softplus<Real>(level.LogCumulativeHazard - Log(p[1])).Value / p[0];
}
