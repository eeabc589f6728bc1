using Ageing.Fitting;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Testing;

namespace Ageing.Plans.Statements;

/// <summary>A test, with its two families if it is between some.</summary>
internal sealed record TestRequest(TestKind Kind, Candidate? First = null, Candidate? Second = null)
{
    public override string ToString() =>
        Phrase(
            Spelling.Of(Kind),
            First is null ? null : $"{First} {(Kind == TestKind.Lr ? "within" : "against")} {Second}"
        );
}

internal sealed record TestStatement(ValueList<TestRequest> Tests, int? Bins, int Resamples, Grouping? Per) : Statement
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
        StreamAddress address = Resamples > 0 ? session.NextAddress() : default;
        Grouping? per = Per ?? (Tests.Any(test => Tester.NeedsModel(test.Kind)) ? session.Current?.Per : null);
        if (per is null)
        {
            session.Emit(Table.OfGroups([Within(session, null, [.. Tests], address)]));
            return;
        }

        List<Note> notes = [];
        List<Group> groups = per.Split(session.Sample, notes);
        TestResult[] between =
        [
            .. Tests
                .Where(test => Tester.NeedsGroups(test.Kind))
                .Select(test => GroupTests.Run(test.Kind, groups, session.Effort.Cancellation)),
        ];
        notes.AddRange(between.Select(result => result.Remark).OfType<Note>());
        TestRequest[] others = [.. Tests.Where(test => !Tester.NeedsGroups(test.Kind))];
        IEnumerable<TablePart<TestResult>> within = others is []
            ? []
            : groups.Select((group, i) => Within(session, group, others, address with { Cell = i }));
        session.Emit(Table.OfGroups([new(null, between, []), .. within], notes));
    }

    public override string ToString() =>
        Phrase(
            "test " + string.Join(", ", Tests),
            Bins is { } bins ? "bins " + Exact(bins) : null,
            Resamples > 0 ? "bootstrap " + Exact(Resamples) : null,
            Per?.ToString()
        );

    private TablePart<TestResult> Within(Session session, Group? group, TestRequest[] tests, StreamAddress address)
    {
        Lifetimes sample = group?.Sample ?? session.Sample;
        Subject? subject = tests.Any(test => Tester.NeedsModel(test.Kind))
            ? Tested(session.RequireCurrent(), group)
            : null;
        if (subject is { Model: null })
            return new(group?.Name, [], [new RegressionNotes.NoEstimate()]);
        Fit? own =
            subject?.Fit is { } fit && fit.Sample.HasSameUnits(sample) && fit.Options.Regression is null ? fit : null;
        List<TestResult> results = [];
        foreach (TestRequest test in tests)
        {
            Effort share = session.Effort.Part(results.Count, tests.Length);
            results.Add(
                test.First is null
                    ? new Tester(test.Kind, Bins, Resamples).Run(sample, subject?.Model, own, address, share)
                    : Between(test, sample, address, share)
            );
        }

        List<Note?> notes = [.. results.Select(result => result.Remark)];
        TestKind[] answered = [.. results.Where(result => !double.IsNaN(result.P)).Select(result => result.Test)];
        if (own is { FreeParameters: > 0 } && Resamples == 0 && answered.Any(Tester.IgnoresFitting))
            notes.Add(new TestNotes.Flattered());
        if (own is null && subject?.Fit is { FreeParameters: > 0 } && answered.Any(Tester.NeedsModel))
            notes.Add(new TestNotes.FittedElsewhere());
        return new(group?.Name, results, notes);
    }

    private TestResult Between(TestRequest test, Lifetimes sample, StreamAddress address, Effort effort)
    {
        List<Fit> fits = (effort with { Progress = null }).Map([test.First!, test.Second!], candidate =>
            new FitMaker(candidate, new(), effort).Make(sample)
        );
        return test.Kind == TestKind.Lr
            ? FamilyTests.LikelihoodRatio(fits[0], fits[1], Resamples, address, effort)
            : FamilyTests.Vuong(fits[0], fits[1]);
    }

    private static Subject Tested(CurrentModel current, Group? group)
    {
        if (current.Under(group?.Conditions ?? []) is [{ Fit: null or { Law.Lacking.Count: 0 } } only])
            return only;
        throw new AgeingException(
            $"ks, ad, cvm and chisq test one law, and {current.Brief} has several; add 'per' with its columns, or "
                + "plot residuals"
        );
    }
}
