namespace Ageing.Plans;

internal sealed record TestStatement(ValueList<TestKind> Tests, int? Bins, int Resamples) : Statement
{
    public override void Run(Session session)
    {
        StreamAddress address = Resamples > 0 ? session.NextAddress() : default;
        TestResult[] results =
        [
            .. Tests.Select(
                (test, i) =>
                    Testing.Run(
                        test,
                        session.Sample,
                        test >= TestKind.Exponential ? null : session.Model,
                        session.Provenance,
                        Bins,
                        Resamples,
                        address,
                        session.Effort.Part(i, Tests.Count)
                    )
            ),
        ];
        bool flattered =
            session.Provenance is { Estimated: > 0 }
            && Resamples == 0
            && results.Any(result => result.Test < TestKind.Chisq && !double.IsNaN(result.P));
        string? caution = flattered
            ? "The model was fitted to these data, so p flatters it; 'test ks bootstrap 2000' allows for that."
            : null;
        session.Emit(
            new(
                "tests",
                "test statistic df p p_bootstrap",
                [
                    .. results.Select(result =>
                        new object?[]
                        {
                            result.Test,
                            result.Statistic,
                            result.DegreesOfFreedom,
                            result.P,
                            result.BootstrapP,
                        }
                    ),
                ],
                results.Select(result => result.Note).Append(caution)
            )
        );
    }

    public override string ToString() =>
        "test "
        + string.Join(", ", Tests.Select(test => Spelling.Of(test)))
        + (Bins is { } bins ? " bins " + Exact(bins) : "")
        + (Resamples > 0 ? " bootstrap " + Exact(Resamples) : "");
}
