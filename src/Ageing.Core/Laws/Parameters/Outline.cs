namespace Ageing.Laws.Parameters;

/// <summary>A rough reading of a sample, from which a family finds where to start.</summary>
/// <param name="Time">The median failure time.</param>
/// <param name="Level">The share failed by then.</param>
/// <param name="Shape">The slope of log H against log t between the quartiles of the failures.</param>
/// <param name="Ceiling">The time by which some unit had failed.</param>
/// <param name="Last">The greatest age that a unit is known to have reached.</param>
internal sealed record Outline(double Time, Level Level, double Shape, double Ceiling, double Last)
{
    private const double LeastShape = 0.1;
    private const double MostShape = 60;

    /// <summary>The failures in full. Only a law with parts looks at them.</summary>
    public required Lazy<Ladder> Ladder { get; init; }

    /// <summary>The outline of the failures between two shares of them, as a part of the law would see those.</summary>
    /// <param name="from">The first share.</param>
    /// <param name="to">The last.</param>
    /// <param name="own">The part's cumulative hazard, from the whole law's.</param>
    public Outline Between(double from, double to, Func<double, double> own)
    {
        (double Time, double Hazard)[] quartiles =
        [
            .. Enumerable
                .Range(1, 3)
                .Select(k => Ladder.Value.At(from + k * (to - from) / 4))
                .Select(at => (at.Time, Math.Max(own(at.Hazard), 1e-12))),
        ];
        double slope = Log(quartiles[2].Hazard / quartiles[0].Hazard) / Log(quartiles[2].Time / quartiles[0].Time);
        return this with
        {
            Time = quartiles[1].Time,
            Level = Level.FromLogHazard(Log(quartiles[1].Hazard)),
            Shape = slope > 0 ? Math.Clamp(slope, LeastShape, Math.Max(MostShape, 3 * Shape)) : Shape,
        };
    }
}
