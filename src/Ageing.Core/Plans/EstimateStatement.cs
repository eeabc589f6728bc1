namespace Ageing.Plans;

internal sealed record EstimateStatement(EstimateProbe Request) : Statement
{
    public override void Run(Session session)
    {
        (Lifetimes sample, LifetimeModel? truth) = (session.Sample, session.Truth);
        List<double> unreached = [];
        double[] times = Array.FindAll(PointRange.Resolve(Request.Points, Quantile), double.IsFinite);
        List<string> notes =
            unreached.Count == 0
                ? []
                :
                [
                    $"The data do not reach {Listed(unreached.Select(Percent))} failed, so "
                        + $"{(unreached.Count == 1 ? "that point is" : "those points are")} left out.",
                ];

        var estimators = new Estimators(sample, Request.Options, session.Effort.Cancellation);
        List<object?[]> rows = [];
        foreach (TimeFunction function in Request.Functions)
        {
            Curve curve = estimators.Curve(function, times);
            string name = function.ToString(),
                estimator = Spelling.Of(curve.Estimator);
            for (int i = 0; i < times.Length; i++)
            {
                (double value, double lower, double upper) = curve.Estimates[i];
                double exact = truth is null ? double.NaN : function.Of(truth, times[i]);
                rows.Add([name, estimator, times[i], value, lower, upper, curve.Bandwidth, exact]);
            }
            notes.AddRange(curve.Notes);
            session.Estimated.Add((function, Request.Options));
        }
        session.Emit(new("estimates", "function estimator t estimate lower upper bandwidth truth", rows, notes));

        double Quantile(double p)
        {
            double t = truth?.Quantile(p) ?? Estimators.Quantile(sample, p);
            if (!double.IsFinite(t))
                unreached.Add(p);
            return t;
        }
    }

    public override string ToString() => Request.ToString();
}
