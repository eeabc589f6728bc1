namespace Ageing.Laws;

/// <summary>The quantile of any model, with no hint about its scale.</summary>
internal static class Inversion
{
    // Within these of the level and of the time, both in logs, one more of Newton's steps leaves no error.
    private const double NearLevel = 1e-10;
    private const double NearTime = 1e-7;

    /// <summary>
    /// Newton's method on log H (log R in the lower half) against log t, whose slope is the ageing intensity.
    /// A step that would leave the bracket, or that is not shrinking, gives way to bisection.
    /// </summary>
    public static double Solve(LifetimeModel model, Level level)
    {
        (double start, double end) = model.Support;
        if (double.IsInfinity(level.LogCumulativeHazard))
            return level.IsUpper ? end : start;

        if (model.IsLimited && level.LogCumulativeReversed <= model.Ceiling.LogCumulativeReversed)
            return double.PositiveInfinity;
        Interruption.ThrowIfRequested();
        double low = Math.Max(start, model.Reach.First),
            high = Math.Min(end, model.Reach.Last);
        (double first, double last) = (low, high);
        double t = Sqrt(low) * Sqrt(high);
        double previous = double.PositiveInfinity;
        for (int i = 0; i < 200 && high > low * (1 + 4e-16); i++)
        {
            Profile<Real> at = model.At(t);
            double excess = level.IsUpper
                ? at.LogCumulativeHazard.Value - level.LogCumulativeHazard
                : level.LogCumulativeReversed - at.LogCumulativeReversed.Value;
            if (double.IsNaN(excess))
                return double.NaN;
            (low, high) = excess > 0 ? (low, t) : (t, high);

            double step = excess / Exp(level.IsUpper ? at.LogIntensity.Value : at.LogReversedIntensity.Value);
            double next = t * Exp(-step);
            if (Abs(excess) < NearLevel && Abs(step) < NearTime)
                return next;
            bool useful = next > low && next < high && Abs(step) < previous / 2;
            (t, previous) = useful ? (next, Abs(step)) : (Sqrt(low) * Sqrt(high), Log(high) - Log(low));
        }

        if (low == first && first > start)
            return first == LifetimeModel.Earliest ? 0 : double.NaN;
        if (high == last && last < end)
            return last == LifetimeModel.Latest ? double.PositiveInfinity : double.NaN;
        return t;
    }
}
