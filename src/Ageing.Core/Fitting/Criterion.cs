namespace Ageing;

/// <summary>
/// A sample laid out as the rows whose losses a method adds up. It reuses its storage from sample to sample.
/// </summary>
internal sealed class Criterion(FitMethod method)
{
    // The methods that rank units need a row for each.
    private const int MostRankedUnits = 20_000_000;

    // Narrower than this, an interval's probability is better had from the density at its middle.
    private const double Narrow = 1e-6;

    private readonly Rows?[] _blocks = new Rows?[(int)Loss.LogQuantile + 1];
    private int _capacity;

    // The size of the last sample, if its rows' targets depended on nothing else and so serve again.
    private int _rankedSize;

    public FitMethod Method => method;
    public ReadOnlySpan<Rows?> Blocks => _blocks;

    /// <summary>
    /// Whether the criterion is a negative log-likelihood, or as good as one, so its Hessian is information.
    /// </summary>
    public bool IsLikelihood => method is FitMethod.Mle or FitMethod.Mps;

    /// <summary>Why the method cannot be applied, as a clause; null if it can.</summary>
    public string? Objection(Family family, Lifetimes sample)
    {
        bool ranks = method is FitMethod.Rrx or FitMethod.Rry;
        string? kind =
            method == FitMethod.Mle ? null
            : sample.HasIntervals ? "left- or interval-censored data"
            : method == FitMethod.Mps ? null
            : sample.Entries is not null ? "delayed entry"
            : !ranks && sample.Failures < sample.Units ? "censored data"
            : !IsLikelihood && sample.Failures > MostRankedUnits ? $"more than {Grouped(MostRankedUnits)} failures"
            : null;
        return method == FitMethod.PcePandey && family != Catalogue.LomaxInverseExponential
                ? "pce_pandey is defined only for LomaxInverseExponential; pce serves every family"
            : kind is null ? null
            : $"{Spelling.Of(method)} cannot use {kind}; mle can";
    }

    /// <param name="sample">The data.</param>
    /// <param name="member">Any member of the family, which gives rry its probability paper.</param>
    public void Load(Lifetimes sample, FamilyModel? member = null)
    {
        _capacity = IsLikelihood ? sample.Count + 2 : (int)sample.Failures;
        foreach (Rows? rows in _blocks)
            rows?.Count = 0;
        if (method == FitMethod.Mle)
            LoadLikelihood(sample);
        else if (method == FitMethod.Mps)
            LoadSpacings(sample);
        else
            LoadRanks(sample, member);
    }

    /// <summary>What turns the negative of the criterion into the log-likelihood of the times themselves.</summary>
    public double LogJacobian(Lifetimes sample)
    {
        double sum = 0;
        if (_blocks[(int)Loss.Density] is { } rows)
        {
            for (int i = 0; i < rows.Count; i += Lanes.Count)
            {
                Lanes times = Lanes.Load(rows.Columns[0].AsSpan(i, rows.Count - i), padding: 1);
                sum -= (Lanes.Load(rows.Columns[2].AsSpan(i, rows.Count - i)) * Log(times)).Sum();
            }
        }
        for (int i = 0; i < sample.Count && sample.Uppers is { } uppers; i++)
        {
            if (sample.KindAt(i) == ObservationKind.Interval && IsNarrow(sample.Times[i], uppers[i]))
                sum += sample.CountAt(i) * Log(uppers[i] - sample.Times[i]);
        }
        return sum;
    }

    private static bool IsNarrow(double lower, double upper) => upper - lower < Narrow * upper;

    private Rows Block(Loss loss) =>
        _blocks[(int)loss] is { } rows && rows.Capacity >= Room(loss)
            ? rows
            : _blocks[(int)loss] = new(loss, Room(loss));

    private int Room(Loss loss) => loss is Loss.Survival ? 2 * _capacity : _capacity;

    private void LoadLikelihood(Lifetimes sample)
    {
        (Rows density, Rows survival) = (Block(Loss.Density), Block(Loss.Survival));
        for (int i = 0; i < sample.Count; i++)
        {
            (double t, double count) = (sample.Times[i], sample.CountAt(i));
            switch (sample.KindAt(i))
            {
                case ObservationKind.Failure:
                    density.Merge(t, count);
                    break;
                case ObservationKind.Right:
                    survival.Merge(t, count);
                    break;
                case ObservationKind.Left:
                    AddInterval(sample.Entries?[i] ?? 0, t, count);
                    break;
                default:
                    AddInterval(t, sample.Uppers![i], count);
                    break;
            }
        }
        LoadEntries(sample);
    }

    // Cheng and Amin (1983). A tie's zero spacing is replaced by the density; a suspension adds its survival.
    private void LoadSpacings(Lifetimes sample)
    {
        double origin = sample.Entries?.Min() ?? 0,
            previous = origin;
        for (int i = 0; i < sample.Count; i++)
        {
            (double t, double count) = (sample.Times[i], sample.CountAt(i));
            if (sample.KindAt(i) == ObservationKind.Right)
            {
                Block(Loss.Survival).Merge(t, count);
                continue;
            }
            if (t > previous)
                AddInterval(previous, t, 1);
            double ties = t > previous ? count - 1 : count;
            if (ties > 0)
                Block(Loss.Density).Merge(t, ties);
            previous = t;
        }
        Block(Loss.Survival).Merge(previous, 1);
        LoadEntries(sample);
        if (origin > 0)
            Block(Loss.Survival).Merge(origin, -1);
    }

    private void AddInterval(double lower, double upper, double count)
    {
        if (lower == 0)
            Block(Loss.Cdf).Merge(upper, count);
        else if (IsNarrow(lower, upper))
            Block(Loss.Density).Merge((lower + upper) / 2, count);
        else
            Block(Loss.Between).Add(lower, upper, count);
    }

    private void LoadEntries(Lifetimes sample)
    {
        for (int i = 0; i < sample.Count && sample.Entries is { } entries; i++)
        {
            if (entries[i] > 0)
                Block(Loss.Survival).Merge(entries[i], -sample.CountAt(i));
        }
    }

    private void LoadRanks(Lifetimes sample, FamilyModel? member)
    {
        Rows rows = Block(
            method switch
            {
                FitMethod.Ade => Loss.AndersonDarling,
                FitMethod.Pce => Loss.Quantile,
                FitMethod.PcePandey => Loss.Pandey,
                FitMethod.Rrx => Loss.LogQuantile,
                FitMethod.Rry => Loss.Ordinate,
                _ => Loss.Squares,
            }
        );

        // The weights put each sum on about the scale of a log-likelihood, where the optimiser's tolerance applies.
        double n = sample.Units,
            unit = Square(sample.Times[sample.Count / 2]),
            rank = 0,
            remaining = n;
        bool plain = sample is { Kinds: null, Counts: null } && method != FitMethod.Rry;
        if (plain && sample.Count == _rankedSize)
        {
            sample.Times.CopyTo(rows.Columns[0].AsSpan());
            rows.Count = sample.Count;
            if (method is FitMethod.Pce or FitMethod.PcePandey)
                rows.Columns[2].AsSpan(0, rows.Count).Fill(1 / unit);
            return;
        }
        _rankedSize = plain ? sample.Count : 0;
        for (int i = 0; i < sample.Count; i++)
        {
            double t = sample.Times[i],
                count = sample.CountAt(i);
            for (int k = 0; k < count && sample.KindAt(i) == ObservationKind.Failure; k++)
            {
                // Johnson's adjusted rank, which rises by exactly 1 while nothing has been suspended.
                rank += sample.Kinds is null ? 1 : (n + 1 - rank) / (remaining - k + 1);
                double p = rank / (n + 1);
                (double target, double weight) = method switch
                {
                    FitMethod.Lse => (p, 6),
                    FitMethod.Wlse => (p, 1 / (p * (1 - p))),
                    FitMethod.Cvm => ((rank - 0.5) / n, 6),
                    FitMethod.Ade => ((rank - 0.5) / n, 2),
                    FitMethod.PcePandey => (p, 1 / unit),
                    FitMethod.Pce => (Log(-Log1p(-p)), 1 / unit),
                    FitMethod.Rrx => (Benard(rank, n).LogCumulativeHazard, 1),
                    _ => (
                        member!.Family.Ordinate<Real>(member.TimeAt(Benard(rank, n)), Real.From(member.Values)).Value,
                        1
                    ),
                };
                rows.Add(t, target, weight);
            }
            remaining -= count;
        }
    }

    private static Level Benard(double rank, double n) => Level.Of((rank - 0.3) / (n + 0.4));
}
