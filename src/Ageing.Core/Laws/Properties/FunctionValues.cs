using Ageing.Notes;
using Ageing.Numerics.Ordering;

namespace Ageing.Laws.Properties;

/// <summary>Every function of time, from a profile's logs.</summary>
internal static class FunctionValues
{
    public static double Of(TimeFunction function, LifetimeModel model, double t)
    {
        if (function.IsResidual)
            return Moments.MeanResidualLife(model, t) + (function.Kind == FunctionKind.Vitality ? t : 0);
        if (function.Kind == FunctionKind.Mit)
            return Moments.MeanInactivityTime(model, t);
        if (t == 0)
            return AtZero(function, model);

        double value = Exp(LogOf(function, model.At(t), t));
        return double.IsNaN(value) && function.IsProbability ? BeyondReach(function, model, t) : value;
    }

    public static double LogOf(TimeFunction function, LifetimeModel model, double t) =>
        function.NeedsIntegral ? Log(Of(function, model, t)) : LogOf(function, model.At(t), t);

    /// <summary>The log of any function that needs no integral.</summary>
    public static double LogOf(TimeFunction function, in Profile<Real> at, double t) =>
        function.Kind switch
        {
            FunctionKind.Density => at.LogDensity.Value - Log(t),
            FunctionKind.Cdf => at.LogCdf,
            FunctionKind.Survival => at.LogSurvival,
            FunctionKind.Lor => LogSum(LogOf(TimeFunction.Hazard, at, t), LogOf(TimeFunction.ReversedHazard, at, t)),
            _ => LogOfHazard(function, function.IsReversed ? at.Mirror() : at, t),
        };

    /// <summary>Why a value is not a finite number.</summary>
    public static Reason Explain(TimeFunction function, LifetimeModel model, double t, double value)
    {
        (double start, double end) = model.Support;
        if (t >= end && function.Kind != FunctionKind.Mit)
            return new Reasons.AllFailed(end);
        if (t <= start && start > 0 && !function.IsResidual)
            return new Reasons.NoneCanFail(start);
        if (double.IsNaN(value))
            return new Reasons.FarTail();
        if (function.IsResidual)
            return model.IsLimited ? new Reasons.NeverAll(model.Ceiling.Share) : new Reasons.HeavyTail();
        return t == 0 ? new Reasons.LimitAtZero() : new Reasons.Overflow();
    }

    // The three forward functions. The reversed ones are the same functions of the mirrored profile.
    private static double LogOfHazard(TimeFunction function, in Profile<Real> at, double t)
    {
        bool notStarted = double.IsPositiveInfinity(at.LogCumulativeReversed);
        bool ended = double.IsPositiveInfinity(at.LogCumulativeHazard);
        if ((ended && !function.IsCumulative) || (notStarted && function.IsIntensity))
            return double.NaN;
        if (function.Reference is { } reference && !notStarted)
            return LogAgainst(reference, function, at, t);

        double alpha = function.Alpha,
            exponent = alpha == 0 ? 0 : -alpha * at.LogSurvival.Value;
        if (!function.IsIntensity && !function.IsCumulative)
            return at.LogHazard.Value - Log(t) - exponent;
        if (double.IsInfinity(exponent))
        {
            return (function.IsCumulative, alpha > 0) switch
            {
                (true, true) => -Log(alpha),
                (true, false) => double.PositiveInfinity,
                (false, true) => double.NegativeInfinity,
                (false, false) => Log(-alpha) + at.LogHazard.Value,
            };
        }
        return function.IsCumulative
            ? at.LogCumulativeHazard.Value + LogExprel(-exponent)
            : at.LogIntensity.Value - LogExprel(exponent);
    }

    // With x = G⁻¹(F) both laws have the same H, so t·f/(x·g) is the ratio of their ageing intensities.
    private static double LogAgainst(LifetimeModel reference, TimeFunction function, in Profile<Real> at, double t)
    {
        double x = reference.TimeAt(Level.Of(at));
        if (function.IsCumulative)
            return Log(x);

        // Near the end of a bounded law, or past the range of doubles, x no longer pins the level down.
        Profile<Real> there = reference.At(Math.Max(x, reference.Reach.First));
        double logIntensity = there.LogIntensity;
        if (x < reference.Reach.First)
            logIntensity = Log(Of(TimeFunction.AgeingIntensity, reference, 0));
        else if (!(Abs(there.LogCumulativeHazard - at.LogCumulativeHazard).Value < 1e-10))
            return double.NaN;
        return at.LogIntensity.Value - logIntensity + (function.IsIntensity ? 0 : Log(x) - Log(t));
    }

    private static double AtZero(TimeFunction function, LifetimeModel model) =>
        function.IsProbability || function.IsCumulative || model.Support.Start > 0
            ? Exp(LogOf(function, Profile<Real>.Before, 1))
            : Trend.Limit(t => LogOf(function, model, t), model.Middle, model.Reach.First);

    // A probability is still known past the point at which a formula gives out, if it has rounded to 0 or 1 by then.
    private static double BeyondReach(TimeFunction function, LifetimeModel model, double t)
    {
        double edge = Math.Clamp(t, model.Reach.First, model.Reach.Last);
        double value = Exp(LogOf(function, model.At(edge), edge));
        bool rising = t > edge == (function.Kind == FunctionKind.Cdf);
        return rising && value == 1 ? 1
            : !rising && value < 1e-260 ? 0
            : double.NaN;
    }
}
