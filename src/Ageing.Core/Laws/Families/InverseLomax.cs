using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The reciprocal of a Lomax lifetime. Its mean is infinite.</summary>
internal sealed class InverseLomax()
    : Family("InverseLomax", "F = (1 + beta/t)^−alpha", Parameter.Shape("alpha"), Parameter.Scale("beta"))
{
    internal override FamilyCard Card =>
        new("decreasing or unimodal", "actuar::dinvpareto(t, alpha, beta)", "burr(1, alpha, scale=beta)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) =>
        Profile.Logistic<T>(LogRatio(p[1], t), 0, Log(p[0])).Mirror();

    internal override double[] Start(double shape) => [2 * shape, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[1] / Expm1(level.CumulativeReversed / p[0]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        Catalogue.Dagum.LogMoment(r, [1, p[0], p[1]]);
}
