using Ageing.Estimation;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record EstimateStatement(EstimateProbe Request) : Statement
{
    private static readonly Layout<Row> Table = new("estimates")
    {
        { "function", row => row.Quantity.ToString() },
        { "estimator", row => row.Estimator },
        { "t", row => row.Time },
        { "estimate", row => row.Estimate.Value },
        { "lower", row => row.Estimate.Lower },
        { "upper", row => row.Estimate.Upper },
        { "bandwidth", row => row.Bandwidth },
        { "truth", row => row.Truth },
    };

    public override void Run(Session session)
    {
        LifetimeModel? truth = session.Truth is { } model ? Request.Conditioned(model) : null;
        var estimators = new Estimators(session.Sample, Request.Options, session.Effort.Cancellation);
        List<Note> notes = [];
        double[] times = Request.Reading.NeedsPoints ? Times(estimators, truth, notes) : [];
        List<Row> rows = [];
        foreach (Quantity quantity in Request.Reading.Quantities)
        {
            Estimator used = Request.EstimatorOf(quantity, session.Sample.HasIntervals);
            if (quantity.Function is not { } function)
            {
                Estimate found = estimators.Quantile(quantity.Scalar!.Share!.Value);
                rows.Add(new(quantity, used, double.NaN, found, Truth(quantity, double.NaN)));
                notes.AddRange(estimators.Notes(quantity.Scalar, found));
                continue;
            }
            Curve curve = estimators.Curve(function, times);
            for (int i = 0; i < times.Length; i++)
                rows.Add(
                    new(quantity, used, times[i], curve.Estimates[i], Truth(quantity, times[i]))
                    {
                        Bandwidth = curve.Bandwidth,
                    }
                );
            notes.AddRange(curve.Remarks);
            session.Estimated.Add((function, Request.Options));
        }
        session.Emit(Table.Of(rows, notes));

        double Truth(Quantity quantity, double t) => truth is null ? double.NaN : quantity.Of(truth, t);
    }

    public override string ToString() => Request.ToString();

    private double[] Times(Estimators estimators, LifetimeModel? truth, List<Note> notes)
    {
        List<double> unreached = [];
        double[] times = Array.FindAll(PointRange.Resolve(Request.Reading.Points, Percentile), double.IsFinite);
        if (unreached.Count > 0)
            notes.Add(new EstimateNotes.Unreached([.. unreached]));
        if (
            truth is not null
            || !Request.Reading.Points.Any(range => range.IsPercentile)
            || !estimators.LacksPercentiles
        )
            return times;
        notes.Add(new EstimateNotes.PointsAmongFailures());
        return [.. times.Distinct()];

        double Percentile(double p)
        {
            double t = truth?.Quantile(p) ?? estimators.Percentile(p);
            if (!double.IsFinite(t))
                unreached.Add(p);
            return t;
        }
    }

    private sealed record Row(Quantity Quantity, Estimator Estimator, double Time, Estimate Estimate, double Truth)
    {
        public double Bandwidth { get; init; } = double.NaN;
    }
}
