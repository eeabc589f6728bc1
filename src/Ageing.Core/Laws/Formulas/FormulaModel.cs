namespace Ageing.Laws.Formulas;

/// <summary>A member of a family that is given by a formula.</summary>
internal sealed class FormulaModel(DefinedFamily family, double[] values) : FamilyModel(family, values)
{
    // At the last age that can be computed, an ageing intensity below this has died away.
    private const double LogIdleIntensity = -14;

    private double[]? _edges;

    internal override double Accuracy => 1e-8;

    internal override (double Start, double End) Support { get; } = family.Support(values);

    internal override IEnumerable<double> Edges => _edges ??= [.. base.Edges, .. family.Joints(Values)];

    internal override bool IsLimited =>
        family.Definition.IsLimited
        && At(Reach.Last) is { LogIntensity.Value: < LogIdleIntensity, LogSurvival.Value: > -30 };

    internal override double Anchor => Log(family.Centre(Values));

    internal override Profile<Real> At(double t)
    {
        if (t <= Support.Start)
            return Profile<Real>.Before;
        return t >= Support.End ? Profile<Real>.After : family.Carefully(t, Values);
    }
}
