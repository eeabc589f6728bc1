using Ageing.Laws.Parameters;
using Ageing.Results;

namespace Ageing.Laws.Families;

/// <summary>Fréchet's law, whose reversed ageing intensity is constant.</summary>
internal sealed class InverseWeibull()
    : Family("InverseWeibull", "R = (scale/t)^shape", Parameter.Shape("shape"), Parameter.Scale("scale"))
{
    internal override string Alias => "Frechet";

    internal override FamilyCard Card =>
        new("unimodal", "actuar::dinvweibull(t, shape, scale = scale)", "invweibull(shape, scale=scale)");

    internal override Spacing Paper => Spacing.FrechetPaper;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T shape, T scale) = (p[0], p[1]);
        return Profile.Reversed(shape * LogRatio(scale, t), Log(shape));
    }

    internal override double[] Start(double shape) => [shape, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[1] * Exp(-level.LogCumulativeReversed / p[0]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) => r * Log(p[1]) + GammaFactor(1 - r / p[0]);
}
