using Ageing.Numerics.Ordering;

namespace Ageing.Samples;

/// <summary>
/// A stretch of ages with nobody at risk. If the last units before it all failed, it ends a survival curve.
/// </summary>
internal sealed record Gap(double From, double To, bool EndsCurve);

/// <summary>How many units were under observation at each time of failure, and how many of them failed then.</summary>
internal sealed class RiskSets
{
    public RiskSets(Lifetimes sample)
    {
        double[] times = sample.Times;
        if (sample is { Kinds: null, Counts: null, Entries: null } && Ascending.IsStrict(times))
        {
            Ranks = Ranks.Of(times.Length);
            (Times, Deaths, AtRisk) = (times, Ranks.Deaths, Ranks.AtRisk);
            return;
        }
        int steps = CountFailureTimes(sample);
        (Times, Deaths, AtRisk) = (new double[steps], new double[steps], new double[steps]);

        (double[] entries, double[] entering) = Arrivals(sample);
        double atRisk = entries.Length == 0 ? sample.Units : 0;
        for (int row = 0, entered = 0, step = 0; step < steps;)
        {
            double t = times[row];
            for (; entered < entries.Length && entries[entered] < t; entered++)
                atRisk += entering[entered];

            double deaths = 0;
            double leaving = 0;
            for (; row < times.Length && times[row] == t; row++)
            {
                leaving += sample.CountAt(row);
                deaths += sample.KindAt(row) == ObservationKind.Failure ? sample.CountAt(row) : 0;
            }
            if (deaths > 0)
            {
                (Times[step], Deaths[step], AtRisk[step]) = (t, deaths, atRisk);
                step++;
            }
            atRisk -= leaving;
        }
    }

    /// <summary>Set if each unit failed, at a time of its own.</summary>
    public Ranks? Ranks { get; }

    /// <summary>The distinct failure times.</summary>
    public double[] Times { get; }
    public double[] Deaths { get; }
    public double[] AtRisk { get; }

    /// <summary>
    /// Each stretch of ages in which no unit was under observation, although some were before and after.
    /// </summary>
    public static List<Gap> Gaps(Lifetimes sample)
    {
        List<Gap> gaps = [];
        if (sample.Entries is not { } entries)
            return gaps;
        double reach = 0;
        bool failedLast = false;
        foreach (int row in Enumerable.Range(0, sample.Count).OrderBy(row => entries[row]))
        {
            // With no time between, the risk set is empty only if all its units have just failed.
            if (reach > 0 && (entries[row] > reach || (entries[row] == reach && failedLast)))
                gaps.Add(new(reach, entries[row], failedLast));
            bool failed = sample.KindAt(row) != ObservationKind.Right;
            double exit = failed ? sample.RangeAt(row).Upper : sample.Times[row];
            if (exit >= reach)
                (reach, failedLast) = (exit, failed && (exit > reach || failedLast));
        }
        return gaps;
    }

    // Among rows with one time, the failures come first.
    private static int CountFailureTimes(Lifetimes sample)
    {
        int count = 0;
        for (int i = 0; i < sample.Count; i++)
        {
            bool isNew = i == 0 || sample.Times[i] != sample.Times[i - 1];
            count += isNew && sample.KindAt(i) == ObservationKind.Failure ? 1 : 0;
        }
        return count;
    }

    private static (double[] Ages, double[] Units) Arrivals(Lifetimes sample)
    {
        if (sample.Entries is null)
            return ([], []);
        double[] ages = [.. sample.Entries];
        double[] units = [.. Enumerable.Range(0, ages.Length).Select(sample.CountAt)];
        Array.Sort(ages, units);
        return (ages, units);
    }
}
