using Ageing.Notes;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Testing;

/// <summary>Mantel's (1966) test, with the hypergeometric variance, under right censoring and delayed entry.</summary>
internal sealed class LogRank
{
    // A group with less than this share of its variance left, once the others are known, adds no degree of freedom.
    private const double Determined = 1e-9;

    private readonly double[] _atRisk;

    // Observed less expected failures, and the lower triangle of their covariance.
    private readonly double[] _excess;
    private readonly double[] _covariance;

    // Running sums over the failure times, and their values when each group's number at risk last changed. A group's
    // terms are added only then, so the work does not grow with the square of the number of groups.
    private (double Hazard, double Weight) _now;
    private readonly (double Hazard, double Weight)[] _settled;
    private double _total;

    private LogRank(int groups) =>
        (_atRisk, _excess, _covariance, _settled) = (
            new double[groups],
            new double[groups],
            new double[Cholesky.Size(groups)],
            new (double, double)[groups]
        );

    public static TestResult Run(IReadOnlyList<Group> groups, CancellationToken cancellation)
    {
        if (
            groups.Select(group => group.Sample.FirstObstacle(Obstacle.Suspensions, Obstacle.DelayedEntry)).Max() is
            { } obstacle
        )
            return TestResult.Impossible(TestKind.Logrank, new TestNotes.NoRanks(obstacle));
        var test = new LogRank(groups.Count);
        Change[] changes = Changes(groups);
        for (int first = 0, end = 0; first < changes.Length; first = end)
        {
            cancellation.ThrowIfCancellationRequested();
            while (end < changes.Length && changes[end].Time == changes[first].Time)
                end++;
            test.Pass(changes.AsSpan(first..end));
        }
        (double statistic, int degrees) = test.Statistic();
        return degrees == 0
            ? TestResult.Impossible(TestKind.Logrank, new TestNotes.NeverTogether())
            : TestResult.ChiSquare(TestKind.Logrank, statistic, degrees);
    }

    private static Change[] Changes(IReadOnlyList<Group> groups)
    {
        var changes = new Change[2 * groups.Sum(group => group.Sample.Count)];
        int next = 0;
        foreach ((int index, Group group) in groups.Index())
        {
            foreach (Observation row in group.Sample)
            {
                changes[next++] = new(row.Entry, index, row.Count, Failures: 0);
                changes[next++] = new(row.Time, index, -row.Count, row.Kind == ObservationKind.Failure ? row.Count : 0);
            }
        }
        Array.Sort(Array.ConvertAll(changes, change => change.Time), changes);
        return changes;
    }

    // Units that fail or leave at an age were at risk at it, and those that enter were not.
    private void Pass(ReadOnlySpan<Change> changes)
    {
        double failures = 0;
        foreach (Change change in changes)
        {
            failures += change.Failures;
            _excess[change.Group] += change.Failures;
        }
        if (failures > 0)
        {
            _now.Hazard += failures / _total;
            _now.Weight += _total > 1 ? failures * (_total - failures) / (Square(_total) * (_total - 1)) : 0;
        }
        foreach (Change change in changes)
        {
            Settle(change.Group);
            _atRisk[change.Group] += change.Units;
            _total += change.Units;
        }
    }

    private void Settle(int group)
    {
        (double hazard, double weight) = _settled[group];
        _excess[group] -= _atRisk[group] * (_now.Hazard - hazard);
        for (int other = 0; other < _atRisk.Length && weight < _now.Weight; other++)
        {
            if (other == group)
                continue;
            double shared = _atRisk[group] * _atRisk[other] * (_now.Weight - Math.Max(weight, _settled[other].Weight));
            _covariance[Cholesky.At(group, other)] -= shared;
            _covariance[Cholesky.At(group, group)] += shared;
            _covariance[Cholesky.At(other, other)] += shared;
        }
        _settled[group] = _now;
    }

    // The quadratic form in a generalised inverse of the covariance, and the rank of that.
    private (double Value, int Degrees) Statistic()
    {
        var factor = new double[_covariance.Length];
        List<int> kept = [];
        for (int group = 0; group < _excess.Length; group++)
        {
            double[] row = [.. kept.Select(other => _covariance[Cholesky.At(group, other)])];
            if (Cholesky.Extend(factor, row, _covariance[Cholesky.At(group, group)], Determined))
                kept.Add(group);
        }
        double[] whitened = [.. kept.Select(group => _excess[group])];
        Cholesky.SolveLower(factor, whitened);
        return (whitened.Sum(Square), kept.Count);
    }

    private readonly record struct Change(double Time, int Group, double Units, double Failures);
}
