using Ageing.Reports;

namespace Ageing;

/// <summary>
/// What an analysis concludes, in plain words: how the units age, which model to use, and what stays unknown.
/// </summary>
internal sealed class Advice
{
    // Among 28 families, one beats the true one by a few units of AICc by chance alone (Burnham and Anderson 2002).
    private const double Indistinguishable = 4;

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
        (Headline, string ageing) = Findings.OnAgeing(sample, cancellation);
        Finding = [ageing, Recommendation()];
        Figures = Chosen is null
            ? []
            :
            [
                new("B10 life (10% failed)", Chosen.Evaluate(Scalar.Quantile(0.1))),
                new("Median life", Chosen.Evaluate(Scalar.Median)),
                new("Mean life", Chosen.Evaluate(Scalar.Mean)),
            ];
        Caveats = [.. Unknowns()];
    }

    public Fit? Chosen { get; }
    public string Headline { get; }
    public IReadOnlyList<string> Finding { get; }
    public IReadOnlyList<KeyFigure> Figures { get; }
    public IReadOnlyList<string> Caveats { get; }

    public string Subtitle =>
        $"{Counted(_sample.Units, "unit")}: {Grouped(_sample.Events)} "
        + $"failed, {Grouped(_sample.Units - _sample.Events)} still running";

    private IEnumerable<Fit> Contenders => _usable.Where(fit => !(Score(fit) > _usable.Min(Score) + Indistinguishable));

    private static double Score(Fit fit) => double.IsNaN(fit.Aicc) ? double.PositiveInfinity : fit.Aicc;

    // The Weibull is the field's default, and its shape shows the exponential when that is true.
    private Fit? Choose()
    {
        Fit? Of(Family family) => _usable.FirstOrDefault(fit => fit.Family == family);
        if (_sample.Events < 3)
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

    private string Recommendation()
    {
        if (Chosen is null)
            return "No model can be fitted to these data.";
        string model =
            $"{Chosen.Family} with {Listed(Chosen.Parameters.Select(one => $"{one.Name} {Rounded(one.Estimate, 4)}"))}";
        Fit leader = _usable[0];
        return _sample.Events < 3
                ? "With so few failures only a constant hazard can be "
                    + $"fitted: {model}. That is an assumption, not a finding."
            : leader == Chosen ? $"Use {model}. It ranks first of the {Catalogue.All.Count} families tried."
            : $"Use {model}. {leader.Family} ranks first, but the evidence cannot separate the two"
                + (
                    double.IsFinite(Chosen.Aicc)
                        ? $" (AICc differs by {Rounded(Math.Round(Chosen.Aicc - leader.Aicc, 1))})"
                        : ""
                )
                + $", so the {(WellKnown.Contains(Chosen.Family) ? "well-known" : "simpler")} family is preferred.";
    }

    private IEnumerable<string> Unknowns()
    {
        if (Chosen?.Model is not { } model)
            yield break;
        if (_sample.Events < 20)
            yield return $"With only {Counted(_sample.Events, "failure")}, the bounds "
                + "are approximate and the shape of the law is uncertain.";

        double[] lives = [.. Contenders.Append(Chosen).Distinct().Select(fit => fit.Model!.Quantile(0.1))];
        if (lives.Length > 1)
        {
            yield return $"Which law is true: {lives.Length} families fit "
                + "about equally well, and they put the B10 life "
                + $"between {Rounded(lives.Min(), 3)} and {Rounded(lives.Max(), 3)}. "
                + $"The bounds above assume {Chosen.Family}.";
        }
        double failed = model.Cdf(_sample.Latest);
        string[] beyond =
        [
            .. new[] { (0.1, "the B10 life"), (0.5, "the median"), (0.9, "the mean") }
                .Where(life => failed < life.Item1)
                .Select(life => life.Item2),
        ];
        yield return $"What happens after {Rounded(_sample.Latest, 4)}, the greatest age observed."
            + (
                beyond.Length == 0
                    ? ""
                    : $" Only about {Rounded(100 * failed, 2)}% have failed by then, so {Listed(beyond)} "
                        + $"{(beyond.Length == 1 ? "is an extrapolation" : "are extrapolations")}."
            );
        if (_sample.IsComplete && GoodnessOfFit.Run(TestKind.Ks, _sample, model, 0, null).P < 0.05)
            yield return $"How far to trust the model: even {Chosen.Family} misses the data "
                + "by more than chance would. Mixed causes of failure can do that.";
    }
}
