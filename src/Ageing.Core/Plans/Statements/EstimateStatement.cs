using Ageing.Estimation;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record EstimateStatement(EstimateProbe Request) : Statement
{
    private static readonly Layout<Row> Table = new("estimates")
    {
        { "function", row => row.Curve.Function.ToString() },
        { "estimator", row => row.Curve.Estimator },
        { "t", row => row.Time },
        { "estimate", row => row.Estimate.Value },
        { "lower", row => row.Estimate.Lower },
        { "upper", row => row.Estimate.Upper },
        { "bandwidth", row => row.Curve.Bandwidth },
        { "truth", row => row.Truth },
    };

    public override void Run(Session session)
    {
        LifetimeModel? truth = session.Truth;
        var estimators = new Estimators(session.Sample, Request.Options, session.Effort.Cancellation);
        List<double> unreached = [];
        double[] times = Array.FindAll(PointRange.Resolve(Request.Points, Quantile), double.IsFinite);

        List<Note> notes = unreached.Count == 0 ? [] : [new EstimateNotes.Unreached([.. unreached])];
        List<Row> rows = [];
        foreach (TimeFunction function in Request.Functions)
        {
            Curve curve = estimators.Curve(function, times);
            for (int i = 0; i < times.Length; i++)
                rows.Add(new(curve, times[i], curve.Estimates[i], truth?.Evaluate(function, times[i]) ?? double.NaN));
            notes.AddRange(curve.Remarks);
            session.Estimated.Add((function, Request.Options));
        }
        session.Emit(Table.Of(rows, notes));

        double Quantile(double p)
        {
            double t = truth?.Quantile(p) ?? estimators.Quantile(p);
            if (!double.IsFinite(t))
                unreached.Add(p);
            return t;
        }
    }

    public override string ToString() => Request.ToString();

    private sealed record Row(Curve Curve, double Time, Estimate Estimate, double Truth);
}
