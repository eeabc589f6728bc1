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
            sample.Source,
            sample.Units,
            sample.Failures,
            sample.UnitsOf(ObservationKind.Right),
            sample.UnitsOf(ObservationKind.Left),
            sample.UnitsOf(ObservationKind.Interval),
            sample.Skipped,
            sample.Times[0],
            sample.Latest,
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

    protected override (Lifetimes, LifetimeModel?) Load(Session session) =>
        (session.Host.Sample(Name) ?? BuiltInData.Get(Name), null);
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
        session.Emit(
            new("observations", "time upper status count entry", [])
            {
                Rows = new ResultTable.Cells(sample.Count, i => Row(sample[i])),
            }
        );

        static object?[] Row(Observation row) =>
            [row.Time, row.Upper, row.Kind, row.Count, row.Entry > 0 ? row.Entry : null];
    }

    public override string ToString() => "show sample";
}
