using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The reciprocal of an exponentiated exponential lifetime.</summary>
internal sealed class GeneralizedInverseExponential()
    : Family(
        "GeneralizedInverseExponential",
        "S = (1 − exp(−scale/t))^shape",
        Parameter.Shape("shape"),
        Parameter.Scale("scale")
    )
{
    internal override FamilyCard Card => new("unimodal");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) =>
        Profile.Forward<T>(LogRatio(p[1], t), 0).RaiseCdf(Log(p[0])).Mirror();

    internal override double[] Start(double shape) => Catalogue.ExponentiatedExponential.Start(shape);

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[1] / level.Mirror().RaiseCdf(1 / p[0]).CumulativeHazard;
}
