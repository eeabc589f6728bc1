using Ageing.Fitting.Searching;

namespace Ageing.Fitting.Bounds;

/// <summary>
/// Follows a profile likelihood upward in the interest, from the optimum to where the root of the likelihood ratio
/// reaches a critical value. That root is nearly linear in the interest, so Newton's method serves, within a bracket.
/// </summary>
/// <param name="problem">The likelihood.</param>
/// <param name="interest">What is bounded.</param>
/// <param name="descent">How closely each point of the profile is found.</param>
/// <param name="calibration">The correction to the root, if there is one.</param>
internal sealed class ProfileWalk(FitProblem problem, Interest interest, Descent descent, Calibration? calibration)
{
    private const int MostSteps = 200;

    // A step may be at most this multiple of the last, so that each descent starts near its answer.
    private const double Growth = 3;

    // The interest is a log or a coordinate, so past this it is beyond any double.
    private const double Farthest = 700;

    // A walk that doubles could take no farther than this is made again with wide numbers.
    private const double Near = 6;

    // Where the interest's gradient has shrunk to this share of its first size, the interest has reached a limit.
    private const double Exhausted = 1e-3;

    /// <summary>The best point that the walk has passed.</summary>
    public ProfilePoint? Lowest { get; private set; }

    /// <summary>The highest level that the data do not reject; +∞ if there is none.</summary>
    /// <param name="origin">The optimum.</param>
    /// <param name="firstStep">A first guess at the distance to the bound.</param>
    /// <param name="critical">The critical value of the root.</param>
    public double Highest(ProfilePoint origin, double firstStep, double critical)
    {
        FitProblem terrain = problem.HastyAt(origin.Point);
        (double bound, ProfilePoint last) = Walk(terrain, origin, firstStep, critical, validates: false);
        if (terrain != problem && double.IsInfinity(bound) && last.Level < origin.Level + Near)
            (bound, last) = Walk(terrain = problem, origin, firstStep, critical, validates: false);

        // Testing every point is slow, so that is done only after a walk has strayed.
        bool strayed = problem.HasHiddenLimits && !terrain.Allows(last.Point);
        return strayed ? Walk(terrain, origin, firstStep, critical, validates: true).Bound : bound;
    }

    private (double Bound, ProfilePoint Last) Walk(
        FitProblem terrain,
        ProfilePoint origin,
        double step,
        double critical,
        bool validates
    )
    {
        (ProfilePoint inside, ProfilePoint? before) = (origin, null);
        double outside = double.PositiveInfinity;
        bool rejected = false;
        double tolerance = Sqrt(descent.Tolerance) / 10;
        (double Level, double Excess)? previous = null;
        double level = origin.Level + step;
        for (
            int i = 0;
            i < MostSteps && outside - inside.Level > 1e-9 * (inside.Level - origin.Level + step / 1e3);
            i++
        )
        {
            ProfilePoint? found = LevelSet.Best(terrain, interest, level, inside, descent, validates);
            double next = double.NaN;
            if (found is null)
            {
                (outside, rejected) = (level, false);
            }
            else
            {
                Lowest = Lowest is null || found.Loss < Lowest.Loss ? found : Lowest;
                double root = Sqrt(2 * Math.Max(found.Loss - origin.Loss, 0));
                double excess = root + Correction(found, root, critical) - critical;
                double slope = found.Slope / root;

                // Near the end, the secant also knows how the correction changes.
                if (calibration is not null && previous is var (was, wasExcess) && Abs(excess) < 0.1)
                    slope = (excess - wasExcess) / (level - was);
                next = slope > 0 ? level - excess / slope : double.NaN;
                if (Abs(excess) < tolerance)
                    return (double.IsFinite(next) ? next : level, found);
                previous = (level, excess);
                if (excess > 0)
                    (outside, rejected) = (level, true);
                else
                    (inside, before) = (found, inside);
            }
            if (inside.Level > Math.Max(Farthest, origin.Level + Farthest / 2))
                return (double.PositiveInfinity, inside);
            double reach = inside.Level + Growth * (before is null ? step : inside.Level - before.Level);
            if (!(next > inside.Level && next < outside))
                next = double.IsFinite(outside) ? (inside.Level + outside) / 2 : reach;
            level = Math.Min(next, reach);
        }
        return (rejected || EndsHere(origin, inside, validates) ? inside.Level : double.PositiveInfinity, inside);
    }

    // The correction is singular at the optimum, where it is not needed.
    private double Correction(ProfilePoint found, double root, double critical) =>
        root > critical / 20 ? calibration?.At(found, root) ?? 0 : 0;

    // No higher level could be found. That is the bound only if the interest itself has an end, or the laws do.
    private bool EndsHere(ProfilePoint origin, ProfilePoint last, bool validates) =>
        !interest.MetInfinity && (validates || last.Gradient.Max(Math.Abs) < Exhausted * origin.Gradient.Max(Math.Abs));
}
