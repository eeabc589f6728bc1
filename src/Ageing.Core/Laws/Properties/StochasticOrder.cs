namespace Ageing;

/// <summary>A sense in which one lifetime can be smaller than another.</summary>
public sealed record StochasticOrder
{
    private StochasticOrder(string name, TimeFunction function, int sign) =>
        (Name, Function, Sign) = (name, function, sign);

    /// <summary>A ≤ B when S_A ≤ S_B.</summary>
    public static StochasticOrder Usual { get; } = new("st", TimeFunction.CumulativeHazard, -1);

    /// <summary>A ≤ B when h_A ≥ h_B.</summary>
    public static StochasticOrder HazardRate { get; } = new("hr", TimeFunction.Hazard, -1);

    /// <summary>A ≤ B when r_A ≤ r_B.</summary>
    public static StochasticOrder ReversedHazard { get; } = new("rh", TimeFunction.ReversedHazard, 1);

    /// <summary>A ≤ B when f_A/f_B falls.</summary>
    public static StochasticOrder LikelihoodRatio { get; } = new("lr", TimeFunction.Density, 1);

    /// <summary>A ≤ B when m_A ≤ m_B.</summary>
    public static StochasticOrder MeanResidualLife { get; } = new("mrl", TimeFunction.MeanResidualLife, 1);

    /// <summary>A ≤ B when the log-odds rate of A is the larger.</summary>
    public static StochasticOrder LogOddsRate { get; } = new("lor", TimeFunction.LogOddsRate, -1);

    internal static IReadOnlyList<StochasticOrder> Plain { get; } =
    [Usual, HazardRate, ReversedHazard, LikelihoodRatio, MeanResidualLife, LogOddsRate];

    internal string Name { get; }
    internal TimeFunction Function { get; }

    /// <summary>1 if the smaller lifetime has the smaller function, and −1 if it has the larger.</summary>
    internal int Sign { get; }

    /// <summary>A ≤ B when the α-generalized ageing intensity of A is the larger.</summary>
    public static StochasticOrder AgeingIntensity(double alpha) => Of(TimeFunction.AgeingIntensity.Generalized(alpha));

    /// <summary>A ≤ B when the α-generalized reversed ageing intensity of A is the smaller.</summary>
    public static StochasticOrder ReversedAgeingIntensity(double alpha) =>
        Of(TimeFunction.ReversedAgeingIntensity.Generalized(alpha));

    /// <summary>The order as a script spells it.</summary>
    public override string ToString() => Name;

    internal static StochasticOrder Of(TimeFunction intensity) =>
        new(intensity.ToString(), intensity, intensity.IsReversed ? 1 : -1);
}

/// <summary>How the first of two models stands to the second.</summary>
public enum Relation
{
    /// <summary>Neither is the smaller at all times.</summary>
    None,

    /// <summary>The first is the smaller.</summary>
    Smaller,

    /// <summary>The first is the larger.</summary>
    Larger,

    /// <summary>They differ by no more than rounding.</summary>
    Equal,

    /// <summary>The function is infinite or undefined for both.</summary>
    Undefined,
}

/// <summary>A numerical verdict on a stochastic order.</summary>
public sealed class OrderVerdict
{
    internal OrderVerdict(Relation relation, double crossing, double from, double to) =>
        (Relation, Crossing, From, To) = (relation, crossing, from, to);

    /// <summary>The verdict.</summary>
    public Relation Relation { get; }

    /// <summary>The first time at which the order reverses; NaN if it never does.</summary>
    public double Crossing { get; }

    /// <summary>The earliest time examined: where the earlier model's F is 1e-12.</summary>
    public double From { get; }

    /// <summary>The latest time examined: where the later model's S is 1e-12.</summary>
    public double To { get; }
}
