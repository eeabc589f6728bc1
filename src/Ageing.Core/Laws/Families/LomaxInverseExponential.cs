using Ageing.Laws.Parameters;
using Ageing.Numerics.Special;

namespace Ageing.Laws.Families;

/// <summary>Pandey, Singh and Saha (2024): the later of a Lomax and an inverse exponential life.</summary>
internal sealed class LomaxInverseExponential()
    : Family("LomaxInverseExponential", "F = t·exp(−theta/t)/(t + theta)", Parameter.Scale("theta"))
{
    internal override FamilyCard Card => new("unimodal");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        T u = p[0] / t;
        return Profile.FromHazard(u + Log1p(u), Log(u + u / (1 + u))).Mirror();
    }

    internal override double[] Start(double shape) => [1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[0] / LambertW.AboveOne(level.CumulativeReversed);
}
