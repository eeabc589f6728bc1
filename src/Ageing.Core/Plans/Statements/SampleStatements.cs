using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

/// <summary>A statement that sets the current sample, and reports what is in it.</summary>
internal abstract record LoadingStatement : Statement
{
    private static readonly Layout<Lifetimes> Table = new("data")
    {
        { "source", sample => sample.Source },
        { "n", sample => sample.Units },
        { "failures", sample => sample.Failures },
        { "right", sample => sample.Suspensions },
        { "left", sample => sample.LeftCensored },
        { "interval", sample => sample.IntervalCensored },
        { "skipped", sample => sample.Skipped },
        { "min", sample => sample.Times[0] },
        { "max", sample => sample.Latest },
    };

    public sealed override void Run(Session session)
    {
        (Lifetimes sample, LifetimeModel? truth) = Load(session);
        session.Use(sample, truth);
        session.Emit(Table.Of([sample], sample.Remarks));
    }

    protected abstract (Lifetimes Sample, LifetimeModel? Truth) Load(Session session);
}

internal sealed record SampleStatement(int Size, Censoring Censoring, Setting Setting) : LoadingStatement
{
    public override string ToString() => Phrase($"sample {Exact(Size)}", Censoring.ToString(), Setting.ToString());

    protected override (Lifetimes, LifetimeModel?) Load(Session session)
    {
        LifetimeModel truth = session.Population(Setting);
        return (new Sampler(truth, Censoring).Draw(Size, session.NextAddress().Open()), truth);
    }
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
    private static readonly Layout<(Observation Unit, string? Mode)> Table = new("observations")
    {
        { "time", row => row.Unit.Time },
        { "upper", row => row.Unit.Upper },
        { "status", row => row.Unit.Kind },
        { "count", row => row.Unit.Count },
        { "entry", row => row.Unit.Entry > 0 ? row.Unit.Entry : double.NaN },
        { "mode", row => row.Mode },
        { "until", row => double.IsFinite(row.Unit.Until) ? row.Unit.Until : double.NaN },
    };

    public override void Run(Session session) =>
        session.Emit(Table.Of([.. session.Sample.Select((unit, row) => (unit, session.Sample.ModeAt(row)))]));

    public override string ToString() => "show sample";
}
