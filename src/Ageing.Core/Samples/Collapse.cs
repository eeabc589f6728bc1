namespace Ageing.Samples;

/// <summary>
/// The ages at which every unit could have failed at once. A law that can narrow onto them fits ever better as it
/// does, and so has no best values.
/// </summary>
/// <param name="From">The latest age that some unit is known to have reached.</param>
/// <param name="To">The age by which some unit had failed.</param>
/// <param name="Loss">The negative log-likelihood that such a law approaches.</param>
internal sealed record Collapse(double From, double To, double Loss)
{
    /// <summary>Null if the rows contradict any one age, or if they are all from one inspection.</summary>
    public static Collapse? Of(Lifetimes sample)
    {
        double to = sample.EarliestFailure;
        double from = 0;
        double failedBy = 0;
        double outlived = 0;
        bool oneInspection = true;
        for (int row = sample.Count - 1; row >= 0; row--)
        {
            (double lower, double upper) = sample.RangeAt(row);
            if (lower > to)
                return null;
            from = Math.Max(from, lower);
            failedBy += upper == to ? sample.CountAt(row) : 0;
            outlived += lower == to && sample.WindowAt(row).Entry < to ? sample.CountAt(row) : 0;
            oneInspection &= (lower == 0 && upper == to) || (lower == to && double.IsPositiveInfinity(upper));
        }
        if (sample.Failures > 0)
            return new(from, to, double.NegativeInfinity);
        if (outlived == 0)
            return new(from, to, 0);

        // The law's mass can still be split between the two sides of the age. With one inspection, many laws do that.
        double share = failedBy / (failedBy + outlived);
        return oneInspection ? null : new(from, to, -failedBy * Log(share) - outlived * Log1p(-share));
    }
}
