using Ageing.Numerics.Differentiation;

namespace Ageing.Laws;

/// <summary>
/// Many quantiles of a family's members at once, by Newton's method on vector lanes from times that are near them. It
/// holds its storage, so it serves one thread.
/// </summary>
internal sealed class Quantiles
{
    private const int MostSteps = 12;

    // In log time: the longest step, and one so short that the next would change no digit.
    private const double Longest = 2;
    private const double Arrived = 1e-7;

    private readonly Family _family;
    private readonly TapeRunner _runner;
    private double[] _results = [];

    public Quantiles(Family family)
    {
        int count = family.Parameters.Length;
        Term[] inputs = Term.Inputs(count + 2);
        Profile<Term> at = family.At<Term>(inputs[count], inputs.AsSpan(0, count));
        Term step = Shortfall(at, inputs[^1]) / Exp(at.IsReversed ? at.LogReversedIntensity : at.LogIntensity);
        Term bounded = Term.IfLess(Longest, Abs(step), Term.IfLess(step, 0, -Longest, Longest), step);
        (_family, _runner) = (family, new(new([inputs[count] * Exp(bounded), Abs(step)]), count));
    }

    /// <summary>How far a law is from a level, in log H or in −log R, whichever it has at first hand.</summary>
    public static T Shortfall<T>(Profile<T> at, T logHazard)
        where T : IReal<T> =>
        at.IsReversed
            ? at.LogCumulativeReversed - Profile.Forward<T>(logHazard, 0).LogCumulativeReversed
            : logHazard - at.LogCumulativeHazard;

    /// <summary>
    /// Replaces each of the first so many times by the one at which log H has its target. Gives whether all were found.
    /// </summary>
    /// <remarks>A hasty search does not bracket those that stray.</remarks>
    public bool Find(double[] values, double[] targets, double[] times, int count, bool isHasty)
    {
        if (_family.Quantile(Level.Median, values) is not null)
        {
            for (int i = 0; i < count; i++)
                times[i] = _family.Quantile(Level.FromLogHazard(targets[i]), values) ?? double.NaN;
            return true;
        }
        _results = _results.Length == 2 * count ? _results : new double[2 * count];
        Span<double> steps = _results.AsSpan(count);
        for (int pass = 0; pass < MostSteps; pass++)
        {
            _runner.Map(values, [times, targets], count, _results);
            _results.AsSpan(0, count).CopyTo(times);
            if (!AnyMoving(steps))
                break;
        }

        // The few that strayed are bracketed one by one.
        LifetimeModel? model = null;
        for (int i = 0; i < count; i++)
        {
            if (steps[i] < Arrived)
                continue;
            if (isHasty)
                return false;
            times[i] = (model ??= _family.Bind(values)).TimeAt(Level.FromLogHazard(targets[i]));
            if (!double.IsFinite(times[i]))
                return false;
        }
        return true;
    }

    private static bool AnyMoving(ReadOnlySpan<double> steps)
    {
        foreach (double step in steps)
        {
            if (step >= Arrived)
                return true;
        }
        return false;
    }
}
