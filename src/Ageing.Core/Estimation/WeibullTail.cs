using Ageing.Laws;

namespace Ageing.Estimation;

/// <summary>The closed form of a Weibull law's mean residual life.</summary>
internal static class WeibullTail
{
    /// <summary>
    /// The mean residual life over t, at the time when log H has this value: Γ(1/shape, H)·eᴴ/(shape·H^(1/shape)).
    /// </summary>
    public static double ResidualShare(double shape, double logHazard) =>
        Exp(-Catalogue.Gamma.At<Real>(Exp(logHazard), [1 / shape, 1]).LogHazard.Value) / shape;
}
