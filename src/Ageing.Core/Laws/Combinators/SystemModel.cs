namespace Ageing.Laws.Combinators;

/// <summary>Independent parts in series (the first failure ends it) or in parallel (the last does).</summary>
internal class SystemModel : Combination
{
    private readonly bool _parallel;

    public SystemModel(LifetimeModel[] parts, bool parallel)
        : base(parts)
    {
        _parallel = parallel;
        Support = parallel
            ? (parts.Max(part => part.Support.Start), parts.Max(part => part.Support.End))
            : (parts.Min(part => part.Support.Start), parts.Min(part => part.Support.End));
    }

    internal override (double Start, double End) Support { get; }

    internal override bool IsLimited => _parallel ? base.IsLimited : Array.TrueForAll(Parts, part => part.IsLimited);

    internal override string Brief =>
        Parts.Length > 3 || _parallel ? base.Brief : $"series({string.Join(", ", Parts.Select(part => part.Brief))})";

    internal override IReadOnlyList<ShownPart> Shown =>
        _parallel ? [] : [.. Parts.Select(part => new ShownPart(part.Brief, 1, part))];

    public override string ToString() =>
        $"{(_parallel ? "parallel" : "series")}({string.Join<LifetimeModel>(", ", Parts)})";

    internal override Profile<Real> At(double t)
    {
        if (t <= Support.Start || t >= Support.End)
            return t <= Support.Start ? Profile<Real>.Before : Profile<Real>.After;
        return _parallel ? Combine.Parallel<Real>(PartsAt(t)) : Combine.Series<Real>(PartsAt(t));
    }
}
