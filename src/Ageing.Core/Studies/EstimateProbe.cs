using Ageing.Estimation;
using Ageing.Laws.Combinators;
using Ageing.Notes;

namespace Ageing.Studies;

/// <summary>A nonparametric estimate of some functions at some points, and of some quantiles.</summary>
internal sealed record EstimateProbe(Reading Reading, EstimatorOptions Options) : Probe
{
    public override double Rows => Reading.Rows;

    /// <summary>The law that is estimated, when the samples come from this one.</summary>
    public LifetimeModel Conditioned(LifetimeModel truth) => SurvivorModel.Of(truth, Options.After);

    public Estimator EstimatorOf(Quantity quantity, Estimator steps) =>
        Estimators.Resolved(Options.Estimator, quantity.Function ?? TimeFunction.Survival, steps);

    public override IEnumerable<Target> Targets(LifetimeModel truth, Censoring censoring)
    {
        LifetimeModel law = Conditioned(truth);
        foreach ((Quantity quantity, double t) in Reading.Cells(law))
        {
            Estimator estimator = EstimatorOf(
                quantity,
                truth is Fleet ? Estimator.Auto
                    : censoring.Inspections.Count > 0 ? Estimator.Turnbull
                    : Estimator.Km
            );
            yield return new(quantity.ToString(), Spelling.Of(estimator), Options.Settings, t, quantity.Of(law, t));
        }
    }

    public override Measurement Start(LifetimeModel truth, CancellationToken cancellation)
    {
        (Quantity Quantity, double Time)[] cells = [.. Reading.Cells(Conditioned(truth))];
        return (sample, _, estimates) =>
        {
            var estimators = new Estimators(sample, Options, cancellation);
            Reason? reason = null;
            for (int i = 0; i < cells.Length; i++)
            {
                (Quantity quantity, double t) = cells[i];
                estimates[i] = quantity.Function is { } function
                    ? estimators.At(function, t)
                    : estimators.Quantile(quantity.Scalar!.Share!.Value);
                if (!double.IsFinite(estimates[i].Value))
                    reason ??= new Reasons.EstimateUndefined();
            }
            return reason;
        };
    }

    public override string ToString() => Spell(null);

    /// <summary>The statement, perhaps with one more function of time in it.</summary>
    public string Spell(string? further) =>
        Phrase(
            "estimate "
                + string.Join(", ", Reading.Quantities.Select(one => one.ToString()).Append(further).OfType<string>()),
            Spelling.Of(Options.Estimator),
            Options.Settings,
            Reading.NeedsPoints || further is not null ? "at " + PointRange.Print(Reading.Points) : null,
            Confidence.Clause(Options.Level)
        );
}
