using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>Prentice's (1974) form: lognormal at q = 0, Weibull at q = 1 and gamma at q = sigma.</summary>
internal sealed class GeneralizedGamma()
    : Family(
        "GeneralizedGamma",
        "exp(q·(log t − mu)/sigma)/q² is Gamma(1/q², 1)",
        Parameter.Free("mu", Unit.LogTime),
        Parameter.Shape("sigma"),
        Parameter.Free("q")
    )
{
    internal override FamilyCard Card =>
        new(
            "monotone, bathtub or unimodal",
            "flexsurv::dgengamma(t, mu, sigma, q)",
            "gengamma(1/q**2, q/sigma, scale=exp(mu)*(q*q)**(sigma/q))"
        );

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T mu, T sigma, T q) = (p[0], p[1], p[2]);
        return Profile.LogGamma(q, (Log(t) - mu) / sigma, -Log(sigma));
    }

    internal override double[] Start(double shape) => [0, 1 / shape, 1];
}
