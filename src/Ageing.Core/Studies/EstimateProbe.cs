using Ageing.Estimation;
using Ageing.Notes;

namespace Ageing.Studies;

/// <summary>A nonparametric estimate of some functions at some points.</summary>
internal sealed record EstimateProbe(
    ValueList<TimeFunction> Functions,
    EstimatorOptions Options,
    ValueList<PointRange> Points
) : Probe
{
    public override double Rows => Functions.Count * Points.Sum(range => range.Count);

    public override IEnumerable<Target> Targets(LifetimeModel truth) =>
        from function in Functions
        from t in Times(Points, truth)
        let estimator = Estimators.Resolved(Options.Estimator, function, hasIntervals: false)
        select new Target(function.ToString(), Spelling.Of(estimator), Options.Settings, t, function.Of(truth, t));

    public override Measurement Start(LifetimeModel truth, CancellationToken cancellation)
    {
        double[] times = Times(Points, truth);
        return (sample, _, estimates) =>
        {
            var estimators = new Estimators(sample, Options, cancellation);
            Reason? reason = null;
            for (int k = 0; k < Functions.Count; k++)
            {
                CurveEstimator estimator = estimators.For(Functions[k]);
                for (int i = 0; i < times.Length; i++)
                {
                    estimates[k * times.Length + i] = estimator.At(Functions[k], times[i]);
                    if (!double.IsFinite(estimates[k * times.Length + i].Value))
                        reason ??= new Reasons.EstimateUndefined();
                }
            }
            return reason;
        };
    }

    public override string ToString() =>
        Phrase(
            $"estimate {string.Join(", ", Functions)} {Spelling.Of(Options.Estimator)}",
            Options.Settings,
            "at " + PointRange.Print(Points),
            Confidence.Clause(Options.Level)
        );
}
