using Ageing.Decisions;
using Ageing.Samples;

namespace Ageing;

/// <summary>The failures to come among the units that are still running.</summary>
public sealed record Forecast
{
    // The bounds are found from so many of the running units' rows, and the value from them all.
    private const int RowsForBounds = 150;

    // A horizon is cut into so many steps, in each of which the modes share the failures by their hazards.
    private const int StepsForMode = 24;

    private Forecast(double atRisk, Estimate failures) => (AtRisk, Failures) = (atRisk, failures);

    /// <summary>The number of units, or of machines in a log of repairs, that are still running.</summary>
    public double AtRisk { get; }

    /// <summary>The number expected, with bounds on the number itself that allow for the error of the fit.</summary>
    public Estimate Failures { get; }

    /// <param name="model">The law, or the one that bounds a run with no failure.</param>
    /// <param name="fit">The fit that gave it, if one did.</param>
    /// <param name="sample">The units.</param>
    /// <param name="horizon">How much more service each will give.</param>
    /// <param name="level">The level of the bounds.</param>
    /// <param name="mode">The place of the one mode of a system whose failures count.</param>
    internal static Forecast Of(
        LifetimeModel model,
        Fit? fit,
        Lifetimes sample,
        double horizon,
        double level,
        int? mode = null
    )
    {
        int[] rows = sample.IsRepairLog
            ? [.. RepairLog.Machines(sample).Select(machine => machine[^1]).Order()]
            : [.. Enumerable.Range(0, sample.Count).Where(row => sample.KindAt(row) == ObservationKind.Right)];
        if (rows.Length == 0)
            return new(0, new(0, 0, 0));
        Lifetimes running = sample.Take(rows);
        double units = sample.IsRepairLog ? rows.Length : running.Units;
        double expected = Expected(model, running);
        if (!double.IsFinite(expected))
            return new(units, Estimate.Undefined);

        // The mean count is uncertain on the scale of the log of a cumulative hazard.
        double trials = sample.IsRepairLog ? double.PositiveInfinity : units;
        (double below, double above) = (0, 0);
        if (fit is { Model: not null } && expected > 0 && expected < trials)
        {
            Lifetimes few = sample.IsRepairLog ? running : Resampling.Thinned(running, RowsForBounds);
            Estimate hazard = fit
                .Law.OneSided((1 + level) / 2)
                .Bounded(law => Counts.Hazard(Expected(law, few), trials), positive: true);
            (below, above) = (Log(hazard.Value / hazard.Lower), Log(hazard.Upper / hazard.Value));
        }
        (double lower, double upper) = Counts.Bounds(expected, trials, (below, above), level);
        return new(units, fit is { Model: null } ? new(double.NaN, 0, upper) : new(expected, lower, upper));

        double Expected(LifetimeModel law, Lifetimes those) =>
            Enumerable
                .Range(0, those.Count)
                .Sum(row => (sample.IsRepairLog ? 1 : those.CountAt(row)) * Mean(law, those.Times[row]));

        double Mean(LifetimeModel law, double age)
        {
            LifetimeModel own = mode is { } place ? law.Shown[place].Law : law;
            if (sample.IsRepairLog)
                return Spent(own, age, age + horizon);
            if (mode is null)
                return -Expm1(-Spent(law, age, age + horizon));
            double chance = 0;
            for (int step = 0; step < StepsForMode; step++)
            {
                (double from, double to) = (
                    age + horizon * step / StepsForMode,
                    age + horizon * (step + 1) / StepsForMode
                );
                chance += Exp(LogExprel(-Spent(law, from, to)) - Spent(law, age, from)) * Spent(own, from, to);
            }
            return chance;
        }
    }

    private static double Spent(LifetimeModel law, double from, double to) =>
        law.At(from).LogSurvival.Value - law.At(to).LogSurvival.Value;
}
