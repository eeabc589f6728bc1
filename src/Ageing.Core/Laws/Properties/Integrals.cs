using Ageing.Numerics.Integration;

namespace Ageing.Laws.Properties;

/// <summary>Integrals over a model's lifetimes, at any scale and with any tails.</summary>
internal static class Integrals
{
    /// <summary>The integrand at a time, given the law there.</summary>
    public delegate Scaled Function(double t, Profile<Real> at);

    /// <summary>∫ function dt between two times.</summary>
    /// <param name="model">The law.</param>
    /// <param name="function">The integrand.</param>
    /// <param name="from">The lower limit.</param>
    /// <param name="to">The upper limit.</param>
    /// <param name="closest">How near to come to an edge, as a share of it, before extrapolating.</param>
    public static Scaled Between(LifetimeModel model, Function function, double from, double to, double closest = 1e-15)
    {
        closest = model.HasFormula ? Math.Max(closest, ReachFinder.ClosestToEdge) : closest;
        double[] edges = [from, .. model.Edges.Where(edge => edge > from && edge < to).Distinct().Order(), to];
        Scaled total = Scaled.Zero;
        for (int i = 1; i < edges.Length && from < to; i++)
            total += Piece(model, function, edges[i - 1], edges[i], closest);
        return total;
    }

    /// <summary>
    /// E g(X) − g(centre), by parts: ∫g′S above the centre less ∫g′F below it. Neither needs the density, so
    /// neither minds where that is infinite.
    /// </summary>
    public static Scaled Expectation(LifetimeModel model, double centre, Func<double, Scaled> slope)
    {
        Scaled below = Between(model, (t, at) => Weigh(t, at.LogCdf, -1), model.Support.Start, centre);
        return below + Between(model, (t, at) => Weigh(t, at.LogSurvival, 1), centre, model.Support.End);

        Scaled Weigh(double t, double logTail, int sign) =>
            double.IsNegativeInfinity(logTail) ? Scaled.Zero
            : slope(t) is var g ? new(g.Log + logTail, sign * g.Factor)
            : default;
    }

    // Stretches the piece over the whole line: by the log of the distance from its start, or by a logit.
    private static Scaled Piece(LifetimeModel model, Function function, double start, double end, double closest)
    {
        double width = end - start;
        bool bounded = end <= 2 * model.Reach.Last;
        double lowest = Stretch(Math.Max(start * (1 + closest), model.Reach.First));
        double highest = Stretch(Math.Min(end * (1 - closest), model.Reach.Last));
        if (!(lowest < highest))
            return bounded ? Scaled.Zero : Scaled.Unknown;

        IEnumerable<double> hints = model.Landmarks.Where(t => t > start && t < end).Select(Stretch);
        return LineIntegral.Of(Stretched, lowest, highest, bounded ? hints.Append(0) : hints.Append(Log(start)));

        double Stretch(double t) => Log(t - start) - (bounded ? Log(end - t) : 0);

        Scaled Stretched(double u)
        {
            double t =
                !bounded ? start + Exp(u)
                : u < 0 ? start + Exp(u + Log(width)) / (1 + Exp(u))
                : end - width / (1 + Exp(u));
            Scaled value = function(t, model.At(t));
            return value with { Log = value.Log + Log(t - start) + (bounded ? Log((end - t) / width) : 0) };
        }
    }
}
