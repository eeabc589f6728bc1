using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>A mixture of an exponential and a gamma law whose weights depend on the rate.</summary>
internal sealed class Lindley()
    : Family("Lindley", "S = (1 + theta·t/(1 + theta))·exp(−theta·t)", Parameter.Rate("theta"))
{
    internal override FamilyCard Card => new("increasing", "VGAM::dlind(t, theta)");

    internal override bool IsClosedUnderScaling => false;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        // H = theta·y + (y − log(1 + y)), with the bracket in a form that does not cancel for small y.
        T theta = p[0];
        T y = theta * t / (1 + theta),
            log = Log1p(y);
        T bracket = T.IfLess(y, 1, log * log * ExpRemainder(log), y - log);
        return Profile.FromHazard(theta * y + bracket, Log(theta * (1 + t) * (y / (1 + y))));
    }

    internal override double[] Start(double shape) => [1];

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        GammaFactor(1 + r) - r * Log(p[0]) + (r > -1 ? Log1p(r / (1 + p[0])) : 0);
}
