using Ageing.Laws;
using Ageing.Laws.Parameters;

namespace Ageing.Samples;

/// <summary>Reads a sample roughly, in one pass or less.</summary>
internal static class Outlines
{
    // No row may start farther than this from the median, in log H, or its term would dwarf the rest.
    private const double FarthestStart = 8;
    private const double LeastShape = 0.02;

    public static Outline Of(Lifetimes sample)
    {
        // The quartiles of the failures, and the cumulative hazard at each.
        Span<double> times = stackalloc double[3];
        Span<double> hazards = stackalloc double[3];
        var ladder = new Lazy<Ladder>(() => LadderOf(sample));
        if (sample is { IsRepairLog: true, Events: > 0 })
        {
            for (int k = 0; k < 3; k++)
                (times[k], hazards[k]) = ladder.Value.At((k + 1) / 4.0);
        }
        else if (sample is { Kinds: null, Counts: null })
            PlainQuartiles(sample, times, hazards);
        else
            CensoredQuartiles(sample, times, hazards);

        double ceiling = sample.EarliestFailure;
        double last = sample.Times[^1];
        double slope = Log(hazards[2] / hazards[0]) / Log(times[2] / times[0]);
        double extent = Math.Max(Log(last / times[1]), Log(times[1] / Math.Min(ceiling, times[1])));
        double steepest = FarthestStart / Math.Max(extent, 1e-12);
        double shape = Math.Min(slope > 0 && double.IsFinite(slope) ? slope : 1, steepest);
        return new(times[1], Level.FromLogHazard(Log(hazards[1])), Math.Max(shape, LeastShape), ceiling, last)
        {
            Ladder = ladder,
        };
    }

    // Nelson and Aalen's sum, at the middle of each step. An interval's failures are put at its middle.
    private static Ladder LadderOf(Lifetimes sample)
    {
        RiskSets sets = new(sample.HasIntervals ? sample.Rebuilt(Midway) : sample);
        var ladder = new Ladder(sets.Times, new double[sets.Times.Length], new double[sets.Times.Length]);
        (double failed, double hazard) = (0, 0);
        for (int i = 0; i < sets.Times.Length; i++)
        {
            double step = sets.Deaths[i] / (sets.AtRisk[i] - (sample.IsRepairLog ? 0 : sets.Deaths[i] / 2));
            (ladder.Shares[i], ladder.Hazards[i]) = ((failed + sets.Deaths[i] / 2) / sample.Events, hazard + step / 2);
            (failed, hazard) = (failed + sets.Deaths[i], hazard + step);
        }
        return ladder;

        IEnumerable<Observation> Midway(int row) =>
            [
                sample.KindAt(row) == ObservationKind.Right
                    ? sample[row]
                    : new(
                        ObservationKind.Failure,
                        sample.TypicalTime(row),
                        count: sample.CountAt(row),
                        entry: sample[row].Entry
                    ),
            ];
    }

    private static void PlainQuartiles(Lifetimes sample, Span<double> times, Span<double> hazards)
    {
        for (int k = 0; k < 3; k++)
        {
            int row = (k + 1) * sample.Count / 4;
            times[k] = sample.Times[row];
            hazards[k] = -Log1p(-(row + 0.5) / sample.Count);
        }
    }

    private static void CensoredQuartiles(Lifetimes sample, Span<double> times, Span<double> hazards)
    {
        double atRisk = sample.Units;
        double quarter = sample.Events / 4;
        double failed = 0;
        double hazard = 0;
        for (int i = 0, k = 0; i < sample.Count && k < 3; i++)
        {
            double units = sample.CountAt(i);
            if (sample.KindAt(i) != ObservationKind.Right)
            {
                double step = units / (atRisk - units / 2);
                failed += units;
                hazard += step;
                for (; k < 3 && failed >= (k + 1) * quarter; k++)
                    (times[k], hazards[k]) = (sample.TypicalTime(i), hazard - step / 2);
            }
            atRisk -= units;
        }
    }
}
