namespace Ageing;

/// <summary>A rough reading of a sample: a time, how far through life it is, and a Weibull shape.</summary>
/// <param name="Time">The median failure time.</param>
/// <param name="Level">The share failed by then.</param>
/// <param name="Shape">The slope of log H against log t between the quartiles of the failures.</param>
/// <param name="Ceiling">The time by which some unit had failed.</param>
/// <param name="Last">The greatest age that a unit is known to have reached.</param>
internal readonly record struct Outline(double Time, Level Level, double Shape, double Ceiling, double Last)
{
    public static Outline Of(Lifetimes sample)
    {
        Span<double> times = stackalloc double[3],
            hazards = stackalloc double[3];
        double ceiling = sample.Times[0],
            earliest = ceiling;
        if (sample.Kinds is null && sample.Counts is null)
        {
            for (int k = 0; k < 3; k++)
            {
                int row = (k + 1) * sample.Count / 4;
                (times[k], hazards[k]) = (sample.Times[row], -Log1p(-(row + 0.5) / sample.Count));
            }
        }
        else
        {
            ceiling = double.PositiveInfinity;
            double atRisk = sample.Units,
                failed = 0,
                hazard = 0,
                quarter = sample.Events / 4;
            for (int i = 0, k = 0; i < sample.Count && (k < 3 || sample.HasIntervals); atRisk -= sample.CountAt(i++))
            {
                if (sample.KindAt(i) == ObservationKind.Right)
                    continue;
                ceiling = Math.Min(
                    ceiling,
                    sample.KindAt(i) == ObservationKind.Interval ? sample.Uppers![i] : sample.Times[i]
                );
                double step = sample.CountAt(i) / (atRisk - sample.CountAt(i) / 2);
                (failed, hazard) = (failed + sample.CountAt(i), hazard + step);
                for (; k < 3 && failed >= (k + 1) * quarter; k++)
                    (times[k], hazards[k]) = (sample.TypicalTime(i), hazard - step / 2);
            }
            earliest = Math.Min(ceiling, times[1]);
        }

        // No observation may start so far out in a tail that its term dwarfs the rest.
        double slope = Log(hazards[2] / hazards[0]) / Log(times[2] / times[0]);
        double extent = Math.Max(Log(sample.Times[^1] / times[1]), Log(times[1] / earliest));
        double shape = Math.Min(slope > 0 && double.IsFinite(slope) ? slope : 1, 8 / Math.Max(extent, 1e-12));
        return new(times[1], Level.FromLogHazard(Log(hazards[1])), Math.Max(shape, 0.02), ceiling, sample.Times[^1]);
    }
}
