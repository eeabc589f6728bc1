namespace Ageing.Laws;

/// <summary>What the manual says about a family: its hazard's shapes, and the same law in R and in SciPy.</summary>
internal sealed record FamilyCard(string HazardShape, string InR = "", string InSciPy = "");
