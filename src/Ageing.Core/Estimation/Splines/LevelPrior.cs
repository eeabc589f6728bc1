using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Estimation.Splines;

/// <summary>
/// A weak belief about the mean of the log of the ageing intensity. It matters only where the data hardly show a
/// slope, as with one failure or one inspection, and there it makes the band wide instead of undefined.
/// </summary>
internal sealed record LevelPrior(double Variance)
{
    // An intensity of 1.5, and with 95% belief one from 0.12 to 19.
    private const double Centre = 0.4;
    private const double UsualSpread = 1.3;

    // About the range of log H across a few failures.
    private const double UsualRise = 3;

    /// <summary>
    /// A sample that is far narrower or wider than usual widens the prior, and so is not pulled by it.
    /// </summary>
    public static LevelPrior For(RiskSets marks)
    {
        double range = Log(marks.Times[^1] / marks.Times[0]);
        double surprise = range > 0 ? Abs(Log(UsualRise / range) - Centre) : 0;
        return new(Square(Math.Max(UsualSpread, surprise)));
    }

    /// <summary>
    /// Adds the penalty to a value, gradient and Hessian whose first coordinate is not a coefficient.
    /// </summary>
    public void AddTo(ReadOnlySpan<double> point, Span<double> results)
    {
        int count = point.Length - 1;
        double excess = -Centre;
        foreach (double log in point[1..])
            excess += log / count;
        results[0] += Square(excess) / (2 * Variance);
        for (int i = 1; i <= count; i++)
        {
            results[1 + i] += excess / (count * Variance);
            for (int j = 1; j <= i; j++)
                results[1 + point.Length + Cholesky.At(i, j)] += 1 / (count * count * Variance);
        }
    }
}
