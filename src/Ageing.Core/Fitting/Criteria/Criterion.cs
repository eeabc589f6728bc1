using System.Runtime.CompilerServices;
using Ageing.Numerics.Differentiation;
using Ageing.Samples;

namespace Ageing.Fitting.Criteria;

/// <summary>
/// A sample laid out as the rows whose losses a method adds up. It reuses its storage from sample to sample.
/// </summary>
internal sealed class Criterion(Family family, Method method, int threads) : ILikelihoodTerms
{
    private readonly Rows?[] _blocks = new Rows?[Loss.Count];
    private Lifetimes? _loaded;

    // The blocks that most rows go to.
    private Rows? _density;
    private Rows? _survival;

    // The size of the last sample, if its rows' targets depended on nothing else and so serve again.
    private int _rankedSize;

    /// <summary>The rows of each loss, at that loss's index. They hold until another sample is asked for.</summary>
    public ReadOnlySpan<Rows?> Of(Lifetimes sample)
    {
        if (ReferenceEquals(sample, _loaded))
            return _blocks;
        _loaded = sample;
        foreach (Rows? rows in _blocks)
            rows?.Clear();
        if (method.Loss is { } loss)
            LoadRanks(sample, Block(loss));
        else if (method.Name == FitMethod.Mps)
            LoadSpacings(sample);
        else if (sample is { HasIntervals: false, IsTruncated: false })
            LoadAges(sample);
        else
            LikelihoodLayout.Lay(sample, this);
        return _blocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddDensity(double t, double weight) => (_density ??= Block(Loss.Density)).Merge(t, weight);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddMass(double lower, double upper, double weight)
    {
        Loss loss = Loss.OfMass(lower, upper);
        if (loss == Loss.Survival)
            (_survival ??= Block(loss)).Merge(lower, weight);
        else if (loss == Loss.Cdf)
            Block(loss).Merge(upper, weight);
        else
            Block(loss).Add(lower, upper, weight);
    }

    private Rows Block(Loss loss)
    {
        if (_blocks[loss.Index] is { } known)
            return known;
        var rows = new Rows(loss);
        rows.Reserve(_loaded!.Count + 1);
        return _blocks[loss.Index] = rows;
    }

    private Rows Roomy(Loss loss)
    {
        Rows rows = Block(loss);
        rows.Reserve(_loaded!.Count + 1);
        return rows;
    }

    // The usual sample, in which each row is a density or a survival.
    private void LoadAges(Lifetimes sample)
    {
        if (sample is { Failures: > 0, Suspensions: > 0, Count: > Tape.Stretch })
        {
            LoadSideBySide(sample);
            return;
        }
        LoadFailures(sample);
        LoadSuspensions(sample);
    }

    // Apart from its caller, which would otherwise allocate these closures for every replicate.
    private void LoadSideBySide(Lifetimes sample) =>
        new Effort(threads).Do([() => LoadFailures(sample), () => LoadSuspensions(sample)]);

    private void LoadFailures(Lifetimes sample)
    {
        if (sample.Failures > 0)
            Roomy(Loss.Density).Gather(sample, ObservationKind.Failure);
    }

    private void LoadSuspensions(Lifetimes sample)
    {
        if (sample.Suspensions > 0)
            Roomy(Loss.Survival).Gather(sample, ObservationKind.Right);
    }

    private static bool AreApart(double[] times)
    {
        for (int i = 1; i < times.Length; i++)
        {
            if (Loss.AreClose(times[i - 1], times[i]))
                return false;
        }
        return true;
    }

    // Cheng and Amin (1983). A tie's zero spacing is replaced by the density; a suspension adds its survival.
    private void LoadSpacings(Lifetimes sample)
    {
        if (sample is { Kinds: null, Counts: null, IsTruncated: false } && AreApart(sample.Times))
        {
            AddMass(0, sample.Times[0], 1);
            Roomy(Loss.Between).GatherGaps(sample.Times);
            AddMass(sample.Times[^1], double.PositiveInfinity, 1);
            return;
        }
        double origin = sample.Entries?.Min() ?? 0;
        double previous = origin;
        for (int i = 0; i < sample.Count; i++)
        {
            (double t, double count) = (sample.Times[i], sample.CountAt(i));
            if (sample.KindAt(i) == ObservationKind.Right)
            {
                AddMass(t, double.PositiveInfinity, count);
                continue;
            }
            if (t > previous)
                AddMass(previous, t, 1);
            double ties = t > previous ? count - 1 : count;
            if (ties > 0)
                AddDensity(t, ties);
            previous = t;
        }
        AddMass(previous, double.PositiveInfinity, 1);
        LikelihoodLayout.LayWindows(sample, this);
        if (origin > 0)
            AddMass(origin, double.PositiveInfinity, -1);
    }

    private void LoadRanks(Lifetimes sample, Rows rows)
    {
        bool plain = sample is { Kinds: null, Counts: null };
        if (plain && sample.Count == _rankedSize)
        {
            rows.Count = sample.Count;
            sample.Times.CopyTo(rows.Times);
        }
        else
        {
            AddRanks(sample, rows);
        }
        _rankedSize = plain ? sample.Count : 0;
        if (method.MeasuresTime)
            rows.Weights.Fill(1 / Square(sample.Times[sample.Count / 2]));
    }

    private void AddRanks(Lifetimes sample, Rows rows)
    {
        double n = sample.Units;
        double remaining = n;
        double rank = 0;
        for (int i = 0; i < sample.Count; i++)
        {
            double count = sample.CountAt(i);
            for (int k = 0; k < count && sample.KindAt(i) == ObservationKind.Failure; k++)
            {
                // Johnson's adjusted rank, which rises by exactly 1 while nothing has been suspended.
                rank += sample.Kinds is null ? 1 : (n + 1 - rank) / (remaining - k + 1);
                (double target, double weight) = method.Target!(new(rank, n, family));
                rows.Add(sample.Times[i], target, weight);
            }
            remaining -= count;
        }
    }
}
