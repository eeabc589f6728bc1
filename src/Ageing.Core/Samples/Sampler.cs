using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    // The times that are drawn at once: a whole number of vectors, which stay in the first-level cache.
    private const int Block = 16 * Lanes.Count;

    private readonly QuantilePanels _quantiles = new(model);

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
    [SkipLocalsInit]
    private double[] Times(int size, ref RandomStream random)
    {
        double[] times = GC.AllocateUninitializedArray<double>(censoring.LastFailure ?? size);
        Span<double> hazards = stackalloc double[Block + Lanes.Count];
        Span<double> logTimes = stackalloc double[Block + Lanes.Count];
        (double hazard, double observedShare, int atRisk) = (0, 1 - censoring.Share, size);
        bool withdraws = censoring.Withdrawals.Count > 0;
        for (int first = 0; first < times.Length; first += Block)
        {
            Span<double> drawn = hazards[..Math.Min(Block, times.Length - first)];
            random.Fill(drawn);
            LogInPlace(hazards, drawn.Length);
            for (int i = 0; i < drawn.Length; i++)
            {
                drawn[i] = hazard -= observedShare * drawn[i] / atRisk--;
                atRisk -= withdraws ? censoring.Withdrawals[first + i] : 0;
            }
            LogInPlace(hazards, drawn.Length);
            _quantiles.LogTimes(hazards, drawn.Length, logTimes);
            ExpInPlace(logTimes, drawn.Length);
            logTimes[..drawn.Length].CopyTo(times.AsSpan(first));
        }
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

    // These two pad the values to whole vectors.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void LogInPlace(Span<double> values, int count)
    {
        foreach (ref Lanes some in Padded(values, count))
            some = Lanes.Log(some);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ExpInPlace(Span<double> values, int count)
    {
        foreach (ref Lanes some in Padded(values, count))
            some = Lanes.Exp(some);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Lanes> Padded(Span<double> values, int count)
    {
        ((Lanes)1).Store(values.Slice(count, Lanes.Count));
        return MemoryMarshal.Cast<double, Lanes>(values[..(count + Lanes.Count - 1)]);
    }
}
