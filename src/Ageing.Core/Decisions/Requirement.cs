using Ageing.Fitting;

namespace Ageing;

/// <summary>What the data say of a requirement.</summary>
public enum Verdict
{
    /// <summary>The one-sided bound clears the target.</summary>
    Met,

    /// <summary>Even the opposite bound falls short of it.</summary>
    NotMet,

    /// <summary>The target lies between the two.</summary>
    Undecided,
}

/// <summary>A quantity of a law beside its target.</summary>
public sealed record Requirement
{
    private Requirement(double value, double bound, Verdict verdict) =>
        (Value, Bound, Verdict) = (value, bound, verdict);

    /// <summary>The estimate; NaN if no unit failed.</summary>
    public double Value { get; }

    /// <summary>The one-sided bound that has to clear the target.</summary>
    public double Bound { get; }

    /// <summary>Whether it does.</summary>
    public Verdict Verdict { get; }

    /// <summary>From an estimate whose bounds are each one-sided.</summary>
    internal static Requirement Of(Estimate found, double target, bool atLeast)
    {
        (double worst, double best, int sign) = atLeast
            ? (found.Lower, found.Upper, 1)
            : (found.Upper, found.Lower, -1);
        if (sign * worst >= sign * target)
            return new(found.Value, worst, Verdict.Met);
        return new(found.Value, worst, sign * best < sign * target ? Verdict.NotMet : Verdict.Undecided);
    }

    internal static Requirement Of(Fit fit, Scalar scalar, double target, bool atLeast, double? level)
    {
        FittedLaw law = fit.Law.OneSided(level ?? fit.Options.Level);
        Requirement found = Of(law.Evaluate(scalar), target, atLeast);

        // A quantile past a limited share has no bounds, but the share failed by the target says the same.
        return double.IsNaN(found.Bound) && scalar.Share is { } share && target > 0
            ? new(found.Value, found.Bound, Of(law.Evaluate(TimeFunction.Cdf, target), share, !atLeast).Verdict)
            : found;
    }

    internal static Requirement Of(
        Fit fit,
        TimeFunction function,
        double t,
        double target,
        bool atLeast,
        double? level
    ) => Of(fit.Law.OneSided(level ?? fit.Options.Level).Evaluate(function, t), target, atLeast);
}
