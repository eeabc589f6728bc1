using Ageing.Laws.Parameters;
using Ageing.Numerics.Special;

namespace Ageing.Laws.Families;

/// <summary>The time at which a Brownian motion with drift first reaches a level.</summary>
internal sealed class InverseGaussian()
    : Family(
        "InverseGaussian",
        "f = √(shape/(2π·t³))·exp(−shape·(t − mean)²/(2·mean²·t))",
        Parameter.Scale("mean"),
        Parameter.Scale("shape")
    )
{
    internal override FamilyCard Card =>
        new("unimodal", "statmod::dinvgauss(t, mean, shape)", "invgauss(mean/shape, scale=shape)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        // With k the normal hazard, F = φ(a)·(1/k(−a) + 1/k(b)) and S = φ(a)·(1/k(a) − 1/k(b)). The difference
        // k(b) − k(a) is taken from b − a, which is known exactly, and the small excesses of k over its argument.
        (T mean, T shape) = (p[0], p[1]);
        T root = Sqrt(shape) / Sqrt(t);
        T a = root * (t - mean) / mean,
            b = root * (t + mean) / mean;
        T excessA = Normal.HazardExcess(Abs(a)),
            excessB = Normal.HazardExcess(b);
        T hazardA = Abs(a) + excessA,
            hazardB = b + excessB;
        T combined = T.IfLess(a, 0, hazardA + hazardB, 2 * root + (excessB - excessA));
        return Profile.FromTail(a, Log(root) + Normal.LogDensity(a), Log(root / combined * hazardA * hazardB));
    }

    internal override double[] Start(double shape) => [1, 1 / Expm1(Math.Min(1.4 / (shape * shape), 6))];

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) => r == 1 ? Log(p[0]) : null;
}
