using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>Yadav, Singh and Singh's weighted inverted Rayleigh law, which is itself an inverse Rayleigh.</summary>
internal sealed class Ewird()
    : Family("EWIRD", "R = theta·(1 + alpha²)/(alpha²·t²)", Parameter.Shape("alpha"), new("theta", Unit.TimeSquared))
{
    internal override FamilyCard Card => new("unimodal", InSciPy: "invweibull(2, scale=sqrt(theta*(1 + alpha**-2)))");

    internal override Reduction Reduction =>
        new(Catalogue.InverseRayleigh, "lambda", "theta·(1 + alpha²)/alpha²", p => Lambda(Real.From(p)));

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) => Catalogue.InverseRayleigh.At<T>(t, [Lambda(p)]);

    internal override double[] Start(double shape) => [1, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        Catalogue.InverseRayleigh.Quantile(level, [Lambda(Real.From(p))]);

    internal override double? LogMoment(double r, ReadOnlySpan<double> p) =>
        Catalogue.InverseRayleigh.LogMoment(r, [Lambda(Real.From(p))]);

    private static T Lambda<T>(ReadOnlySpan<T> p)
        where T : IReal<T> => p[1] * (1 + 1 / (p[0] * p[0]));
}
