namespace Ageing.Numerics.Optimisation;

/// <summary>
/// Roots and extremes in one dimension. They stop on the width of the bracket, never on a small value.
/// </summary>
internal static class Search
{
    /// <summary>A root between two points at which the signs differ, by the Illinois method with bisection.</summary>
    public static double Root(Func<double, double> function, double a, double b, double tolerance = 0)
    {
        double atA = function(a),
            atB = function(b);
        if (atA == 0)
            return a;
        for (int i = 0; i < 300 && atB != 0 && Abs(b - a) > tolerance + 4e-16 * Abs(b); i++)
        {
            double next = b - atB * (b - a) / (atB - atA);
            if (i % 4 == 3 || !(next > Math.Min(a, b) && next < Math.Max(a, b)))
                next = (a + b) / 2;
            double atNext = function(next);
            if (atNext < 0 != atB < 0)
                (a, atA) = (b, atB);
            else
                atA /= 2;
            (b, atB) = (next, atNext);
        }
        return b;
    }

    /// <summary>The point farthest from <paramref name="inside"/> at which a condition still holds.</summary>
    public static double Boundary(Func<double, bool> holds, double inside, double outside, int halvings = 60)
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = (inside + outside) / 2;
            if (holds(middle))
                inside = middle;
            else
                outside = middle;
        }
        return inside;
    }

    /// <summary>A local maximum between two ends, by golden section from a point that beats both.</summary>
    public static double Maximum(Func<double, double> function, double low, double best, double high, int steps = 60)
    {
        const double Golden = 0.3819660112501051;
        double atBest = function(best);
        for (int i = 0; i < steps; i++)
        {
            double trial = best + Golden * (high - best > best - low ? high - best : low - best);
            double atTrial = function(trial);
            if (atTrial > atBest)
                (best, trial, atBest) = (trial, best, atTrial);
            if (trial > best)
                high = trial;
            else
                low = trial;
        }
        return best;
    }
}
