namespace Ageing;

/// <summary>An estimator that has seen its sample.</summary>
internal abstract class CurveEstimator(Lifetimes sample, double level)
{
    public virtual double Bandwidth => double.NaN;

    private protected Lifetimes Sample => sample;
    private protected double Latest { get; } = sample.Latest;
    private protected double Critical { get; } = Normal.Critical(level);

    /// <summary>The estimate at a time that is not negative.</summary>
    public abstract Estimate At(TimeFunction function, double t);

    /// <summary>Sentences that hold at every time.</summary>
    public virtual IEnumerable<string> Notes(TimeFunction function) => [];

    /// <summary>What is doubtful about an estimate at this time, as the rest of a sentence about it.</summary>
    public virtual string? Caveat(double t) =>
        t > Latest ? $"lies beyond the data, which end at {Rounded(Latest)}" : null;

    /// <summary>Why the estimate at this time is undefined, as a clause.</summary>
    public virtual string WhyUndefined(TimeFunction function, double t) =>
        t >= sample.Times[^1]
            ? $"no unit was observed beyond {Rounded(sample.Times[^1])}"
            : "too few failures lie near or before it";
}
