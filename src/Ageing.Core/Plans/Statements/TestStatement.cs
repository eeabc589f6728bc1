using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Results;
using Ageing.Testing;

namespace Ageing.Plans.Statements;

internal sealed record TestStatement(ValueList<TestKind> Tests, int? Bins, int Resamples) : Statement
{
    private static readonly Layout<TestResult> Table = new("tests")
    {
        { "test", row => row.Test },
        { "statistic", row => row.Statistic },
        { "df", row => row.DegreesOfFreedom },
        { "p", row => row.P },
        { "p_bootstrap", row => row.BootstrapP },
    };

    public override void Run(Session session)
    {
        Lifetimes sample = session.Sample;
        StreamAddress address = Resamples > 0 ? session.NextAddress() : default;
        Fit? own = session.Fit is { } fit && fit.Sample.HasSameUnits(sample) ? fit : null;
        List<TestResult> results = [];
        foreach (TestKind test in Tests)
        {
            LifetimeModel? model = Tester.NeedsModel(test) ? session.Model : null;
            Effort share = session.Effort.Part(results.Count, Tests.Count);
            results.Add(new Tester(test, Bins, Resamples).Run(sample, model, own, address, share));
        }

        List<Note?> notes = [.. results.Select(result => result.Remark)];
        TestKind[] answered = [.. results.Where(result => !double.IsNaN(result.P)).Select(result => result.Test)];
        if (own is { FreeParameters: > 0 } && Resamples == 0 && answered.Any(Tester.IgnoresFitting))
            notes.Add(new TestNotes.Flattered());
        if (own is null && session.Fit is { FreeParameters: > 0 } && answered.Any(Tester.NeedsModel))
            notes.Add(new TestNotes.FittedElsewhere());
        session.Emit(Table.Of(results, notes));
    }

    public override string ToString() =>
        Phrase(
            "test " + string.Join(", ", Tests.Select(test => Spelling.Of(test))),
            Bins is { } bins ? "bins " + Exact(bins) : null,
            Resamples > 0 ? "bootstrap " + Exact(Resamples) : null
        );
}
