using Ageing.Notes;
using Ageing.Numerics.Randomness;

namespace Ageing.Studies;

/// <summary>One row of a study: a quantity, who estimates it, and its true value (NaN if it has none).</summary>
internal sealed record Target(string Name, string Estimator, string Detail, double Time, double Truth);

/// <summary>Writes one replicate's estimate of each target, and gives the reason if some have none.</summary>
internal delegate Reason? Measurement(Lifetimes sample, StreamAddress address, Span<Estimate> estimates);

/// <summary>Something that a study computes from each of its samples.</summary>
internal abstract record Probe
{
    /// <summary>The most rows that it adds for each model and size.</summary>
    public abstract double Rows { get; }

    public abstract IEnumerable<Target> Targets(LifetimeModel truth, Censoring censoring);

    /// <summary>One thread's measurement.</summary>
    public abstract Measurement Start(LifetimeModel truth, CancellationToken cancellation);
}
