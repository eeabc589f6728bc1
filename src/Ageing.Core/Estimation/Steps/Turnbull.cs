using System.Runtime.CompilerServices;
using Ageing.Numerics.Ordering;

namespace Ageing.Estimation.Steps;

/// <summary>
/// Turnbull's (1976) nonparametric maximum likelihood under any censoring and delayed entry. The log-likelihood is
/// concave in the cumulative hazard; EM steps alternate with convex-minorant steps (Wellner and Zhan 1997).
/// </summary>
internal sealed class Turnbull
{
    private const int MostRounds = 3000;

    // The most that the survival may still move in a round.
    private const double Settled = 1e-11;

    private static readonly ConditionalWeakTable<Lifetimes, Turnbull> Known = [];

    // A unit survived the steps before From, and failed in one of those from From up to To.
    private readonly (int From, int To, double Count)[] _failures;

    // How many units are known to have survived each step.
    private readonly double[] _survivors;

    // The cumulative hazard before each step, and after the last.
    private double[] _hazard;

    private Turnbull(Lifetimes sample, CancellationToken cancellation)
    {
        Row[] rows = [.. Enumerable.Range(0, sample.Count).Select(i => Row.Of(sample, i))];

        // Mass can lie only between a start and the very next end, or the next entry (Frydman 1994).
        double[] starts = [.. rows.Select(row => row.Start).Distinct().Order()];
        IEnumerable<double> ends = rows.Select(row => row.End).Concat(rows.Select(row => row.Entry));
        Ends = [.. ends.Where(end => end > starts[0]).Order().DistinctBy(StartBefore)];
        Starts = Array.ConvertAll(Ends, StartBefore);

        _survivors = new double[Ends.Length + 1];
        foreach ((double start, _, double entry, double count) in rows)
        {
            _survivors[Ascending.CountAtMost(Ends, entry)] += count;
            _survivors[Ascending.CountAtMost(Ends, start)] -= count;
        }
        for (int j = 1; j < _survivors.Length; j++)
            _survivors[j] += _survivors[j - 1];

        // The first step that nobody is known to have survived takes all that is left.
        int open = Array.IndexOf(_survivors, 0);
        _failures =
        [
            .. rows.Select(row =>
                    (From: Ascending.CountAtMost(Ends, row.Start), To: Ascending.CountAtMost(Ends, row.End), row.Count)
                )
                .Where(row => row.To <= open)
                .GroupBy(row => (row.From, row.To), (key, same) => (key.From, key.To, same.Sum(row => row.Count))),
        ];
        _hazard = [.. Enumerable.Range(0, open + 1).Select(j => -Log1p(-j / (open + 1.0)))];
        for (int round = 0; round < MostRounds && !HasConverged; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] before = _hazard;
            _hazard = Minorant(Expectation());
            HasConverged = before.Zip(_hazard).All(pair => Abs(Exp(-pair.First) - Exp(-pair.Second)) < Settled);
        }

        double StartBefore(double end) => starts[Ascending.CountBelow(starts, end) - 1];
    }

    /// <summary>The intervals on which the curve can fall.</summary>
    public double[] Starts { get; }
    public double[] Ends { get; }
    public bool HasConverged { get; }

    public static Turnbull Of(Lifetimes sample, CancellationToken cancellation) =>
        Known.GetValue(sample, key => new(key, cancellation));

    /// <summary>The survival after so many of the intervals.</summary>
    public double After(int steps) => steps < _hazard.Length ? Exp(-_hazard[steps]) : 0;

    /// <summary>The end of the interval in which the curve falls to 1 − p; NaN if that is beyond the data.</summary>
    public double Quantile(double p) =>
        Ends.Where((end, j) => After(j + 1) <= 1 - p + 1e-9 && double.IsFinite(end)).DefaultIfEmpty(double.NaN).First();

    private double[] Expectation()
    {
        int count = _hazard.Length;
        double[] expected = new double[count],
            exposed = new double[count],
            hazard = new double[count];
        foreach ((int from, int to, double units) in _failures)
        {
            double share = units / -Expm1(_hazard[from] - _hazard[to]);
            (expected[from], exposed[from]) = (expected[from] + share, exposed[from] + units);
            (expected[to], exposed[to]) = (expected[to] - share, exposed[to] - units);
        }
        double events = 0,
            atRisk = 0;
        for (int j = 0; j + 1 < count; j++)
        {
            (events, atRisk) = (events + expected[j], atRisk + exposed[j]);
            hazard[j + 1] = hazard[j] + (_hazard[j + 1] - _hazard[j]) * Math.Max(events, 0) / (atRisk + _survivors[j]);
        }
        return hazard;
    }

    // A Newton step with a diagonal Hessian, made monotone by pooling adjacent violators.
    private double[] Minorant(double[] hazard)
    {
        int count = hazard.Length;
        double[] slope = new double[count],
            curvature = new double[count];
        foreach ((int from, int to, double units) in _failures)
        {
            double odds = 1 / Expm1(hazard[to] - hazard[from]),
                bend = units * odds * (1 + odds);
            (slope[from], slope[to]) = (slope[from] - units * odds, slope[to] + units * odds);
            (curvature[from], curvature[to]) = (curvature[from] + bend, curvature[to] + bend);
        }
        var pools = new Stack<(double Value, double Weight, int First)>();
        for (int j = 1; j < count; j++)
        {
            double weight = curvature[j] + 1e-6;
            (double Value, double Weight, int First) pool = (
                hazard[j] + (slope[j] - _survivors[j - 1] + _survivors[j]) / weight,
                weight,
                j
            );
            while (pools.TryPeek(out var last) && last.Value >= pool.Value)
            {
                double total = pools.Pop().Weight + pool.Weight;
                pool = ((last.Value * last.Weight + pool.Value * pool.Weight) / total, total, last.First);
            }
            pools.Push(pool);
        }
        var target = new double[count];
        for (int end = count; pools.TryPop(out var pool); end = pool.First)
            target.AsSpan(pool.First..end).Fill(Math.Max(pool.Value, 0));

        double current = LogLikelihood(hazard);
        for (double length = 1; length > 1e-4; length /= 2)
        {
            double[] trial = [.. hazard.Zip(target, (from, to) => (1 - length) * from + length * to)];
            if (LogLikelihood(trial) > current)
                return trial;
        }
        return hazard;
    }

    private double LogLikelihood(double[] hazard) =>
        _failures.Sum(row => row.Count * Log1mExp(hazard[row.From] - hazard[row.To]))
        - Enumerable.Range(0, hazard.Length - 1).Sum(j => _survivors[j] * (hazard[j + 1] - hazard[j]));

    private readonly record struct Row(double Start, double End, double Entry, double Count)
    {
        // An exact failure is the interval from just before its time.
        public static Row Of(Lifetimes sample, int row)
        {
            (double start, double end) = sample.RangeAt(row);
            return new(
                start == end ? Math.BitDecrement(start) : start,
                end,
                sample.WindowAt(row).Entry,
                sample.CountAt(row)
            );
        }
    }
}
