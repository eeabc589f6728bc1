using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>Pareto's law moved to start at zero: exponential lifetimes whose rates vary as a gamma law.</summary>
internal sealed class Lomax()
    : Family("Lomax", "S = (1 + t/scale)^−shape", Parameter.Shape("shape"), Parameter.Scale("scale"))
{
    internal override FamilyCard Card =>
        new("decreasing", "actuar::dpareto(t, shape, scale)", "lomax(shape, scale=scale)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Profile.Logistic<T>(LogRatio(t, p[1]), 0, Log(p[0]));

    internal override double[] Start(double shape) => [2 * shape, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[1] * Expm1(level.CumulativeHazard / p[0]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        Catalogue.Burr.LogMoment(r, [1, p[0], p[1]]);
}
