namespace Ageing.Plans;

/// <summary>A statement that sets the current sample, and reports what is in it.</summary>
internal abstract record LoadingStatement : Statement
{
    public sealed override void Run(Session session)
    {
        (Lifetimes sample, LifetimeModel? truth) = Load(session);
        session.Use(sample, truth);
        object?[] row =
        [
            sample.Source, sample.Units, sample.Failures, sample.UnitsOf(ObservationKind.Right), sample.UnitsOf(ObservationKind.Left),
            sample.UnitsOf(ObservationKind.Interval), sample.Skipped, sample.Times[0], sample.Latest,
        ];
        session.Emit(new("data", "source n failures right left interval skipped min max", [row], sample.Notes));
    }

    protected abstract (Lifetimes Sample, LifetimeModel? Truth) Load(Session session);
}

internal sealed record SampleStatement(int Size, Censoring Censoring) : LoadingStatement
{
    public override string ToString() => $"sample {Exact(Size)} {Censoring}".TrimEnd();

    protected override (Lifetimes, LifetimeModel?) Load(Session session) =>
        (new Sampler(session.Model, Censoring).Draw(Size, session.NextAddress().Open()), session.Model);
}

internal sealed record NamedDataStatement(string Name) : LoadingStatement
{
    public override string ToString() => "data " + Name;

    protected override (Lifetimes, LifetimeModel?) Load(Session session) => (session.Host.Sample(Name) ?? BuiltInData.Get(Name), null);
}

internal sealed record InlineDataStatement(ValueList<Observation> Observations) : LoadingStatement
{
    public override string ToString() => $"data [{string.Join(", ", Observations)}]";

    protected override (Lifetimes, LifetimeModel?) Load(Session session)
    {
        var builder = new LifetimesBuilder(session.Host.Limits.SampleRows);
        foreach (Observation observation in Observations)
            builder.Add(observation);
        return (builder.Build("inline"), null);
    }
}

internal sealed record FileDataStatement(string Path, ReadOptions Options) : LoadingStatement
{
    public override string ToString() => $"data {Quoted(Path)} {Options}".TrimEnd();

    protected override (Lifetimes, LifetimeModel?) Load(Session session) =>
        (session.Host.Read(Path, Options, session.Effort.Cancellation), null);
}

internal sealed record ShowStatement : Statement
{
    public override void Run(Session session)
    {
        Lifetimes sample = session.Sample;
        session.Emit(new("observations", "time upper status count entry", [])
        {
            Rows = new ResultTable.Cells(sample.Count, i => Row(sample[i])),
        });

        static object?[] Row(Observation row) => [row.Time, row.Upper, row.Kind, row.Count, row.Entry > 0 ? row.Entry : null];
    }

    public override string ToString() => "show sample";
}

internal sealed record EstimateStatement(EstimateProbe Request) : Statement
{
    public override void Run(Session session)
    {
        (Lifetimes sample, LifetimeModel? truth) = (session.Sample, session.Truth);
        List<double> unreached = [];
        double[] times = Array.FindAll(PointRange.Resolve(Request.Points, Quantile), double.IsFinite);
        List<string> notes = unreached.Count == 0 ? [] :
            [$"The data do not reach {Listed(unreached.Select(Percent))} failed, so {(unreached.Count == 1 ? "that point is" : "those points are")} left out."];

        var estimators = new Estimators(sample, Request.Options, session.Effort.Cancellation);
        List<object?[]> rows = [];
        foreach (TimeFunction function in Request.Functions)
        {
            Curve curve = estimators.Curve(function, times);
            string name = function.ToString(), estimator = Spelling.Of(curve.Estimator);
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
