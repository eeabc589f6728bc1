namespace Ageing.Numerics.Ordering;

/// <summary>Where a sequence rises and falls, ignoring movements within its noise.</summary>
/// <param name="Direction">The sign of the first movement; 0 if there is none.</param>
/// <param name="Turns">The positions at which it turns round.</param>
internal sealed record Trend(int Direction, List<int> Turns)
{
    public static Trend Of(IReadOnlyList<double> values, Func<int, double> noise)
    {
        int first = 0,
            direction = 0,
            extreme = -1;
        List<int> turns = [];
        for (int i = 0; i < values.Count; i++)
        {
            if (double.IsNaN(values[i]))
                continue;
            extreme = extreme < 0 ? i : extreme;
            double change = values[i] - values[extreme];
            if (change * direction > 0)
            {
                extreme = i;
            }
            else if (Abs(change) > noise(i) + noise(extreme))
            {
                if (direction != 0)
                    turns.Add(extreme);
                (direction, extreme) = (Math.Sign(change), i);
                first = first == 0 ? direction : first;
            }
        }
        return new(first, turns);
    }

    /// <summary>
    /// The limit of a positive function, given by its log, as time goes from <paramref name="near"/> toward
    /// <paramref name="far"/> and on: 0 or ∞ unless it is levelling off.
    /// </summary>
    public static double Limit(Func<double, double> log, double near, double far)
    {
        double ratio = Exp((Log(near) - Log(far)) / 3);
        double last = log(far),
            second = log(far * ratio),
            third = log(far * ratio * ratio);
        bool levelsOff = Abs(last - second) <= 1e-9 + 0.4 * Abs(second - third);
        return levelsOff || !double.IsFinite(last) ? Exp(last)
            : last > second ? double.PositiveInfinity
            : 0;
    }
}
