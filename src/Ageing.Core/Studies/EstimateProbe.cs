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

    public Estimator EstimatorOf(Quantity quantity, bool hasIntervals) =>
        Estimators.Resolved(Options.Estimator, quantity.Function ?? TimeFunction.Survival, hasIntervals);

    public override IEnumerable<Target> Targets(LifetimeModel truth, Censoring censoring)
    {
        LifetimeModel law = Conditioned(truth);
        foreach ((Quantity quantity, double t) in Reading.Cells(law))
        {
            Estimator estimator = EstimatorOf(quantity, hasIntervals: censoring.Inspections.Count > 0);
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

    public override string ToString() =>
        Phrase(
            $"estimate {string.Join(", ", Reading.Quantities)} {Spelling.Of(Options.Estimator)}",
            Options.Settings,
            Reading.NeedsPoints ? "at " + PointRange.Print(Reading.Points) : null,
            Confidence.Clause(Options.Level)
        );
}
