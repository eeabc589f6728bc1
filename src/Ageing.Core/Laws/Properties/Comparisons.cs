using Ageing.Numerics.Integration;
using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Ordering;

namespace Ageing.Laws.Properties;

/// <summary>Questions about two models.</summary>
internal static class Comparisons
{
    /// <summary>P(strength > stress), as the mean of S_strength at the stress's quantiles.</summary>
    public static double Reliability(LifetimeModel strength, LifetimeModel stress)
    {
        // A stress that is never reached is never exceeded.
        if (stress.IsLimited)
            return Integrals
                .Between(
                    stress,
                    (t, at) => new(at.LogDensity.Value - Log(t) + strength.At(t).LogSurvival.Value),
                    stress.Support.Start,
                    stress.Support.End,
                    closest: 1e-9
                )
                .Value;

        // The variable is log H of the stress, whose density is H·exp(−H) whatever the law.
        double lowest = Math.Max(stress.At(stress.Reach.First).LogCumulativeHazard, -700);
        double highest = Math.Min(stress.At(stress.Reach.Last).LogCumulativeHazard, 6.6);
        IEnumerable<double> hints = strength
            .Landmarks.Concat(stress.Landmarks)
            .Concat(strength.Edges)
            .Where(stress.IsInside)
            .Select(t => stress.At(t).LogCumulativeHazard.Value);
        return Math.Min(LineIntegral.Of(Integrand, lowest + 1e-6, highest - 1e-6, hints).Value, 1);

        Scaled Integrand(double y)
        {
            double t = Math.Clamp(stress.TimeAt(Level.FromLogHazard(y)), strength.Reach.First, strength.Reach.Last);
            return new(y - Exp(y) + strength.At(t).LogSurvival.Value);
        }
    }

    public static OrderVerdict Compare(LifetimeModel a, LifetimeModel b, StochasticOrder order)
    {
        bool integrated = order.Function.IsResidual;
        double[] times = Shapes.Grid(a.Landmarks.Concat(b.Landmarks), integrated ? 3 : 12);
        double[] gaps = new double[times.Length],
            noise = new double[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            (double first, double second) = (LogOf(a, times[i]), LogOf(b, times[i]));
            gaps[i] = order.Sign * (first - second);
            noise[i] = integrated ? 1e-7 : Shapes.Noise(a, first) + Shapes.Noise(b, second);
        }

        (int direction, double crossing) = order == StochasticOrder.LikelihoodRatio ? Movement() : Position();
        Relation relation =
            Array.TrueForAll(gaps, double.IsNaN) ? Relation.Undefined
            : !double.IsNaN(crossing) ? Relation.None
            : direction switch
            {
                < 0 => Relation.Smaller,
                > 0 => Relation.Larger,
                _ => Relation.Equal,
            };
        return new(relation, crossing, times.FirstOrDefault(), times.LastOrDefault());

        double Gap(double t) => order.Sign * (LogOf(a, t) - LogOf(b, t));

        // A law that has ended has an infinite hazard and no life left; one that has not begun, an infinite r.
        double LogOf(LifetimeModel model, double t) =>
            order.Function.Kind switch
            {
                FunctionKind.Hazard when t >= model.Support.End => double.PositiveInfinity,
                FunctionKind.Mrl when t >= model.Support.End => double.NegativeInfinity,
                FunctionKind.Rhazard when t <= model.Support.Start => double.PositiveInfinity,
                _ => FunctionValues.LogOf(order.Function, model, t),
            };

        (int, double) Position()
        {
            int[] clear = [.. Enumerable.Range(0, times.Length).Where(i => Abs(gaps[i]) > noise[i])];
            int sign = clear.Length == 0 ? 0 : Math.Sign(gaps[clear[0]]);
            int flip = Array.FindIndex(clear, i => Math.Sign(gaps[i]) != sign);
            return (sign, flip < 0 ? double.NaN : Search.Root(Gap, times[clear[flip - 1]], times[clear[flip]]));
        }

        (int, double) Movement()
        {
            Trend trend = Trend.Of(gaps, i => noise[i]);
            if (trend.Turns is not [var turn, ..])
                return (trend.Direction, double.NaN);
            (double before, double after) = (times[Math.Max(turn - 1, 0)], times[turn + 1]);
            return (trend.Direction, Search.Maximum(t => trend.Direction * Gap(t), before, times[turn], after));
        }
    }
}
