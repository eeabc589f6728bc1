using Ageing.Fitting;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record FitStatement(FitProbe Request, Grouping? Per) : Statement
{
    public override void Run(Session session)
    {
        StreamAddress address = Request.Options.Interval == IntervalMethod.Bootstrap ? session.NextAddress() : default;
        List<Note> notes = [];
        Group?[] groups = Per is null ? [null] : [.. Per.Split(session.Sample, notes)];
        List<Fit>[] rankings =
        [
            .. groups.Select((group, i) =>
                Ranking.Of(
                    group?.Sample ?? session.Sample,
                    Request.Candidates,
                    Request.Methods,
                    Request.Options,
                    address with { Cell = i },
                    session.Effort.Part(i, groups.Length)
                )
            ),
        ];

        Subject[] best = [.. groups.Zip(rankings, (group, fits) => new Subject(null, fits[0], group))];
        Note? unchanged = null;
        if (Array.Exists(best, subject => subject.Fit!.HasEstimate))
            session.Current = new(best, Per);
        else if (session.Current is { } earlier)
            unchanged = new FitNotes.ModelUnchanged(earlier.Brief);
        session.BoundOnly = Per is null ? rankings[0].Find(fit => fit.BoundingModel is not null) : null;

        session.Emit(FitTables.Fits.OfGroups([.. groups.Zip(rankings, Ranked)], notes));
        session.Emit(
            FitTables.ParametersOf([.. groups.Zip(rankings, (group, fits) => (group?.Name, Written(fits), fits[0]))])
        );

        TablePart<FitRow> Ranked(Group? group, List<Fit> fits) =>
            new(
                group?.Name,
                session.Effort.Map(fits, FitRow.Of),
                [.. Ranking.Notes(fits), unchanged, .. OnColumns(fits)]
            );
    }

    public override string ToString() => Phrase(Request.ToString(), Per?.ToString());

    private static IEnumerable<Note> OnColumns(List<Fit> fits)
    {
        if (fits.Exists(fit => fit.HasEstimate && double.IsNaN(fit.Aicc)))
            yield return new FitNotes.NoAicc();
        if (fits[0].Model is not null)
            yield return fits[0].Sample.IsComplete ? new FitNotes.FlatteringKs() : new FitNotes.NoDistances();
        else if (fits[0].HasEstimate)
            yield return new RegressionNotes.NoDistances();
    }

    // The parameters keep the written order, whatever the ranking.
    private IEnumerable<Fit> Written(List<Fit> fits) =>
        from candidate in Request.Candidates
        from method in Request.Methods
        select fits.First(fit => fit.Candidate == candidate && fit.Method == method);
}
