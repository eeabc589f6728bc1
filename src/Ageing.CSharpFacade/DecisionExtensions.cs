namespace Ageing;

/// <summary>What to do, by a model or a fit. A regression must first be given its conditions.</summary>
public static class DecisionExtensions
{
    /// <summary>
    /// Whether a scalar, such as the B10 life, is at least a target. The level is by default the fit's.
    /// </summary>
    /// <exception cref="ArgumentException">The level is not between 50% and 100%.</exception>
    public static Requirement RequireAtLeast(this Fit fit, Scalar scalar, double target, double? level = null)
    {
        ArgumentNullException.ThrowIfNull(scalar);
        return Requirement.Of(fit, scalar, target, atLeast: true, level);
    }

    /// <summary>
    /// Whether the share that survives an age is at least a target. The level is by default the fit's.
    /// </summary>
    /// <exception cref="ArgumentException">The level is not between 50% and 100%.</exception>
    public static Requirement RequireSurvival(this Fit fit, double age, double target, double? level = null) =>
        Requirement.Of(fit, TimeFunction.Survival, age, target, atLeast: true, level);

    /// <summary>The failures among the units still running, within so much more service each.</summary>
    /// <param name="fit">The law and its error.</param>
    /// <param name="horizon">The service.</param>
    /// <param name="units">The units; by default those that were fitted.</param>
    /// <exception cref="AgeingException">The fit has no law.</exception>
    public static Forecast Forecast(this Fit fit, double horizon, Lifetimes? units = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(horizon);
        fit.Law.RequireConditions();
        LifetimeModel model = fit.Model
            ?? fit.BoundingModel
            ?? throw new AgeingException("the fit has no estimate. " + fit.Notes[0]);
        return Ageing.Forecast.Of(model, fit, units ?? fit.Sample, horizon, fit.Options.Level);
    }

    /// <summary>The best age for a planned replacement, given its cost and the whole cost of a failure.</summary>
    /// <exception cref="ArgumentException">A cost is not a positive number.</exception>
    public static Replacement Replace(this LifetimeModel model, double planned, double unplanned) =>
        Replacement.Of(model, planned, unplanned);

    /// <summary>The shortest burn-in whose survivors have this reliability over a mission.</summary>
    /// <exception cref="ArgumentException">
    /// The reliability is not a share, or the mission is not a positive time.
    /// </exception>
    public static BurnIn BurnIn(this LifetimeModel model, double reliability, double mission) =>
        Ageing.BurnIn.Of(model, reliability, mission);
}
