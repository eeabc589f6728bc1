using System.Runtime.CompilerServices;
using Ageing.Laws;

namespace Ageing.Fitting.Criteria;

/// <summary>Rows that share a loss, as columns. It grows as rows are added.</summary>
internal sealed class Rows(Loss loss)
{
    public const int Width = 4;

    private double[] _times = [];
    private double[] _seconds = [];
    private double[] _weights = [];
    private double[] _quantiles = [];
    private bool _hasQuantiles;

    public Loss Loss => loss;
    public int Count { get; set; }

    /// <summary>
    /// The times, the second numbers, the weights and the quantiles. One that is not needed is empty.
    /// </summary>
    public double[][] Columns { get; private set; } = [];

    public Span<double> Times => _times.AsSpan(0, Count);
    public Span<double> Weights => _weights.AsSpan(0, Count);

    /// <summary>Makes room for so many rows.</summary>
    public void Reserve(int capacity)
    {
        if (capacity <= _times.Length)
            return;
        (_times, _weights) = (Grown(_times), Grown(_weights));
        _seconds = loss.HasSecond ? Grown(_seconds) : [];
        _quantiles = loss.NeedsQuantiles ? Grown(_quantiles) : [];
        Columns = [_times, _seconds, _weights, _quantiles];

        double[] Grown(double[] column)
        {
            double[] grown = GC.AllocateUninitializedArray<double>(capacity);
            column.CopyTo(grown, 0);
            return grown;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time, double second, double weight)
    {
        int row = Count++;
        if (row == _times.Length)
            Reserve(2 * row + 1);
        (_times[row], _weights[row]) = (time, weight);
        if (row < _seconds.Length)
            _seconds[row] = second;
    }

    /// <summary>Adds a row, or adds its weight to the last one if that is at the same time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(double time, double weight)
    {
        if (Count > 0 && _times[Count - 1] == time)
            _weights[Count - 1] += weight;
        else
            Add(time, 0, weight);
    }

    /// <summary>
    /// Gives whether all were found. Each starts from the last one found, or at first from its own time.
    /// </summary>
    public bool FindQuantiles(Quantiles solver, double[] values, bool isHasty)
    {
        if (!_hasQuantiles)
            Times.CopyTo(_quantiles);
        return _hasQuantiles = solver.Find(values, _seconds, _quantiles, Count, isHasty);
    }

    /// <summary>
    /// Takes the rows of one kind from a sample, as <see cref="Merge"/> would one by one. It has no branch to guess,
    /// since neither the kinds nor the ties follow a pattern. There must be room for one more row than there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Lifetimes sample, ObservationKind wanted)
    {
        (double[] times, ObservationKind[]? kinds, double[]? counts) = (sample.Times, sample.Kinds, sample.Counts);
        (double[] gathered, double[] weights, int row) = (_times, _weights, 0);
        for (int i = 0; i < times.Length; i++)
        {
            gathered[row] = times[i];
            weights[row] = counts is null ? 1 : counts[i];
            row += kinds is null ? 1 : Unsafe.BitCast<bool, byte>(kinds[i] == wanted);
        }

        // Most samples have no tie, and then nothing moves.
        int last = 0;
        while (last + 1 < row && gathered[last] != gathered[last + 1])
            last++;
        for (int i = last + 1; i < row; i++)
        {
            int tied = Unsafe.BitCast<bool, byte>(gathered[i] == gathered[i - 1]);
            double weight = weights[i] + tied * weights[last];
            last += 1 - tied;
            (gathered[last], weights[last]) = (gathered[i], weight);
        }
        Count = Math.Min(last + 1, row);
    }

    /// <summary>Takes the gaps between some ascending times, each with a weight of 1.</summary>
    public void GatherGaps(ReadOnlySpan<double> times)
    {
        Count = times.Length - 1;
        times[..^1].CopyTo(_times);
        times[1..].CopyTo(_seconds);
        Weights.Fill(1);
    }

    public void Clear() => (Count, _hasQuantiles) = (0, false);

    /// <summary>Σ weight·log t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double WeightedLogTime()
    {
        double sum = 0;
        for (int i = 0; i < Count; i += Lanes.Count)
            sum += (Lanes.Load(Weights[i..]) * Log(Lanes.Load(Times[i..], padding: 1))).Sum();
        return sum;
    }
}
