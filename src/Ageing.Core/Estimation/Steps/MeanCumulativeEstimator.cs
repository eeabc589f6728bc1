using Ageing.Notes;
using Ageing.Numerics.Ordering;
using Ageing.Samples;

namespace Ageing.Estimation.Steps;

/// <summary>
/// The mean number of repairs of a machine by each age: Nelson and Aalen's sum, with Lawless and Nadeau's (1995)
/// variance, which holds however the machines differ and their repairs cluster.
/// </summary>
internal sealed class MeanCumulativeEstimator : CurveEstimator
{
    // With fewer machines than this, the spread among them says too little, and the Poisson variance is a floor.
    private const int FewestForRobust = 10;

    private readonly RiskSets _sets;
    private readonly int[][] _machines;

    // After each step: the sum of repairs over those at risk, and of repairs over the square of that.
    private readonly double[] _means;
    private readonly double[] _weights;

    // The steps taken by each row's entry, and by its exit.
    private readonly (int Entry, int Exit)[] _steps;

    public MeanCumulativeEstimator(Lifetimes log, double level)
        : base(log, level)
    {
        (_sets, _machines) = (new(log), RepairLog.Machines(log));
        (_means, _weights) = (new double[_sets.Times.Length + 1], new double[_sets.Times.Length + 1]);
        for (int i = 0; i < _sets.Times.Length; i++)
        {
            _means[i + 1] = _means[i] + _sets.Deaths[i] / _sets.AtRisk[i];
            _weights[i + 1] = _weights[i] + _sets.Deaths[i] / Square(_sets.AtRisk[i]);
        }
        _steps = [.. log.Select(row => (Steps(row.Entry), Steps(row.Time)))];
    }

    public override IEnumerable<Note> Notes(TimeFunction function) =>
        [new PopulationNotes.MeanCumulative(_machines.Length, IsRobust: _machines.Length >= FewestForRobust)];

    public override Estimate At(TimeFunction function, double t)
    {
        if (t > Latest)
            return Estimate.Undefined;
        int steps = Steps(t);
        double variance = _machines.Sum(rows => Square(rows.Sum(row => Residual(row, steps))));
        if (_machines.Length < FewestForRobust)
            variance = Math.Max(variance, _weights[steps]);
        return Estimate.Around(_means[steps], Critical * Sqrt(variance) / _means[steps]);
    }

    private int Steps(double t) => Ascending.CountAtMost(_sets.Times, t);

    // What a row adds to the estimate, less what a row at risk for so long would be expected to.
    private double Residual(int row, int steps)
    {
        (int entry, int exit) = _steps[row];
        double own =
            exit <= steps && Sample.KindAt(row) == ObservationKind.Failure
                ? Sample.CountAt(row) / _sets.AtRisk[exit - 1]
                : 0;
        return own - Sample.CountAt(row) * (_weights[Math.Min(exit, steps)] - _weights[Math.Min(entry, steps)]);
    }
}
