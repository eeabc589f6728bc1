using Ageing.Notes;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Plots;

/// <summary>What a figure draws in one colour: some units, a law, or both.</summary>
/// <param name="Name">Its words in the legend; null if it is all that there is.</param>
/// <param name="Sample">The units.</param>
/// <param name="Subject">The law, which has a model.</param>
internal sealed record Strand(string? Name, Lifetimes? Sample, Subject? Subject)
{
    // More groups than this cannot be told apart by eye.
    private const int MostGroups = 14;

    // Turnbull's curve is slow for many intervals, and no figure shows more than so many of each kind.
    private const int MostIntervals = 1500;

    public Lifetimes? Sample { get; } =
        Sample is { HasIntervals: true, Count: > 4 * MostIntervals }
            ? Resampling.Thinned(Sample, MostIntervals)
            : Sample;

    /// <summary>Whether this is the law at conditions that were given, which is drawn with its bounds.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The current sample and model, parted as the statement says or as the model implies.</summary>
    /// <param name="session">The sample and the model.</param>
    /// <param name="setting">The statement's clauses.</param>
    /// <param name="withLevels">Whether a regression's tested levels are drawn beside the given conditions.</param>
    /// <param name="notes">Told of what is not drawn.</param>
    public static List<Strand> Of(Session session, Setting setting, bool withLevels, List<Note> notes)
    {
        CurrentModel? current =
            setting.Given.Count + setting.Without.Count > 0 ? session.RequireCurrent() : session.Current;
        current?.Check(setting);
        if (setting.Without.Count > 0)
        {
            string name = "Without " + Listed(setting.Without.Select(Clipped));
            return
            [
                .. Of(session, setting with { Without = [] }, withLevels, notes),
                .. current!
                    .Read(setting with { Per = null }, () => session.Sample, notes)
                    .Select(subject => new Strand(name, null, subject) { IsGiven = true }),
            ];
        }
        if (current?.IsPlain != false && setting.Per is null)
            return [new(null, session.HasSample ? session.Sample : null, current?.Parts[0])];

        List<Strand> strands = [];
        string[] open = [.. current?.Covariates.Where(column => !IsNamed(column)) ?? []];
        Grouping? per = setting.Per ?? Implied(session, current!, withLevels ? current!.Covariates : open);
        if (per is not null)
            strands.AddRange(OfGroups(session, current, setting, per, notes));
        else if (open.Length > 0 && !withLevels)
            current!.Under(setting.Given)[0].Fit!.Law.RequireConditions();

        if (current is { IsPlain: true } && !per!.IsByMode)
            strands.Add(new("All", null, current.Parts[0]));
        else if (current is { Covariates.Count: > 0 } && open.Length == 0)
            strands.AddRange(current.Under(setting.Given).Where(subject => subject.Model is not null).Select(AtGiven));
        if (strands.Count == 0)
            throw new AgeingException(
                "the conditions tested are too many to draw; add 'given', or plot life or residuals"
            );
        notes.AddRange(strands.SelectMany(strand => strand.Subject?.Caveats ?? []));
        return strands;

        bool IsNamed(string column) => setting.Given.Any(condition => condition.Concerns(column));

        Strand AtGiven(Subject subject) =>
            new(
                Condition.Labels(setting.Given.Concat(subject.Group?.Conditions ?? []).DistinctBy(one => one.Column)),
                null,
                subject
            )
            {
                IsGiven = true,
            };
    }

    // A regression is drawn at the conditions that were tested, if they are few.
    private static Grouping? Implied(Session session, CurrentModel current, IEnumerable<string> covariates)
    {
        var all = new Grouping([.. current.Per?.Columns ?? [], .. covariates]);
        bool usable =
            all.Columns.Count > 0 && (!covariates.Any() || all.SplitIfFew(session.Sample, MostGroups) is not null);
        return usable ? all : null;
    }

    private static IEnumerable<Strand> OfGroups(
        Session session,
        CurrentModel? current,
        Setting setting,
        Grouping per,
        List<Note> notes
    )
    {
        // A condition that the groups do not override holds for the units too.
        Condition[] fixedOnes =
        [
            .. setting.Given.Where(one => !per.Has(one.Column) || current!.Per?.Has(one.Column) == true),
        ];
        List<Group> groups = per.Split(session.Sample, notes);
        if (fixedOnes.Any(one => per.Has(one.Column)))
            groups = groups.FindAll(group => group.Sample.Meeting(fixedOnes) is not null);
        if (groups.Count > MostGroups)
            notes.Add(new RegressionNotes.SomeGroups(MostGroups, groups.Count));
        return
        [
            .. groups
                .Take(MostGroups)
                .Select(group => new Strand(
                    per.IsByMode ? Clipped(group.Name) : group.Label,
                    group.Sample.Meeting(fixedOnes),
                    LawOf(group)
                )),
        ];

        Subject? LawOf(Group group)
        {
            if (per.IsByMode)
                return current?.Under(fixedOnes)[0].OfMode(group.Name) is { Model: not null } mode ? mode : null;
            if (current is null or { IsPlain: true })
                return null;
            try
            {
                List<Subject> found = current.Under([.. fixedOnes, .. group.Conditions]);
                found[0].Fit!.Law.RequireConditions();
                return found is [{ Model: not null } only] ? only : null;
            }
            catch (AgeingException unusable)
            {
                notes.Add(new RegressionNotes.ModelNotDrawn(new Reasons.Refusal(unusable.Message)));
                return null;
            }
        }
    }
}
