using Ageing.Laws.Combinators;
using Ageing.Numerics.Integration;
using Ageing.Numerics.Ordering;
using Ageing.Numerics.Special;

namespace Ageing.Laws.Properties;

/// <summary>
/// Expectations under a model. One that diverges is infinite, and one that cannot be computed is NaN.
/// </summary>
internal static class Moments
{
    public static double Raw(LifetimeModel model, double r)
    {
        if (r == 0)
            return 1;
        if (r > 0 && model.IsLimited)
            return double.PositiveInfinity;
        if (model.LogMoment(r) is { } closed)
            return new Scaled(closed).Value;
        double centre = model.Middle;
        return (
            new Scaled(r * Log(centre)) + Integrals.Expectation(model, centre, t => new((r - 1) * Log(t), r))
        ).Value;
    }

    public static double Variance(LifetimeModel model) => Central(model, 2).Value;

    /// <summary>The skewness for order 3, and the kurtosis for order 4.</summary>
    public static double Standardised(LifetimeModel model, int order)
    {
        Scaled variance = Central(model, 2),
            moment = Central(model, order);
        return variance.Diverges
            ? double.NaN
            : (moment with { Log = moment.Log - order / 2.0 * variance.LogSize }).Value;
    }

    public static double Generating(LifetimeModel model, double s)
    {
        if (s == 0)
            return 1;
        if (s > 0 && model.IsLimited)
            return double.PositiveInfinity;
        if (s > 0 && double.IsInfinity(model.Support.End))
        {
            // It exists up to the limit of the hazard. Exactly there, s·t − H is all that is left of two huge
            // numbers, so the integral stops where that difference still has digits.
            double rate = Trend.Limit(t => model.At(t).LogHazard.Value - Log(t), model.Middle, model.Reach.Last);
            if (s > rate * (1 + 1e-11))
                return double.PositiveInfinity;
            if (s > rate * (1 - 1e-11))
                return AtTheHazardsLimit(model, s);
        }
        double centre = model.Middle;
        return (new Scaled(s * centre) + Integrals.Expectation(model, centre, t => new(s * t, s))).Value;
    }

    public static double MeanResidualLife(LifetimeModel model, double t)
    {
        if (model.IsLimited)
            return double.PositiveInfinity;
        if (t >= model.Support.End)
            return double.NaN;
        if (t <= model.Support.Start || t < model.Reach.First)
            return Raw(model, 1) - t;

        // Beyond H = 30,000 a difference of cumulative hazards is noisier than the expansion in 1/H is wrong.
        double logSurvival = model.At(t).LogSurvival;
        if (logSurvival < -3e4 && double.IsFinite(Raw(model, 1)))
            return 1 / model.Hazard(t + 1 / model.Hazard(t));
        return Integrals.Between(model, (_, at) => new(at.LogSurvival.Value - logSurvival), t, model.Support.End).Value;
    }

    /// <summary>E(t − X | X ≤ t). Its limit as t falls to zero is zero.</summary>
    public static double MeanInactivityTime(LifetimeModel model, double t)
    {
        if (t <= model.Support.Start)
            return t == 0 && model.Support.Start == 0 ? 0 : double.NaN;
        if (t > model.Reach.Last)
            return model.Cdf(t) == 1 ? t - Raw(model, 1) : double.NaN;

        // As for the mean residual life, far into the tail an expansion in 1/R is the better.
        double logCdf = model.At(t).LogCdf;
        if (logCdf < -3e4)
            return 1 / TimeFunction.ReversedHazard.Of(model, t - 1 / TimeFunction.ReversedHazard.Of(model, t));
        return Integrals.Between(model, (_, at) => new(at.LogCdf.Value - logCdf), model.Support.Start, t).Value;
    }

    /// <summary>E |X − centre|.</summary>
    public static double Deviation(LifetimeModel model, double centre) =>
        double.IsFinite(centre)
            ? Integrals.Expectation(model, centre, t => new(0, t < centre ? -1 : 1)).Value
            : double.NaN;

    /// <summary>∫ xʳ f up to t, by parts in whichever way leaves only positive terms.</summary>
    public static double Incomplete(LifetimeModel model, double r, double t)
    {
        t = Math.Min(t, Math.Min(model.Support.End, model.Reach.Last));
        if (t <= model.Support.Start)
            return 0;
        Profile<Real> end = model.At(t);
        if (r > 0)
            return Integrals.Between(model, (x, at) => new((r - 1) * Log(x) + LogBefore(at), r), 0, t).Value;
        var atEnd = new Scaled(r * Log(t) + end.LogCdf.Value);
        Integrals.Function rest = (x, at) => new((r - 1) * Log(x) + at.LogCdf.Value, -r);
        return (r == 0 ? atEnd : atEnd + Integrals.Between(model, rest, model.Support.Start, t)).Value;

        // Next to t, rounding may put the two ends in the wrong order.
        double LogBefore(Profile<Real> at) =>
            double.MaxNumber(
                Profile.LogBetween(at, end),
                double.IsNaN(at.LogCdf) ? double.NaN : double.NegativeInfinity
            );
    }

    /// <summary>E Xʳ F(X)ˢ: a moment of the law whose cdf is F to the power s + 1.</summary>
    public static double Weighted(LifetimeModel model, double r, double s) =>
        Raw(new ProportionalModel(model, Effect.Reversed, s + 1), r) / (s + 1);

    /// <summary>The share of all life that the shortest-lived share <paramref name="p"/> of units lives.</summary>
    public static double Lorenz(LifetimeModel model, double p)
    {
        double mean = Raw(model, 1);
        if (!double.IsFinite(mean) || p is 0 or 1)
            return double.IsFinite(mean) ? p : double.NaN;
        Integrals.Function shortfall = (_, at) => new(Log(p), Math.Max(-Expm1(at.LogCdf.Value - Log(p)), 1e-17));
        return Integrals.Between(model, shortfall, 0, model.TimeAt(Level.Of(p))).Value / mean;
    }

    /// <summary>(E Xˡ/μˡ − 1)/(l(l − 1)), in a form that is continuous through l = 0 and l = 1.</summary>
    public static double GeneralizedEntropy(LifetimeModel model, double l)
    {
        double mean = Raw(model, 1);
        return double.IsFinite(mean) ? Integrals.Expectation(model, mean, Slope).Value : double.NaN;

        Scaled Slope(double t)
        {
            double logRatio = Real.LogRatio(t, mean);
            return new(LogExprel((l - 1) * logRatio) - Log(mean), logRatio);
        }
    }

    private static Scaled Central(LifetimeModel model, int order)
    {
        double mean = Raw(model, 1);
        if (!double.IsFinite(mean))
            return new(mean);

        // Raw moments cancel in a narrow law, and a very wide one has its weight beyond the range of doubles.
        if (model.LogMoment(2) is { } second && second > 2 * Log(mean) + 1)
        {
            Scaled sum = Scaled.Zero;
            for (int k = 0; k <= order; k++)
            {
                double log = GammaFunction.LogChoose(order, k) + model.LogMoment(k)!.Value + (order - k) * Log(mean);
                if (double.IsPositiveInfinity(log))
                    return new(log);
                sum += new Scaled(log, (order - k) % 2 == 0 ? 1 : -1);
            }
            return sum;
        }
        return Integrals.Expectation(model, mean, t =>
            new((order - 1) * Log(Abs(t - mean)), t < mean && order % 2 == 0 ? -order : order)
        );
    }

    private static double AtTheHazardsLimit(LifetimeModel model, double s)
    {
        double last = Log(Math.Min(model.TimeAt(Level.FromLogHazard(Log(1e7))), model.Reach.Last));
        Scaled integral = LineIntegral.Of(
            u => new(u + s * Exp(u) + model.At(Exp(u)).LogSurvival.Value, s),
            Log(model.Reach.First),
            last,
            model.Landmarks.Select(t => Log(t))
        );
        return 1 + integral.Value;
    }
}
