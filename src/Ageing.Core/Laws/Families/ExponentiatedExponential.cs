using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The largest of so many exponential lifetimes, for any positive number of them.</summary>
internal sealed class ExponentiatedExponential()
    : Family(
        "ExponentiatedExponential",
        "F = (1 − exp(−rate·t))^shape",
        Parameter.Shape("shape"),
        Parameter.Rate("rate")
    )
{
    internal override FamilyCard Card =>
        new("decreasing, constant or increasing", InSciPy: "exponweib(shape, 1, scale=1/rate)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) =>
        Profile.Forward<T>(Log(p[1] * t), 0).RaiseCdf(Log(p[0]));

    internal override double[] Start(double shape) => [shape < 1 ? shape : Exp(Math.Min(shape - 1, 600)), 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        level.RaiseCdf(1 / p[0]).CumulativeHazard / p[1];
}
