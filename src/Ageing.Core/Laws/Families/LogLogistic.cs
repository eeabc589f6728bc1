using Ageing.Laws.Parameters;
using Ageing.Results;

namespace Ageing.Laws.Families;

/// <summary>The law whose ageing intensity of order −1 is constant.</summary>
internal sealed class LogLogistic()
    : Family("LogLogistic", "F = 1/(1 + (scale/t)^shape)", Parameter.Shape("shape"), Parameter.Scale("scale"))
{
    internal override string Alias => "InverseLogLogistic";

    internal override FamilyCard Card =>
        new("decreasing or unimodal", "flexsurv::dllogis(t, shape, scale)", "fisk(shape, scale=scale)");

    internal override Spacing Paper => Spacing.LogisticPaper;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Profile.Logistic<T>(Ordinate(t, p), Log(p[0]), 0);

    internal override T Ordinate<T>(T t, ReadOnlySpan<T> p) => p[0] * LogRatio(t, p[1]);

    internal override double Ordinate(Level level) => level.LogisticScore();

    internal override double[] Start(double shape) => [1.4 * shape, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) => p[1] * Exp(level.LogisticScore() / p[0]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        Catalogue.Burr.LogMoment(r, [p[0], 1, p[1]]);
}
