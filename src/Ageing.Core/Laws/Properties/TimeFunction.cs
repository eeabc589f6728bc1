using Ageing.Laws.Properties;

namespace Ageing;

/// <summary>A function of time that every lifetime law has.</summary>
public sealed record TimeFunction
{
    internal TimeFunction(FunctionKind kind, double alpha = 0, LifetimeModel? reference = null) =>
        (Kind, Alpha, Reference) = (kind, alpha, reference);

    /// <summary>f.</summary>
    public static TimeFunction Density { get; } = new(FunctionKind.Density);

    /// <summary>F.</summary>
    public static TimeFunction Cdf { get; } = new(FunctionKind.Cdf);

    /// <summary>S = 1 − F.</summary>
    public static TimeFunction Survival { get; } = new(FunctionKind.Survival);

    /// <summary>h = f/S.</summary>
    public static TimeFunction Hazard { get; } = new(FunctionKind.Hazard);

    /// <summary>H = −log S.</summary>
    public static TimeFunction CumulativeHazard { get; } = new(FunctionKind.Cumhazard);

    /// <summary>r = f/F.</summary>
    public static TimeFunction ReversedHazard { get; } = new(FunctionKind.Rhazard);

    /// <summary>R = −log F.</summary>
    public static TimeFunction CumulativeReversedHazard { get; } = new(FunctionKind.Cumrhazard);

    /// <summary>f/(F·S).</summary>
    public static TimeFunction LogOddsRate { get; } = new(FunctionKind.Lor);

    /// <summary>t·h/H.</summary>
    public static TimeFunction AgeingIntensity { get; } = new(FunctionKind.Ai);

    /// <summary>t·r/R.</summary>
    public static TimeFunction ReversedAgeingIntensity { get; } = new(FunctionKind.Rai);

    /// <summary>E(X − t | X > t).</summary>
    public static TimeFunction MeanResidualLife { get; } = new(FunctionKind.Mrl);

    /// <summary>E(X | X > t).</summary>
    public static TimeFunction Vitality { get; } = new(FunctionKind.Vitality);

    /// <summary>E(t − X | X ≤ t).</summary>
    public static TimeFunction MeanInactivityTime { get; } = new(FunctionKind.Mit);

    internal FunctionKind Kind { get; }
    internal double Alpha { get; }
    internal LifetimeModel? Reference { get; }

    internal bool IsPlain => Alpha == 0 && Reference is null;
    internal bool IsProbability => Kind is FunctionKind.Cdf or FunctionKind.Survival;
    internal bool IsResidual => Kind is FunctionKind.Mrl or FunctionKind.Vitality;
    internal bool NeedsIntegral => IsResidual || Kind == FunctionKind.Mit;
    internal bool IsIntensity => Kind is FunctionKind.Ai or FunctionKind.Rai;
    internal bool IsReversed => Kind is FunctionKind.Rhazard or FunctionKind.Cumrhazard or FunctionKind.Rai;
    internal bool IsCumulative => Kind is FunctionKind.Cumhazard or FunctionKind.Cumrhazard;
    internal bool CanBeGeneralized => IsReversed || IsCumulative || Kind is FunctionKind.Hazard or FunctionKind.Ai;

    /// <summary>The α-generalized form of a hazard or an ageing intensity. α = 0 is the usual one.</summary>
    /// <exception cref="ArgumentException">This function has no such form, or α is not finite.</exception>
    public TimeFunction Generalized(double alpha) =>
        double.IsFinite(alpha)
            ? new(Generalizable(), alpha)
            : throw new ArgumentException($"α must be a finite number, not {Exact(alpha)}");

    /// <summary>The G-generalized form of a hazard or an ageing intensity, measured against a reference law.</summary>
    /// <exception cref="ArgumentException">This function has no such form.</exception>
    public TimeFunction Generalized(LifetimeModel reference) =>
        new(Generalizable(), 0, reference ?? throw new ArgumentNullException(nameof(reference)));

    /// <summary>The function as a script spells it, with no spaces.</summary>
    public override string ToString() =>
        IsPlain ? Spelling.Of(Kind) : $"{Spelling.Of(Kind)}({Reference?.ToString().Replace(" ", "") ?? Exact(Alpha)})";

    internal double Of(LifetimeModel model, double t) => FunctionValues.Of(this, model, t);

    private FunctionKind Generalizable() =>
        CanBeGeneralized ? Kind : throw new ArgumentException($"{Spelling.Of(Kind)} takes no argument");
}
