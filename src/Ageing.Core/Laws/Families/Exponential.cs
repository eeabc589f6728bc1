using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The law that does not age.</summary>
internal sealed class Exponential() : Family("Exponential", "H = rate·t", Parameter.Rate("rate"))
{
    internal override FamilyCard Card => new("constant", "dexp(t, rate)", "expon(scale=1/rate)");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Profile.Forward<T>(Log(p[0] * t), 0);

    internal override double[] Start(double shape) => [1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) => level.CumulativeHazard / p[0];

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) => GammaFactor(1 + r) - r * Log(p[0]);
}
