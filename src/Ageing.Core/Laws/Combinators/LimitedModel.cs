namespace Ageing.Laws.Combinators;

/// <summary>A population of which only a share can ever fail.</summary>
internal sealed class LimitedModel(double share, LifetimeModel part) : Combination(part)
{
    private readonly double _logShare =
        share is > 0 and <= 1
            ? Log(share)
            : throw new ArgumentException($"the share in limited must be above 0 and at most 1, not {Exact(share)}");

    public double Share => share;

    internal override bool IsLimited => share < 1 || Parts[0].IsLimited;

    internal override Level Ceiling => Parts[0].Ceiling.Times(_logShare);

    internal override (double Start, double End) Support =>
        share < 1 ? (Parts[0].Support.Start, double.PositiveInfinity) : Parts[0].Support;

    internal override string Brief => $"limited({Rounded(share, 3)}, {Parts[0].Brief})";

    public override string ToString() => $"limited({Exact(share)}, {Parts[0]})";

    internal override Profile<Real> At(double t) =>
        share == 1 ? Parts[0].At(t) : Combine.Limited<Real>(_logShare, Parts[0].At(t));

    internal override double TimeAt(Level level)
    {
        if (share == 1)
            return Parts[0].TimeAt(level);
        return level.CumulativeReversed > -_logShare
            ? Parts[0].TimeAt(level.Times(-_logShare))
            : double.PositiveInfinity;
    }

    internal override double? LogMoment(double r) =>
        r > 0 && share < 1 ? double.PositiveInfinity : (r == 0 ? 0 : _logShare) + Parts[0].LogMoment(r);
}
