namespace Ageing.Laws.Combinators;

/// <summary>The law whose hazard, odds or reversed hazard is a multiple of another's at every age.</summary>
internal sealed class ProportionalModel(LifetimeModel part, Effect effect, double ratio) : Combination(part)
{
    private readonly double _logRatio = Log(Positive(ratio, "the ratio"));

    internal override (double Start, double End) Support => Parts[0].Support;

    internal override string Brief => $"{Parts[0].Brief}, {Spelling.Of(effect)} × {Rounded(ratio, 3)}";

    public override string ToString() => $"proportional_{Spelling.Of(effect)}({Parts[0]}, {Exact(ratio)})";

    internal override Profile<Real> At(double t) =>
        t <= Support.Start || t >= Support.End
            ? Parts[0].At(t)
            : Combine.Proportional<Real>(effect, Parts[0].At(t), _logRatio);

    internal override double TimeAt(Level level)
    {
        if (double.IsInfinity(level.LogCumulativeHazard))
            return Parts[0].TimeAt(level);
        Profile<Real> own = Profile.Forward<Real>(level.LogCumulativeHazard, 0);
        Profile<Real> mirrored = Profile.Reversed<Real>(level.LogCumulativeReversed, 0);
        return Parts[0]
            .TimeAt(Level.Of(Combine.Proportional<Real>(effect, level.IsUpper ? own : mirrored, -_logRatio)));
    }
}
