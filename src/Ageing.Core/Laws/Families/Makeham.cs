using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>Gompertz's wear-out plus a constant rate of accidents.</summary>
internal sealed class Makeham()
    : Family(
        "Makeham",
        "H = lambda·t + (beta/alpha)·(exp(alpha·t) − 1)",
        Parameter.Rate("alpha"),
        Parameter.Rate("beta").OrZero(),
        Parameter.Rate("lambda").OrZero()
    )
{
    internal override FamilyCard Card => new("increasing or constant", "eha::dmakeham(t, c(beta, lambda), 1 / alpha)");

    internal override string? Objection(ReadOnlySpan<double> p) =>
        p[1] + p[2] > 0 ? null : "the parameters 'beta' and 'lambda' of Makeham must not both be 0";

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        // The exponential is taken out of both sums, so that it cannot overflow.
        (T growth, T beta, T lambda) = (p[0] * t, p[1], p[2]);
        T logWear = LogExprel(growth);
        T logMeanRate = Log(beta + lambda * Exp(-logWear));
        T logIntensity = Log(beta + lambda * Exp(-growth)) - logMeanRate - LogExprel(-growth);
        return Profile.Forward(
            Log(t) + T.IfLess(0, beta, logWear + logMeanRate, Log(lambda)),
            T.IfLess(0, beta, logIntensity, 0)
        );
    }

    internal override double[] Start(double shape) => [1, Exp(-Math.Min(shape, 600)), 0.3 / (shape * shape * shape)];
}
