namespace Ageing.Laws.Combinators;

/// <summary>The law of c·X.</summary>
internal sealed class ScaledModel(LifetimeModel part, double factor) : Combination(part)
{
    private readonly double _factor = Positive(factor, "the factor of scale");

    internal override (double Start, double End) Support { get; } =
        (factor * part.Support.Start, factor * part.Support.End);

    internal override LifetimeModel Unshifted => new ScaledModel(Parts[0].Unshifted, _factor);

    internal override string Brief => $"scale({Parts[0].Brief}, {Rounded(_factor, 3)})";

    public override string ToString() => $"scale({Parts[0]}, {Exact(_factor)})";

    internal override Profile<Real> At(double t) =>
        double.IsNormal(t / _factor) ? Parts[0].At(t / _factor) : Profile<Real>.Unknown;

    internal override double TimeAt(Level level) => _factor * Parts[0].TimeAt(level);

    internal override double? LogMoment(double r) => r * Log(_factor) + Parts[0].LogMoment(r);

    private protected override double Carry(double t) => _factor * t;
}
