using Ageing.Laws.Properties;
using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Ordering;

namespace Ageing;

/// <summary>The age of planned replacement with the least cost in the long run (Barlow and Hunter 1960).</summary>
public sealed record Replacement
{
    // A saving below this is lost in the error of the integrals.
    private const double LeastSaving = 1e-7;

    private Replacement(double age, double rate, double without) =>
        (Age, CostRate, CostRateWithout) = (age, rate, without);

    /// <summary>The age; infinite if it is best to run to failure.</summary>
    public double Age { get; }

    /// <summary>The cost for each unit of time.</summary>
    public double CostRate { get; }

    /// <summary>The same if units are never replaced by plan.</summary>
    public double CostRateWithout { get; }

    /// <summary>The share of that cost which is saved.</summary>
    public double Saving => double.IsInfinity(Age) ? 0 : 1 - CostRate / CostRateWithout;

    /// <param name="model">The law.</param>
    /// <param name="planned">The cost of a planned replacement.</param>
    /// <param name="unplanned">The whole cost of a failure.</param>
    /// <param name="isRepaired">Whether a failure is only repaired, and leaves the machine as old as it was.</param>
    /// <exception cref="ArgumentException">A cost is not a positive number.</exception>
    internal static Replacement Of(LifetimeModel model, double planned, double unplanned, bool isRepaired = false)
    {
        Check(planned, unplanned);
        double without = isRepaired
            ? unplanned * Trend.Limit(t => model.At(t).LogHazard.Value - Log(t), model.Middle, model.Reach.Last)
            : unplanned / model.Mean;
        double[] depths = isRepaired ? [.. Enumerable.Range(4, 16).Select(depth => (double)depth)] : [];
        double[] ages = Shapes.Grid(model.Landmarks.Concat(model.Quantiles(depths).Where(model.IsInside)), 3);
        double[] rises = Array.ConvertAll(ages, Rise);
        double[] troughs =
        [
            .. Enumerable
                .Range(1, ages.Length - 1)
                .Where(i => rises[i - 1] < 0 && rises[i] >= 0)
                .Select(i => Search.Root(Rise, ages[i - 1], ages[i])),
        ];
        double best = troughs.Append(ages[0]).MinBy(Rate);
        return Rate(best) < (1 - LeastSaving) * without
            ? new(best, Rate(best), without)
            : new(double.PositiveInfinity, without, without);

        // What one cycle costs, and how long it lasts.
        (double Cost, double Length) Cycle(double age) =>
            isRepaired
                ? (planned - unplanned * model.At(age).LogSurvival.Value, age)
                : (
                    planned + (unplanned - planned) * model.Cdf(age),
                    Integrals.Between(model, (_, at) => new(at.LogSurvival), 0, age).Value
                );

        double Rate(double age)
        {
            (double cost, double length) = Cycle(age);
            return cost / length;
        }

        // It has the sign of the rate's slope.
        double Rise(double age) => (unplanned - (isRepaired ? 0 : planned)) * model.Hazard(age) - Rate(age);
    }

    /// <exception cref="ArgumentException">A cost is not a positive number.</exception>
    internal static void Check(double planned, double unplanned)
    {
        if (!(planned > 0 && unplanned > 0 && double.IsFinite(planned + unplanned)))
            throw new ArgumentException("both costs must be greater than 0");
    }
}
