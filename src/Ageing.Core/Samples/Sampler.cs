using System.Runtime.CompilerServices;
using Ageing.Laws;
using Ageing.Numerics.Randomness;

namespace Ageing.Samples;

/// <summary>Draws samples from a model, already in ascending order. Thread-safe.</summary>
internal sealed class Sampler(LifetimeModel model, Censoring censoring)
{
    // log t is tabulated against log H as a Chebyshev series on each panel, which is made when first needed.
    private const double Lowest = -24,
        PanelsPerUnit = 4;
    private const int Panels = 112,
        Terms = 10;

    private readonly double[]?[] _panels = new double[Panels][];

    public string Source => field ??= model.ToString();

    /// <summary>A sample of this size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lifetimes Draw(int size, RandomStream random)
    {
        // H(X) is a standard exponential, and its order statistics have independent spacings (Rényi 1953). With
        // proportional censoring the observed time has a multiple of that hazard, and the status is a coin toss.
        var times = new double[size];
        for (int i = 0; i < size; i++)
            times[i] = random.Uniform();
        LogInPlace(times);
        double hazard = 0,
            observedShare = 1 - censoring.Share;
        for (int i = 0; i < size; i++)
            times[i] = hazard -= observedShare * times[i] / (size - i);
        LogInPlace(times);
        for (int i = 0; i < size; i++)
            times[i] = LogTime(times[i]);
        for (int i = 0; i < size; i += Lanes.Count)
            Lanes.Exp(Lanes.Load(times.AsSpan(i))).Store(times.AsSpan(i));

        ObservationKind[]? kinds = censoring.Share > 0 || times[^1] > censoring.Time ? new ObservationKind[size] : null;
        for (int i = 0; i < size; i++)
        {
            bool censored = times[i] > censoring.Time || (censoring.Share > 0 && random.Uniform() < censoring.Share);
            kinds?[i] = censored ? ObservationKind.Right : ObservationKind.Failure;
            times[i] = times[i] > censoring.Time ? censoring.Time : times[i];
            if (!(times[i] > 0 && times[i] < double.PositiveInfinity))
                throw new AgeingException($"{model} gave a lifetime beyond the range of double-precision numbers");

            // Where rounding makes neighbours equal, they keep their order and the failure comes first.
            if (i > 0 && times[i] <= times[i - 1])
                times[i] =
                    !censored && kinds?[i - 1] == ObservationKind.Right
                        ? Math.BitIncrement(times[i - 1])
                        : times[i - 1];
        }
        return new(times, kinds) { Source = Source };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LogInPlace(Span<double> values)
    {
        for (int i = 0; i < values.Length; i += Lanes.Count)
            Lanes.Log(Lanes.Load(values[i..], padding: 1)).Store(values[i..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogTime(double logHazard)
    {
        double position = (logHazard - Lowest) * PanelsPerUnit;
        int panel = (int)position;
        double[] series = position is > 0 and < Panels ? _panels[panel] ??= Tabulate(panel) : [];
        if (series.Length < Terms)
            return ExactLogTime(logHazard);

        double twice = 4 * (position - panel) - 2,
            next = 0,
            current = 0;
        for (int k = Terms - 1; k > 0; k--)
            (current, next) = (double.MultiplyAddEstimate(twice, current, series[k] - next), current);
        return 0.5 * twice * current - next + series[0];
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
