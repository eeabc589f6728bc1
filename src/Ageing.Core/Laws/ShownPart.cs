namespace Ageing.Laws;

/// <summary>A part of a mixture, with its share of the units, or of a series, with a share of 1.</summary>
internal sealed record ShownPart(string Name, double Share, LifetimeModel Law);
