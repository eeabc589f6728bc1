namespace Ageing;

/// <summary>
/// Independent parts in series (the first failure ends it) or in parallel (the last does). In series the
/// cumulative hazards add; in parallel the reversed ones do.
/// </summary>
internal sealed class SystemModel(LifetimeModel[] parts, bool parallel) : Combination(parts)
{
    internal override (double Start, double End) Support { get; } =
        parallel
            ? (
                parts.Select(part => part.Support.Start).DefaultIfEmpty().Max(),
                parts.Select(part => part.Support.End).DefaultIfEmpty().Max()
            )
            : (
                parts.Select(part => part.Support.Start).DefaultIfEmpty().Min(),
                parts.Select(part => part.Support.End).DefaultIfEmpty().Min()
            );

    public override string ToString() =>
        $"{(parallel ? "parallel" : "series")}({string.Join<LifetimeModel>(", ", Parts)})";

    internal override Profile<Real> At(double t)
    {
        if (t <= Support.Start || t >= Support.End)
            return t <= Support.Start ? Profile<Real>.Before : Profile<Real>.After;

        // The ageing intensity is the mean of the parts', weighted by their cumulative hazards.
        var intensity = new LogMean();
        foreach (LifetimeModel part in Parts)
        {
            Profile<Real> at = parallel ? part.At(t).Mirror() : part.At(t);
            intensity.Add(at.LogCumulativeHazard, at.LogIntensity);
        }
        Profile<Real> system = Profile.Forward<Real>(intensity.LogWeight, intensity.LogValue);
        return parallel ? system.Mirror() : system;
    }
}
