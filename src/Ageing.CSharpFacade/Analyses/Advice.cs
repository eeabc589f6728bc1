using Ageing.Findings;
using Ageing.Laws;
using Ageing.Notes;
using Ageing.Testing;

namespace Ageing.Analyses;

/// <summary>
/// What an analysis concludes: how the units age, which model to use, and what stays unknown.
/// </summary>
internal sealed class Advice
{
    // Among 28 families, one beats the true one by a few units of AICc by chance alone (Burnham and Anderson 2002).
    private const double Indistinguishable = 4;

    // Failures: the fewest from which a shape is fitted, and the fewest that need no caution.
    private const int FewestForShape = 3;
    private const int Plenty = 20;

    private static readonly Family[] WellKnown =
    [
        Catalogue.Weibull,
        Catalogue.LogNormal,
        Catalogue.Gamma,
        Catalogue.LogLogistic,
    ];

    private readonly Lifetimes _sample;
    private readonly IReadOnlyList<Fit> _usable;

    public Advice(Lifetimes sample, IReadOnlyList<Fit> ranking, CancellationToken cancellation)
    {
        (_sample, _usable) = (sample, [.. ranking.Where(fit => fit.Status is FitStatus.Ok or FitStatus.Boundary)]);
        Chosen = Choose();
        Finding = AgeingPattern.Of(sample, cancellation);
        Recommendation = Recommend();
        Caveats = [.. Unknowns()];
    }

    public Fit? Chosen { get; }
    public Finding Finding { get; }
    public Note Recommendation { get; }
    public IReadOnlyList<Note> Caveats { get; }

    public string Subtitle =>
        $"{Counted(_sample.Units, "unit")}: {Grouped(_sample.Events)} "
        + $"failed, {Grouped(_sample.Units - _sample.Events)} still running";

    private IEnumerable<Fit> Contenders => _usable.Where(fit => !(Score(fit) > _usable.Min(Score) + Indistinguishable));

    private static double Score(Fit fit) => double.IsNaN(fit.Aicc) ? double.PositiveInfinity : fit.Aicc;

    // The Weibull is the field's default, and its shape shows the exponential when that is true.
    private Fit? Choose()
    {
        Fit? Of(Family family) => _usable.FirstOrDefault(fit => fit.Family == family);
        if (_sample.Events < FewestForShape)
            return Of(Catalogue.Exponential);
        Fit[] known = [.. WellKnown.Select(Of).OfType<Fit>()];
        Fit? best = known.MinBy(Score);

        // A rival with fewer parameters wins on AICc without fitting any better, so it is given no such head start.
        bool separated =
            best is null
            || _usable.Any(fit =>
                Score(fit) + 2 * Math.Max(2 - fit.FreeParameters, 0) < Score(best) - Indistinguishable
            );
        return separated
            ? Contenders.MinBy(fit => fit.FreeParameters)
            : Array.Find(known, fit => !(Score(fit) > Score(best!) + 2));
    }

    private Note Recommend()
    {
        if (Chosen is null)
            return new AdviceNotes.NoModel();
        string family = Chosen.Family.Name;
        ValueList<NamedValue> parameters = [.. Chosen.Parameters.Select(one => new NamedValue(one.Name, one.Estimate))];
        if (_sample.Events < FewestForShape)
            return new AdviceNotes.HazardAssumed(family, parameters);
        Fit leader = _usable[0];
        if (leader == Chosen)
            return new AdviceNotes.UseLeader(family, parameters, Catalogue.All.Count);
        double gap = Chosen.Aicc - leader.Aicc;
        return new AdviceNotes.UseRunnerUp(
            family,
            parameters,
            leader.Family.Name,
            gap,
            WellKnown.Contains(Chosen.Family)
        );
    }

    private IEnumerable<Note> Unknowns()
    {
        if (Chosen?.Model is not { } model)
            yield break;
        if (_sample.Events < Plenty)
            yield return new AdviceNotes.FewFailures(_sample.Events);

        double[] lives = [.. Contenders.Append(Chosen).Distinct().Select(fit => fit.Model!.Quantile(0.1))];
        if (lives.Length > 1)
            yield return new AdviceNotes.RivalLaws(lives.Length, lives.Min(), lives.Max(), Chosen.Family.Name);
        yield return new AdviceNotes.BeyondObserved(_sample.Latest, model.Cdf(_sample.Latest));
        if (_sample.IsComplete && GoodnessOfFit.Run(TestKind.Ks, _sample, model, 0, null).P < 0.05)
            yield return new AdviceNotes.PoorFit(Chosen.Family.Name);
    }
}
