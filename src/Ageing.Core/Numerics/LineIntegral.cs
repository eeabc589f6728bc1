namespace Ageing.Numerics;

/// <summary>
/// An integral over the whole line of a function that can be computed only on part of it. The slope of its
/// logarithm at each end decides whether it diverges, and supplies what lies beyond.
/// </summary>
internal static class LineIntegral
{
    /// <param name="function">The integrand.</param>
    /// <param name="from">The lowest point at which it can be computed.</param>
    /// <param name="to">The highest.</param>
    /// <param name="hints">Points between which it has no narrow feature.</param>
    public static Scaled Of(Func<double, Scaled> function, double from, double to, IEnumerable<double> hints)
    {
        List<double> points = [.. hints.Where(u => u > from && u < to).DefaultIfEmpty((from + to) / 2).Order()];
        double margin = Math.Min(10, (to - from) / 3);
        double middle = Math.Clamp(points[points.Count / 2], from + margin, to - margin);
        End low = End.At(function, from, middle),
            high = End.At(function, to, middle);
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
        bool sure = Math.Max(low.LogDoubt, high.LogDoubt) < Math.Max(total.LogSize, height) + Log(1e-7);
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

    /// <summary>What lies beyond one end, and the log of how wrong that may be.</summary>
    private sealed record End(Scaled Beyond, double LogDoubt)
    {
        public bool Diverges => Beyond.Diverges;

        public static End At(Func<double, Scaled> function, double end, double middle)
        {
            Scaled last = function(end);
            if (double.IsNegativeInfinity(last.LogSize))
                return new(Scaled.Zero, double.NegativeInfinity);

            double distance = Abs(end - middle),
                span = distance / 12;
            double outer = Slope(end),
                inner = Slope((end + middle) / 2);

            // Read the slope as limit + power/distance: the integrand is exp(limit·distance)·distance^power.
            double power = (inner - outer) * distance,
                limit = 2 * outer - inner;
            bool steep = outer > -1e-8 && outer > inner - 0.01 * Abs(inner) - 1e-8;
            bool logarithmic =
                distance > 200 && outer > -1 && Abs(limit) < 0.1 * Abs(power) / distance && power > -1.05;
            if (steep || logarithmic || last.Diverges)
                return new(new(double.PositiveInfinity, Math.Sign(last.Factor)), double.NegativeInfinity);
            if (!(outer < 0))
                return new(Scaled.Zero, last.LogSize + Log(1e6));

            // The log and the factor each go on in a straight line, which is exact for f·log f at a power-law edge.
            (Scaled near, Scaled nearer) = (function(Inward(end)), function(Inward(Inward(end))));
            double decay = (near.Log - last.Log) / span,
                drift = Abs(nearer.Log - 2 * near.Log + last.Log) / Square(span * decay);
            var beyond =
                decay > -outer / 2
                    ? new Scaled(last.Log - Log(decay), last.Factor + (last.Factor - near.Factor) / (span * decay))
                    : new Scaled(last.Log - Log(-outer), last.Factor);
            return new(beyond, beyond.LogSize + Log(drift < 1 ? drift : 1));

            double Inward(double u) => u - Math.CopySign(span, end - middle);
            double Slope(double u) => (function(u).LogSize - function(Inward(u)).LogSize) / span;
        }
    }
}
