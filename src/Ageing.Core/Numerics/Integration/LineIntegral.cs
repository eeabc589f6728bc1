using Ageing.Numerics.Optimisation;

namespace Ageing.Numerics.Integration;

/// <summary>
/// An integral over the whole line of a function that can be computed only on part of it. The slope of its
/// logarithm at each end decides whether it diverges, and supplies what lies beyond.
/// </summary>
internal static class LineIntegral
{
    // The share of the integral by which the tails may be in doubt.
    private const double MostDoubt = 1e-7;

    /// <param name="function">The integrand.</param>
    /// <param name="from">The lowest point at which it can be computed.</param>
    /// <param name="to">The highest.</param>
    /// <param name="hints">Points between which it has no narrow feature.</param>
    public static Scaled Of(Func<double, Scaled> function, double from, double to, IEnumerable<double> hints)
    {
        List<double> points = [.. hints.Where(u => u > from && u < to).DefaultIfEmpty((from + to) / 2).Order()];
        double margin = Math.Min(10, (to - from) / 3);
        double middle = Math.Clamp(points[points.Count / 2], from + margin, to - margin);
        Tail low = Tail.At(function, from, middle);
        Tail high = Tail.At(function, to, middle);
        if (low.Diverges || high.Diverges)
            return (low.Diverges ? low.Beyond : Scaled.Zero) + (high.Diverges ? high.Beyond : Scaled.Zero);

        points = Spread(points, from, to);
        double[] sizes = [.. points.Select(LogSize)];
        int top = Array.IndexOf(sizes, sizes.Max());
        (double left, double right) = (points[Math.Max(top - 1, 0)], points[Math.Min(top + 1, points.Count - 1)]);
        double peak = Search.Maximum(LogSize, left, points[top], right, steps: 30);
        double height = LogSize(peak);
        if (!double.IsFinite(height))
            return new(height);

        // The weight of a high moment lies far from every hint.
        if (height > sizes[top] + 1)
            points = [.. points.Concat(Spread([peak], left, right)).Distinct().Order()];
        double inside = Quadrature.Integrate(u => function(u).Over(height), points);
        Scaled total = new Scaled(height, inside) + low.Beyond + high.Beyond;
        bool sure = Math.Max(low.LogDoubt, high.LogDoubt) < Math.Max(total.LogSize, height) + Log(MostDoubt);
        return sure ? total : Scaled.Unknown;

        double LogSize(double u) => function(u).LogSize;
    }

    // Adds points at distances that grow geometrically out to both ends.
    private static List<double> Spread(List<double> points, double from, double to)
    {
        List<double> spread = [from, .. points, to];
        for (double step = 1.0 / 1024; step < to - from; step *= 3)
            spread.AddRange([points[0] - step, points[^1] + step]);
        return [.. spread.Where(u => u >= from && u <= to).Distinct().Order()];
    }
}
