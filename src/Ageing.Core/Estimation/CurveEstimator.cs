using Ageing.Notes;
using Ageing.Numerics.Special;

namespace Ageing.Estimation;

/// <summary>An estimator that has seen its sample.</summary>
internal abstract class CurveEstimator(Lifetimes sample, double level)
{
    public virtual double Bandwidth => double.NaN;

    private protected Lifetimes Sample => sample;
    private protected double Latest { get; } = sample.Latest;
    private protected double Critical { get; } = Normal.Critical(level);

    /// <summary>The estimate at a time that is not negative.</summary>
    public abstract Estimate At(TimeFunction function, double t);

    /// <summary>What holds at every time.</summary>
    public virtual IEnumerable<Note> Notes(TimeFunction function) => [];

    /// <summary>Which of the estimates at these times extrapolate; null if none does.</summary>
    public virtual Note? Caveat(IEnumerable<double> times)
    {
        ValueList<double> beyond = [.. times.Where(t => t > Latest)];
        return beyond.Count == 0 ? null : new EstimateNotes.BeyondData(beyond, Latest);
    }

    public virtual Reason WhyUndefined(TimeFunction function, double t) =>
        t >= sample.Times[^1] ? new Reasons.Unobserved(sample.Times[^1]) : new Reasons.FewFailuresNear();
}
