using Ageing.Numerics.Special;

namespace Ageing.Laws;

/// <summary>
/// All that a law says at one time, in logs: the cumulative hazard H with its slope against log t (the ageing
/// intensity), and the same for R = −log F. Either pair gives the other without a subtraction from 1.
/// </summary>
/// <param name="LogCumulativeHazard">log H.</param>
/// <param name="LogIntensity">log(t·h/H).</param>
/// <param name="LogCumulativeReversed">log R.</param>
/// <param name="LogReversedIntensity">log(t·r/R).</param>
/// <param name="LogSurvival">−H.</param>
/// <param name="LogCdf">−R.</param>
/// <param name="LogDensity">log(t·f), the density of log t, which has no unit.</param>
/// <param name="IsReversed">Whether R was given and H derived, which makes R the cheaper of the two.</param>
internal readonly record struct Profile<T>(
    T LogCumulativeHazard,
    T LogIntensity,
    T LogCumulativeReversed,
    T LogReversedIntensity,
    T LogSurvival,
    T LogCdf,
    T LogDensity,
    bool IsReversed = false
)
    where T : IReal<T>
{
    /// <summary>Before any unit can fail.</summary>
    public static Profile<T> Before =>
        new(
            double.NegativeInfinity,
            0,
            double.PositiveInfinity,
            0,
            0,
            double.NegativeInfinity,
            double.NegativeInfinity
        );

    /// <summary>After every unit has failed.</summary>
    public static Profile<T> After => Before.Mirror();

    public static Profile<T> Unknown => Profile.Forward<T>(double.NaN, double.NaN);

    /// <summary>log(t·h).</summary>
    public T LogHazard => LogCumulativeHazard + LogIntensity;

    /// <summary>Swaps the two tails: the profile of 1/X at 1/t.</summary>
    public Profile<T> Mirror() =>
        new(
            LogCumulativeReversed,
            LogReversedIntensity,
            LogCumulativeHazard,
            LogIntensity,
            LogCdf,
            LogSurvival,
            LogDensity,
            !IsReversed
        );

    /// <summary>The law of those that reached an earlier age, at which the log of the survival was this.</summary>
    public Profile<T> GivenSurvival(T logSurvival) =>
        Profile.IfLess(LogCumulativeHazard, 700, Profile.FromHazard(logSurvival - LogSurvival, LogHazard), this);

    /// <summary>The law whose cdf is a power of this one's.</summary>
    public Profile<T> RaiseCdf(T logPower) =>
        // Past H = e⁵⁰ the power changes no digit, and log R = −H would go on to overflow.
        Profile.IfLess(
            LogCumulativeHazard,
            50,
            Profile.Reversed(LogCumulativeReversed + logPower, LogReversedIntensity),
            this
        );
}

/// <summary>The ways to make a <see cref="Profile{T}"/>.</summary>
internal static class Profile
{
    // Below this H, F and H agree to every digit.
    private const double LeastHazard = 4e-18;

    // A ratio this small changes no digit, and its derivatives would be 0·∞.
    private const double NegligibleLog = -700;

    public static Profile<T> Forward<T>(T logCumulativeHazard, T logIntensity)
        where T : IReal<T> => Forward(Exp(logCumulativeHazard), logCumulativeHazard, logIntensity);

    private static Profile<T> Forward<T>(T hazard, T logCumulativeHazard, T logIntensity)
        where T : IReal<T>
    {
        // The two gaps, log(H/F) and log(R/S), vanish in opposite tails. Each is computed where it is small.
        T survival = Exp(-hazard);
        T earlyGap = T.IfLess(hazard, 1e-8, 0.5 * hazard, Log(hazard / -Expm1(-hazard)));
        T reversed = T.IfLess(hazard, LogTwo, earlyGap - logCumulativeHazard, -Log1p(-survival));
        T lateGap = T.IfLess(survival, 1e-8, 0.5 * survival, Log(reversed / survival));

        T logReversed = T.IfLess(hazard, LogTwo, Log(reversed), lateGap - hazard);
        T shift = T.IfLess(hazard, LogTwo, earlyGap - logReversed - hazard, logCumulativeHazard + reversed - lateGap);
        T logDensity = logCumulativeHazard + logIntensity - hazard;
        return new(
            logCumulativeHazard,
            logIntensity,
            logReversed,
            logIntensity + shift,
            -hazard,
            -reversed,
            logDensity
        );
    }

    public static Profile<T> Reversed<T>(T logCumulativeReversed, T logReversedIntensity)
        where T : IReal<T> => Forward(logCumulativeReversed, logReversedIntensity).Mirror();

    /// <summary>From H and log(t·h).</summary>
    public static Profile<T> FromHazard<T>(T cumulativeHazard, T logHazard)
        where T : IReal<T>
    {
        T logCumulativeHazard = Log(cumulativeHazard);
        return Forward(cumulativeHazard, logCumulativeHazard, logHazard - logCumulativeHazard);
    }

    /// <summary>
    /// From the density and the lower tail where <paramref name="side"/> is negative, else the upper.
    /// </summary>
    /// <param name="side">Negative for the lower tail.</param>
    /// <param name="logDensity">log(t·f).</param>
    /// <param name="logRate">log of t·f over the tail's probability.</param>
    public static Profile<T> FromTail<T>(T side, T logDensity, T logRate)
        where T : IReal<T>
    {
        Profile<T> upper = FromHazard(logRate - logDensity, logRate);
        return IfLess(side, 0, upper.Mirror(), upper) with { LogDensity = logDensity };
    }

    /// <summary>S = (1 + eᶻ)^−power, where z rises against log t with the given slope.</summary>
    public static Profile<T> Logistic<T>(T z, T logSlope, T logPower)
        where T : IReal<T>
    {
        T logSoftplus = T.IfLess(z, -37, z, Log(Softplus(z)));
        return Forward(logPower + logSoftplus, logSlope - (Softplus(-z) + logSoftplus));
    }

    /// <summary>F = Φ(z).</summary>
    public static Profile<T> Gaussian<T>(T z, T logSlope)
        where T : IReal<T> =>
        FromTail(z, logSlope + Normal.LogDensity(z), logSlope + Log(Abs(z) + Normal.HazardExcess(Abs(z))));

    /// <summary>w is the standardised logarithm of a gamma variable with shape 1/q².</summary>
    public static Profile<T> LogGamma<T>(T q, T w, T logSlope)
        where T : IReal<T>
    {
        T logRatio = IncompleteGamma.LogMillsRatio(T.IfLess(w, 0, -q, q), Abs(w));
        return FromTail(w, logSlope + IncompleteGamma.LogDensity(q, w), logSlope - logRatio);
    }

    public static Profile<T> IfLess<T>(T a, T b, in Profile<T> then, in Profile<T> otherwise)
        where T : IReal<T> =>
        new(
            T.IfLess(a, b, then.LogCumulativeHazard, otherwise.LogCumulativeHazard),
            T.IfLess(a, b, then.LogIntensity, otherwise.LogIntensity),
            T.IfLess(a, b, then.LogCumulativeReversed, otherwise.LogCumulativeReversed),
            T.IfLess(a, b, then.LogReversedIntensity, otherwise.LogReversedIntensity),
            T.IfLess(a, b, then.LogSurvival, otherwise.LogSurvival),
            T.IfLess(a, b, then.LogCdf, otherwise.LogCdf),
            T.IfLess(a, b, then.LogDensity, otherwise.LogDensity),
            then.IsReversed
        );

    /// <summary>log P(lower &lt; X ≤ upper), from the profiles at the two ends.</summary>
    public static T LogBetween<T>(in Profile<T> lower, in Profile<T> upper)
        where T : IReal<T>
    {
        if (lower.IsReversed)
            return LogBetween(upper.Mirror(), lower.Mirror());

        // Each row subtracts in its own tail: S(lower) − S(upper), unless it lies so low that H would underflow.
        // There it is F(upper) − F(lower), and F equals H.
        T hazard = -upper.LogSurvival;
        T logLarger = T.IfLess(hazard, LeastHazard, upper.LogCumulativeHazard, lower.LogSurvival);
        T logSmaller = T.IfLess(hazard, LeastHazard, lower.LogCumulativeHazard, upper.LogSurvival);
        T logRatio = logSmaller - logLarger;
        return logLarger + T.IfLess(logRatio, NegligibleLog, 0, Log(-Expm1(logRatio)));
    }
}
