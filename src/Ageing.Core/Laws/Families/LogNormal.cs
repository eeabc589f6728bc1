using Ageing.Laws.Parameters;
using Ageing.Results;

namespace Ageing.Laws.Families;

/// <summary>The law whose logarithm is normal.</summary>
internal sealed class LogNormal()
    : Family("LogNormal", "F = Φ((log t − mu)/sigma)", Parameter.Free("mu", Unit.LogTime), Parameter.Shape("sigma"))
{
    internal override FamilyCard Card => new("unimodal", "dlnorm(t, mu, sigma)", "lognorm(sigma, scale=exp(mu))");

    internal override Spacing Paper => Spacing.NormalPaper;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Profile.Gaussian(Ordinate(t, p), -Log(p[1]));

    internal override T Ordinate<T>(T t, ReadOnlySpan<T> p) => (Log(t) - p[0]) / p[1];

    internal override double Ordinate(Level level) => level.NormalScore;

    internal override double[] Start(double shape) => [0, 1.2 / shape];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) => Exp(p[0] + p[1] * level.NormalScore);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) => r * p[0] + Square(r * p[1]) / 2;
}
