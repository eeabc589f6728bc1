using System.Runtime.CompilerServices;
using Ageing.Laws;

namespace Ageing.Samples;

/// <summary>
/// A model's log t against log H, as a Chebyshev series on each panel, which is made when first needed. Thread-safe.
/// </summary>
internal sealed class QuantilePanels(LifetimeModel model)
{
    private const double Lowest = -24;
    private const double PanelsPerUnit = 4;
    private const int Panels = 112;
    private const int Terms = 10;

    private readonly double[]?[] _panels = new double[Panels][];

    /// <summary>
    /// Writes log t for so many ascending values of log H. Both spans have room for one vector more, so that no load
    /// or store is partial; what lands there means nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LogTimes(ReadOnlySpan<double> logHazards, int count, Span<double> logTimes)
    {
        for (int i = 0; i < count;)
        {
            double position = (logHazards[i] - Lowest) * PanelsPerUnit;
            int panel = (int)position;
            double[] series = position is > 0 and < Panels ? _panels[panel] ??= Tabulate(panel) : [];
            if (series.Length < Terms)
            {
                logTimes[i] = ExactLogTime(logHazards[i]);
                i++;
                continue;
            }

            // Clenshaw's recurrence. Lanes that lie in a later panel are written again.
            Lanes within = (Lanes.Load(logHazards.Slice(i, Lanes.Count)) - Lowest) * PanelsPerUnit - panel;
            (Lanes twice, Lanes next, Lanes current) = (4 * within - 2, 0, 0);
            for (int k = Terms - 1; k > 0; k--)
                (current, next) = (Lanes.MultiplyAdd(twice, current, series[k] - next), current);
            (0.5 * twice * current - next + series[0]).Store(logTimes.Slice(i, Lanes.Count));
            i += within.LeadingBetween(0, 1);
        }
    }

    private double ExactLogTime(double logHazard) => Log(model.TimeAt(Level.FromLogHazard(logHazard)));

    // Empty where the quantile is not smooth enough for twelve digits, as in the gap of a mixture.
    private double[] Tabulate(int panel)
    {
        var series = new double[Terms];
        for (int i = 0; i < Terms; i++)
        {
            double angle = Math.PI * (i + 0.5) / Terms;
            double value = ExactLogTime(Lowest + (panel + (1 + Math.Cos(angle)) / 2) / PanelsPerUnit);
            for (int k = 0; k < Terms; k++)
                series[k] += (k == 0 ? 1 : 2) * value * Math.Cos(k * angle) / Terms;
        }
        return Abs(series[^1]) + Abs(series[^2]) < 1e-11 * Abs(series[1]) + 1e-14 * Abs(series[0]) ? series : [];
    }
}
