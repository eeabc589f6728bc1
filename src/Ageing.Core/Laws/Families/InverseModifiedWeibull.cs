using Ageing.Laws.Parameters;

namespace Ageing.Laws.Families;

/// <summary>The law whose reversed ageing intensity is the line gamma + delta·t.</summary>
internal sealed class InverseModifiedWeibull()
    : Family(
        "InverseModifiedWeibull",
        "R = (lambda/t)^gamma·exp(−delta·t)",
        Parameter.Shape("gamma"),
        Parameter.Scale("lambda"),
        Parameter.Rate("delta").OrZero()
    )
{
    internal override FamilyCard Card => new("unimodal or increasing");

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T gamma, T lambda, T delta) = (p[0], p[1], p[2]);
        return Profile.Reversed(gamma * LogRatio(lambda, t) - delta * t, Log(gamma + delta * t));
    }

    internal override double[] Start(double shape) => [0.7 * shape, 1.5, 0.3 * shape];
}
