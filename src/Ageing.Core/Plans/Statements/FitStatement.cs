using Ageing.Fitting;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record FitStatement(FitProbe Request) : Statement
{
    public override void Run(Session session)
    {
        Lifetimes sample = session.Sample;
        StreamAddress address = Request.Options.Interval == IntervalMethod.Bootstrap ? session.NextAddress() : default;
        List<Fit> fits = Ranking.Of(
            sample,
            Request.Candidates,
            Request.Methods,
            Request.Options,
            address,
            session.Effort
        );
        List<Note> notes = [.. Ranking.Notes(fits)];
        if (fits[0].Model is { } best)
            session.Use(best, fits[0]);
        else if (session.ModelIfAny is { } earlier)
            notes.Add(new FitNotes.ModelUnchanged(earlier.Brief));

        session.BoundOnly = fits.Find(fit => fit.BoundingModel is not null);
        if (fits.Exists(fit => fit.Model is not null && double.IsNaN(fit.Aicc)))
            notes.Add(new FitNotes.NoAicc());
        if (fits[0].Model is not null)
            notes.Add(sample.IsComplete ? new FitNotes.FlatteringKs() : new FitNotes.NoDistances());
        session.Emit(FitTables.Fits.Of(session.Effort.Map(fits, FitRow.Of), notes));

        // The parameters keep the written order, whatever the ranking.
        IEnumerable<Fit> written =
            from candidate in Request.Candidates
            from method in Request.Methods
            select fits.First(fit => fit.Candidate == candidate && fit.Method == method);
        session.Emit(FitTables.ParametersOf(written));
    }

    public override string ToString() => Request.ToString();
}
