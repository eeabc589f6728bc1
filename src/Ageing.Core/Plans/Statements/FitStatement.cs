using Ageing.Fitting;
using Ageing.Fitting.Populations;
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
        (Group?[] groups, List<Fit>[] rankings, CurrentModel? found) = Per is { IsByMode: true }
            ? OfModes()
            : OfGroups();
        Note? unchanged = null;
        if (found is not null)
            session.Current = found;
        else if (session.Current is { } earlier)
            unchanged = new FitNotes.ModelUnchanged(earlier.Brief);
        session.BoundOnly = Per is null ? rankings[0].Find(fit => fit.BoundingModel is not null) : null;

        session.Emit(FitTables.Fits.OfGroups([.. groups.Zip(rankings, Ranked)], notes));
        session.Emit(
            FitTables.ParametersOf([.. groups.Zip(rankings, (group, fits) => (group?.Name, Written(fits), fits[0]))])
        );

        (Group?[], List<Fit>[], CurrentModel?) OfGroups()
        {
            Group?[] all = Per is null ? [null] : [.. Per.Split(session.Sample, notes)];
            List<Fit>[] fits =
            [
                .. all.Select(
                    (group, i) => Rank(group?.Sample ?? session.Sample, i, session.Effort.Part(i, all.Length))
                ),
            ];
            Subject[] best = [.. all.Zip(fits, (group, ranked) => new Subject(null, ranked[0], group))];
            var current = new CurrentModel(best, Per)
            {
                Rivals = Per is null ? fits[0].FindAll(fit => fit.HasEstimate) : [],
            };
            return (all, fits, Array.Exists(best, subject => subject.Fit!.HasEstimate) ? current : null);
        }

        (Group?[], List<Fit>[], CurrentModel?) OfModes()
        {
            Effort effort = session.Effort;
            var modes = ModeFits.Of(session.Sample, (mode, i) => Rank(mode, i, effort), Request.Options, effort, notes);
            return (
                [.. modes.Modes],
                [.. modes.Rankings],
                modes.System is { } system ? new([new(null, system)]) : null
            );
        }

        List<Fit> Rank(Lifetimes sample, int place, Effort effort) =>
            Ranking.Of(
                sample,
                Request.Candidates,
                Request.Methods,
                Request.Options,
                address with
                {
                    Cell = place,
                },
                effort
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
        fits.OrderBy(fit => (uint)Request.Candidates.ToList().IndexOf(fit.Candidate))
            .ThenBy(fit => Request.Methods.ToList().IndexOf(fit.Method));
}
