namespace Ageing.Laws.Combinators;

/// <summary>The law of 1/X.</summary>
internal sealed class InverseModel(LifetimeModel part) : Combination(Unlimited(part, "inverse"))
{
    internal override (double Start, double End) Support { get; } = (1 / part.Support.End, 1 / part.Support.Start);

    public override string ToString() => $"inverse({Parts[0]})";

    internal override Profile<Real> At(double t) => Parts[0].At(1 / t).Mirror();

    internal override double TimeAt(Level level) => 1 / Parts[0].TimeAt(level.Mirror());

    internal override double? LogMoment(double r) => Parts[0].LogMoment(-r);

    private protected override double Carry(double t) => 1 / t;
}
