namespace Ageing;

/// <summary>A function of time estimated from a sample.</summary>
public sealed class Curve
{
    internal Curve(
        TimeFunction function, Estimator estimator, double[] times, Estimate[] estimates, double bandwidth,
        IReadOnlyList<string> notes) =>
        (Function, Estimator, Times, Estimates, Bandwidth, Notes) = (function, estimator, times, estimates, bandwidth, notes);

    /// <summary>What was estimated.</summary>
    public TimeFunction Function { get; }

    /// <summary>The estimator that was used.</summary>
    public Estimator Estimator { get; }

    /// <summary>The times.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The estimate at each time, with pointwise bounds.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The bandwidth; NaN for an estimator that has none.</summary>
    public double Bandwidth { get; }

    /// <summary>Sentences on anything undefined, extrapolated or otherwise not as usual.</summary>
    public IReadOnlyList<string> Notes { get; }
}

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
    public virtual string? Caveat(double t) => t > Latest ? $"lies beyond the data, which end at {Rounded(Latest)}" : null;

    /// <summary>Why the estimate at this time is undefined, as a clause.</summary>
    public virtual string WhyUndefined(TimeFunction function, double t) =>
        t >= sample.Times[^1] ? $"no unit was observed beyond {Rounded(sample.Times[^1])}" : "too few failures lie near or before it";
}
