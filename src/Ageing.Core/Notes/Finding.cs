namespace Ageing.Notes;

/// <summary>What an ageing intensity's bounds say.</summary>
internal enum Phase
{
    WearOut,
    InfantMortality,

    /// <summary>The intensity is below 1 only later in life.</summary>
    FallingHazard,
    Random,

    /// <summary>The bounds hold 1, and are too wide to rule ageing out.</summary>
    Unclear,
}

/// <summary>The ageing intensity at one age.</summary>
internal sealed record Stage(double Age, Estimate Intensity, Phase Phase);

/// <summary>How a population ages: a headline, and sentences that an engineer can act on.</summary>
internal abstract record Finding(string Headline, string Words) : Note(Words)
{
    public sealed record Unknown(Note Cause)
        : Finding(
            "The data cannot show how the units age",
            $"No Weibull law fits best, so the ageing is unknown. {Cause}"
        );

    /// <summary>An intensity that passes for constant. P is that of the test, or NaN if there can be none.</summary>
    public sealed record Steady(Phase Phase, Estimate Intensity, double P)
        : Finding(
            Capitalised(Name(Phase)),
            double.IsNaN(P)
                ? $"Taken as constant, the ageing intensity is {Level(Intensity)}, {Meaning(Phase)}. "
                    + "The failures are too few to test whether it is constant."
                : $"The ageing intensity is constant at {Level(Intensity)}, {Meaning(Phase)}, "
                    + $"and Weibull is enough (p = {Rounded(P, 2)})."
        );

    public sealed record Changing(ValueList<Stage> Stages, double P)
        : Finding(
            Capitalised(Course(Stages)),
            "The ageing intensity changes with age "
                + $"({PopulationNotes.Chance(P)}). "
                + $"With 95% bounds, it is {Listed(Stages.Select(Level))}."
        );

    private static string Name(Phase phase) =>
        phase switch
        {
            Phase.WearOut => "wear-out",
            Phase.InfantMortality => "infant mortality",
            Phase.FallingHazard => "a falling hazard",
            Phase.Random => "random failure",
            _ => "no clear sign of ageing",
        };

    private static string Meaning(Phase phase) =>
        phase switch
        {
            Phase.WearOut => "so the units wear out",
            Phase.InfantMortality => "so this is infant mortality: a unit that has survived is better than a new one",
            _ => "so the failures cannot be told from random ones",
        };

    private static string Level(Estimate at) =>
        $"{Rounded(at.Value, 3)}, 95% bounds {Rounded(at.Lower, 3)} to {Rounded(at.Upper, 3)}";

    private static string Level(Stage stage) =>
        $"{Rounded(stage.Intensity.Value, 3)} at age {Rounded(stage.Age, 3)} "
        + $"({Rounded(stage.Intensity.Lower, 3)} to {Rounded(stage.Intensity.Upper, 3)})";

    private static string Course(ValueList<Stage> stages)
    {
        bool falls = stages[0].Intensity.Value > stages[^1].Intensity.Value;
        if (stages.All(stage => stage.Phase == Phase.Random))
            return $"ageing that {(falls ? "slows" : "quickens")} with age";
        IEnumerable<Stage> changes = stages.Where((stage, i) => i == 0 || stage.Phase != stages[i - 1].Phase);
        return string.Join(", then ", changes.Select(stage => Name(stage.Phase)));
    }
}
