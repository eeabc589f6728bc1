namespace Ageing.Laws.Combinators;

/// <summary>The life of a unit that has reached a given age, still counted from new.</summary>
internal sealed class SurvivorModel : Combination
{
    private readonly double _age;
    private readonly double _logSurvival;

    private SurvivorModel(LifetimeModel part, double age)
        : base(part)
    {
        (_age, _logSurvival) = (age, part.At(age).LogSurvival);
        if (!double.IsFinite(_logSurvival))
            throw new AgeingException($"no unit of {part.Brief} survives to the age {Exact(age)}");
        Support = (Carry(part.Support.Start), part.Support.End);
    }

    internal override (double Start, double End) Support { get; }

    public static LifetimeModel Of(LifetimeModel model, double age) => age > 0 ? new SurvivorModel(model, age) : model;

    public override string ToString() => $"{Parts[0]} after {Exact(_age)}";

    internal override Profile<Real> At(double t) =>
        t <= Support.Start ? Profile<Real>.Before : Parts[0].At(t).GivenSurvival(_logSurvival);

    internal override double TimeAt(Level level) =>
        Parts[0].TimeAt(Level.FromLogHazard(Log(level.CumulativeHazard - _logSurvival)));

    private protected override double Carry(double t) => Math.Max(t, _age);
}
