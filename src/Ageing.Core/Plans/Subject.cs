using Ageing.Notes;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans;

/// <summary>
/// One law that a statement reads: a model that was given or one that was fitted, perhaps for a group.
/// </summary>
internal sealed record Subject(LifetimeModel? Known, Fit? Fit, Group? Group = null)
{
    /// <summary>Null if the fit has no estimate, or still lacks conditions.</summary>
    public LifetimeModel? Model => Known ?? Fit!.Model;

    /// <summary>The model, or else the law that bounds a run with no failure.</summary>
    public LifetimeModel? ModelOrBound => Model ?? Fit!.BoundingModel;

    public IEnumerable<Note> Caveats => Fit?.Law.Caveats ?? [];

    public Estimate Evaluate(Quantity quantity, double t) =>
        Fit is null ? Estimate.Bare(quantity.Of(Known!, t)) : quantity.Of(Fit, t);

    /// <exception cref="AgeingException">This is no system with those modes.</exception>
    public Subject Without(IEnumerable<string> modes) =>
        modes.Aggregate(this, (subject, mode) =>
            subject with
            {
                Fit = subject.Fit?.Without(mode)
                    ?? throw new AgeingException("only a system that was fitted 'per mode' can be read without one"),
            }
        );

    /// <summary>The fit of one mode of a system; null if this has no such mode.</summary>
    public Subject? OfMode(string mode) =>
        Fit?.Modes.GetValueOrDefault(mode) is { } own ? new(null, own, new([new("mode", mode)], own.Sample)) : null;

    public Subject Under(IEnumerable<Condition> conditions) => this with { Fit = Fit?.Under(conditions) };
}
