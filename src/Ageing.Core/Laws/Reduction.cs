namespace Ageing.Laws;

/// <summary>A one-parameter family that holds the same laws as a family with more parameters.</summary>
internal sealed record Reduction(Family Family, string Name, string Definition, Func<double[], double> Value);
