namespace Ageing.Laws.Parameters;

/// <summary>A rough reading of a sample, from which a family finds where to start.</summary>
/// <param name="Time">The median failure time.</param>
/// <param name="Level">The share failed by then.</param>
/// <param name="Shape">The slope of log H against log t between the quartiles of the failures.</param>
/// <param name="Ceiling">The time by which some unit had failed.</param>
/// <param name="Last">The greatest age that a unit is known to have reached.</param>
internal sealed record Outline(double Time, Level Level, double Shape, double Ceiling, double Last);
