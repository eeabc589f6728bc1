namespace Ageing.Studies;

/// <summary>A running mean and sum of squared deviations, which can be merged (Chan, Golub and LeVeque 1979).</summary>
internal struct RunningMean
{
    private double _squares;

    public long Count { get; private set; }
    public double Mean { get; private set; }

    public readonly double Variance => Count > 1 ? _squares / (Count - 1) : double.NaN;
    public readonly double StandardError => Sqrt(Variance / Count);

    public void Add(double value)
    {
        double step = value - Mean;
        Mean += step / ++Count;
        _squares += step * (value - Mean);
    }

    public void Add(in RunningMean other)
    {
        if (other.Count == 0)
            return;
        double step = other.Mean - Mean,
            share = (double)other.Count / (Count + other.Count);
        _squares += other._squares + step * step * Count * share;
        Mean += step * share;
        Count += other.Count;
    }
}

/// <summary>What the replicates have said about one target.</summary>
internal struct Tally
{
    public RunningMean Values,
        SquaredErrors,
        Widths;
    public long Open,
        Bounded,
        Covered;

    public void Add(in Estimate estimate, double truth)
    {
        if (!double.IsFinite(estimate.Value))
            return;
        Values.Add(estimate.Value);
        SquaredErrors.Add(Square(estimate.Value - truth));
        Bounded += double.IsNaN(estimate.Lower) ? 0 : 1;

        // A lower bound with no upper one is an interval that is open above.
        if (double.IsFinite(estimate.Upper - estimate.Lower))
            Widths.Add(estimate.Upper - estimate.Lower);
        else if (!double.IsNaN(estimate.Lower))
            Open++;
        Covered += estimate.Lower <= truth && !(truth > estimate.Upper) ? 1 : 0;
    }

    public void Add(in Tally other)
    {
        Values.Add(other.Values);
        SquaredErrors.Add(other.SquaredErrors);
        Widths.Add(other.Widths);
        (Open, Bounded, Covered) = (Open + other.Open, Bounded + other.Bounded, Covered + other.Covered);
    }
}
