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

    public Subject Under(IEnumerable<Condition> conditions) => this with { Fit = Fit?.Under(conditions) };
}
