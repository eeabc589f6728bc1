using System.Runtime.CompilerServices;
using Ageing.Laws;
using Ageing.Numerics.Ordering;
using Ageing.Numerics.Randomness;

namespace Ageing.Samples;

/// <summary>A law whose units have more than their lives, such as the conditions under which each was tested.</summary>
internal interface IDrawsColumns
{
    /// <summary>Draws a sample of a size, with its columns.</summary>
    /// <exception cref="AgeingException">The censoring does not suit it.</exception>
    Func<int, RandomStream, Lifetimes> Drawer(Censoring censoring);
}

/// <summary>Draws samples from a model, already in ascending order. Thread-safe.</summary>
internal sealed class Sampler(LifetimeModel model, Censoring censoring)
{
    // log t is tabulated against log H as a Chebyshev series on each panel, which is made when first needed.
    private const double Lowest = -24,
        PanelsPerUnit = 4;
    private const int Panels = 112,
        Terms = 10;

    private readonly double[]?[] _panels = new double[Panels][];

    private readonly Func<int, RandomStream, Lifetimes>? _withColumns = (model as IDrawsColumns)?.Drawer(censoring);

    public string Source => field ??= model.ToString();

    /// <summary>A sample of a size to which the censoring has no objection.</summary>
    public Lifetimes Draw(int size, RandomStream random)
    {
        if (_withColumns is not null)
            return _withColumns(size, random);
        if (model.IsLimited && censoring is { Time: double.PositiveInfinity, LastFailure: null, Inspections.Count: 0 })
            throw Unbounded();
        double[] times = Times(size, ref random);
        if (censoring.Inspections.Count > 0)
            return Inspected(times);
        ObservationKind[]? kinds = Censor(times, ref random);
        return censoring.LastFailure is null ? new(times, kinds) { Source = Source } : WithWithdrawals(times, size);
    }

    // H(X) is a standard exponential, and its order statistics have independent spacings (Rényi 1953), whoever is
    // withdrawn between them. With proportional censoring the observed time has a multiple of that hazard.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Times(int size, ref RandomStream random)
    {
        double[] times = GC.AllocateUninitializedArray<double>(censoring.LastFailure ?? size);
        for (int i = 0; i < times.Length; i++)
            times[i] = random.Uniform();
        LogInPlace(times);
        double hazard = 0;
        double observedShare = 1 - censoring.Share;
        bool withdraws = censoring.Withdrawals.Count > 0;
        for (int i = 0, atRisk = size; i < times.Length; i++)
        {
            times[i] = hazard -= observedShare * times[i] / atRisk--;
            atRisk -= withdraws ? censoring.Withdrawals[i] : 0;
        }
        LogInPlace(times);
        for (int i = 0; i < times.Length;)
            i += ToLogTimes(times.AsSpan(i));
        for (int i = 0; i < times.Length; i += Lanes.Count)
            Lanes.Exp(Lanes.Load(times.AsSpan(i))).Store(times.AsSpan(i));
        return times;
    }

    // Cuts the times off where the test stops. Under proportional censoring each status is a coin toss.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ObservationKind[]? Censor(double[] times, ref RandomStream random)
    {
        (double share, double stop) = (censoring.Share, censoring.Time);
        ObservationKind[]? kinds = share > 0 || times[^1] > stop ? new ObservationKind[times.Length] : null;
        bool isPlain = kinds is null && times[0] > 0 && double.IsFinite(times[^1]) && Ascending.IsStrict(times);
        for (int i = 0; i < times.Length && !isPlain; i++)
        {
            bool censored = times[i] > stop || (share > 0 && random.Uniform() < share);
            kinds?[i] = censored ? ObservationKind.Right : ObservationKind.Failure;
            times[i] = times[i] > stop ? stop : times[i];
            if (!(times[i] > 0 && times[i] < double.PositiveInfinity))
                throw Unbounded();

            // Where rounding makes neighbours equal, they keep their order and the failure comes first.
            if (i > 0 && times[i] <= times[i - 1])
            {
                bool afterSuspension = !censored && kinds?[i - 1] == ObservationKind.Right;
                times[i] = afterSuspension ? Math.BitIncrement(times[i - 1]) : times[i - 1];
            }
        }
        return kinds;
    }

    private AgeingException Unbounded() =>
        new(
            model.IsLimited
                ? $"some units of {model.Brief} never fail, so a sample must stop at an age; use 'censor at' or "
                    + "'inspect at'"
                : $"{model} gave a lifetime beyond the range of double-precision numbers"
        );

    private Lifetimes WithWithdrawals(double[] failures, int size)
    {
        List<Observation> rows = [];
        for (int i = 0, survivors = size; i < failures.Length; i++)
        {
            rows.Add(Observation.Failure(failures[i]));
            int withdrawn = censoring.WithdrawnAt(i, --survivors);
            rows.Add(Observation.RightCensored(failures[i]) with { Count = withdrawn });
            survivors -= withdrawn;
        }
        return Counted(rows);
    }

    private Lifetimes Inspected(double[] lives)
    {
        double[] ages = [0, .. censoring.Inspections, double.PositiveInfinity];
        return Counted(
            from k in Enumerable.Range(1, ages.Length - 1)
            let earlier = k == 1 ? 0 : Ascending.CountAtMost(lives, ages[k - 1])
            select Observation.Between(ages[k - 1], ages[k]) with
            {
                Count = Ascending.CountAtMost(lives, ages[k]) - earlier,
            }
        );
    }

    private Lifetimes Counted(IEnumerable<Observation> rows)
    {
        var builder = new LifetimesBuilder(int.MaxValue);
        foreach (Observation row in rows.Where(row => row.Count > 0))
            builder.Add(row);
        return builder.Build(Source);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LogInPlace(Span<double> values)
    {
        for (int i = 0; i < values.Length; i += Lanes.Count)
            Lanes.Log(Lanes.Load(values[i..], padding: 1)).Store(values[i..]);
    }

    // Turns the first few values of log H, as many as share a panel and a vector, into log t. Gives how many.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ToLogTimes(Span<double> values)
    {
        double position = (values[0] - Lowest) * PanelsPerUnit;
        int panel = (int)position;
        double[] series = position is > 0 and < Panels ? _panels[panel] ??= Tabulate(panel) : [];
        if (series.Length < Terms)
        {
            values[0] = ExactLogTime(values[0]);
            return 1;
        }

        // Clenshaw's recurrence.
        Lanes within = (Lanes.Load(values, padding: double.NaN) - Lowest) * PanelsPerUnit - panel;
        (Lanes twice, Lanes next, Lanes current) = (4 * within - 2, 0, 0);
        for (int k = Terms - 1; k > 0; k--)
            (current, next) = (Lanes.MultiplyAdd(twice, current, series[k] - next), current);
        int count = within.LeadingBetween(0, 1);
        (0.5 * twice * current - next + series[0]).Store(values[..count]);
        return count;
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
