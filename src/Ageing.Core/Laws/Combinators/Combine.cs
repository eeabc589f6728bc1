namespace Ageing.Laws.Combinators;

/// <summary>
/// The law of a whole from the laws of its parts, on any number type. So one formula serves a model and its fit.
/// </summary>
internal static class Combine
{
    /// <summary>
    /// The first failure ends the system. The cumulative hazards add, and the ageing intensity is the mean of the
    /// parts', weighted by them.
    /// </summary>
    public static Profile<T> Series<T>(ReadOnlySpan<Profile<T>> parts)
        where T : IReal<T>
    {
        var intensity = new LogMean<T>(parts[0].LogCumulativeHazard, parts[0].LogIntensity);
        foreach (Profile<T> part in parts[1..])
            intensity = intensity.With(part.LogCumulativeHazard, part.LogIntensity);
        return Profile.Forward(intensity.LogWeight, intensity.LogValue);
    }

    /// <summary>The last failure ends the system: the mirror image of a series.</summary>
    public static Profile<T> Parallel<T>(ReadOnlySpan<Profile<T>> parts)
        where T : IReal<T> => Series<T>(Mirrored(parts)).Mirror();

    /// <summary>Several kinds of unit in given shares, taken from whichever tail is the smaller.</summary>
    public static Profile<T> Mixture<T>(ReadOnlySpan<T> logShares, ReadOnlySpan<Profile<T>> parts)
        where T : IReal<T>
    {
        Profile<T> upper = FromSurvivors(logShares, parts);
        Profile<T> lower = FromSurvivors<T>(logShares, Mirrored(parts)).Mirror();
        return Profile.IfLess(upper.LogSurvival, -LogTwo, upper, lower);
    }

    /// <summary>
    /// Only a share can fail: F is that share of this law's, so R gains a constant and r is unchanged.
    /// </summary>
    public static Profile<T> Limited<T>(T logShare, Profile<T> at)
        where T : IReal<T>
    {
        T logReversed = LogSum(Log(-logShare), at.LogCumulativeReversed);
        Profile<T> limited = Profile.Reversed(
            logReversed,
            at.LogCumulativeReversed - logReversed + at.LogReversedIntensity
        );
        return Profile.IfLess(at.LogCumulativeReversed, double.MaxValue, limited, at);
    }

    /// <summary>The law whose hazard, odds or reversed hazard is a multiple of this one's.</summary>
    public static Profile<T> Proportional<T>(Effect effect, Profile<T> at, T logRatio)
        where T : IReal<T> =>
        effect switch
        {
            Effect.Hazards => Profile.Forward(at.LogCumulativeHazard + logRatio, at.LogIntensity),
            Effect.Reversed => at.RaiseCdf(logRatio),

            // The log of the odds rises at the sum of the hazard and the reversed hazard.
            _ => Profile.Logistic<T>(
                at.LogCdf - at.LogSurvival + logRatio,
                LogSum(at.LogHazard, at.Mirror().LogHazard),
                0
            ),
        };

    // The hazard is the mean of the parts' among the survivors.
    private static Profile<T> FromSurvivors<T>(ReadOnlySpan<T> logShares, ReadOnlySpan<Profile<T>> parts)
        where T : IReal<T>
    {
        Profile<T> longest = parts[0];
        var hazard = new LogMean<T>(logShares[0] + longest.LogSurvival, longest.LogHazard);
        for (int i = 1; i < parts.Length; i++)
        {
            hazard = hazard.With(logShares[i] + parts[i].LogSurvival, parts[i].LogHazard);
            longest = Profile.IfLess(parts[i].LogCumulativeHazard, longest.LogCumulativeHazard, parts[i], longest);
        }

        // Once every part's H overflows, the part with the least is the whole tail.
        Profile<T> mixed = Profile.FromHazard(-hazard.LogWeight, hazard.LogValue);
        return Profile.IfLess(hazard.LogWeight, double.MinValue, longest, mixed);
    }

    private static Profile<T>[] Mirrored<T>(ReadOnlySpan<Profile<T>> parts)
        where T : IReal<T>
    {
        var mirrored = new Profile<T>[parts.Length];
        for (int i = 0; i < parts.Length; i++)
            mirrored[i] = parts[i].Mirror();
        return mirrored;
    }
}
