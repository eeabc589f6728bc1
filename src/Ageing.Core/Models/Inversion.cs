namespace Ageing;

/// <summary>The quantile of any model, with no hint about its scale.</summary>
internal static class Inversion
{
    /// <summary>
    /// Newton's method on log H (log R in the lower half) against log t, whose slope is the ageing intensity.
    /// A step that would leave the bracket, or that is not shrinking, gives way to bisection.
    /// </summary>
    public static double Solve(LifetimeModel model, Level level, double guess)
    {
        (double start, double end) = model.Support;
        if (double.IsInfinity(level.LogCumulativeHazard))
            return level.IsUpper ? end : start;

        double low = Math.Max(start, model.Reach.First),
            high = Math.Min(end, model.Reach.Last);
        (double first, double last) = (low, high);
        double t = guess > low && guess < high ? guess : Sqrt(low) * Sqrt(high);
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
            if (Abs(excess) < 1e-10 && Abs(step) < 1e-7)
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
