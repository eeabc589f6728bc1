using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Ordering;

namespace Ageing.Laws.Properties;

/// <summary>The shapes of a model's functions, read from a fine grid that reaches far into both tails.</summary>
internal static class Shapes
{
    private static readonly double[] FarDepths = [4, 5, 6, 7, 8, 9.2];

    public static CurveShape Of(LifetimeModel model, TimeFunction function)
    {
        double[] logs = [.. FarGrid(model).Select(t => FunctionValues.LogOf(function, model, t))];
        Trend trend = Trend.Of(logs, i => Noise(model, logs[i]));
        return (trend.Direction, trend.Turns.Count) switch
        {
            (0, _) => CurveShape.Constant,
            (1, 0) => CurveShape.Increasing,
            (-1, 0) => CurveShape.Decreasing,
            (1, 1) => CurveShape.Unimodal,
            (-1, 1) => CurveShape.Bathtub,
            _ => CurveShape.Other,
        };
    }

    /// <summary>Where the density is highest; NaN if it is flat.</summary>
    public static double Mode(LifetimeModel model)
    {
        double[] times = FarGrid(model),
            logs = [.. times.Select(LogDensity)];
        if (times.Length < 2 || Trend.Of(logs, i => Noise(model, logs[i])).Direction == 0)
            return double.NaN;

        double highest = logs.Max(),
            tie = highest - 2 * Noise(model, highest);
        int top = Array.IndexOf(logs, highest);
        if (logs[0] >= tie || logs[^1] >= tie)
            return logs[0] >= tie ? model.Support.Start : model.Support.End;

        // A maximum can be located only to half the digits, but the root of a five-point slope to nearly all.
        (double low, double high) = (times[top - 1], times[top + 1]);
        double rough = Search.Maximum(LogDensity, low, times[top], high),
            step = Math.Min((high - low) / 8, low / 300);
        bool smooth = !model.Edges.Any(edge => edge > low - 2 * step && edge < high + 2 * step);
        return smooth && Slope(low) > 0 && Slope(high) < 0 ? Search.Root(Slope, low, high) : rough;

        double LogDensity(double t) => FunctionValues.LogOf(TimeFunction.Density, model, t);

        double Slope(double t) =>
            8 * (LogDensity(t + step) - LogDensity(t - step)) - (LogDensity(t + 2 * step) - LogDensity(t - 2 * step));
    }

    /// <summary>The uncertainty in the log of a function's value.</summary>
    public static double Noise(LifetimeModel model, double log) =>
        model.Accuracy + (double.IsFinite(log) ? 1e-13 * Abs(log) : 0);

    /// <summary>Fills each gap between ascending times with a geometric sequence.</summary>
    public static double[] Grid(IEnumerable<double> landmarks, int steps)
    {
        double[] times = [.. landmarks.Distinct().Order()];
        steps = Math.Clamp(20_000 / Math.Max(times.Length, 1), 1, steps);
        IEnumerable<double> filled = times
            .Zip(times.Skip(1))
            .SelectMany(gap =>
                Enumerable.Range(0, steps).Select(i => Past(gap.First, (Log(gap.Second) - Log(gap.First)) * i / steps))
            );
        return [.. filled.Concat(times.TakeLast(1)).Distinct()];

        // The ratio of two times can overflow.
        static double Past(double time, double logRatio) =>
            double.IsFinite(Exp(logRatio)) ? time * Exp(logRatio) : Exp(Log(time) + logRatio);
    }

    private static double[] FarGrid(LifetimeModel model)
    {
        // A time that rounds to within a few digits of an edge says little about the law there.
        IEnumerable<double> far = model.Quantiles(FarDepths).Where(model.IsInside);
        double[] grid = Grid(model.Landmarks.Concat(far), 16);
        return [.. grid.Where(t => t > model.Support.Start * (1 + 1e-12) && t < model.Support.End * (1 - 1e-4))];
    }
}
