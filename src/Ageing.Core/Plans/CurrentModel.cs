using Ageing.Notes;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans;

/// <summary>
/// What the latest <c>model</c> or <c>fit</c> left: one law or one for each group, perhaps with conditions.
/// </summary>
internal sealed class CurrentModel(IReadOnlyList<Subject> parts, Grouping? per = null)
{
    public IReadOnlyList<Subject> Parts => parts;

    public Grouping? Per => per;

    /// <summary>Every fit of its statement that has an estimate, best first, if that had no groups.</summary>
    public IReadOnlyList<Fit> Rivals { get; init; } = [];

    /// <summary>The columns of a regression.</summary>
    public IReadOnlyList<string> Covariates => parts[0].Fit?.Law.Columns ?? [];

    /// <summary>Whether it is one law, with no groups or conditions.</summary>
    public bool IsPlain => per is null && Covariates.Count == 0;

    public string Brief =>
        IsPlain
            ? parts[0].Model!.Brief
            : Phrase(parts[0].Fit!.Family.Name, parts[0].Fit!.Options.Regression?.ToString(), per?.ToString());

    /// <summary>The laws that a setting picks out, each with all its conditions.</summary>
    /// <param name="setting">The statement's clauses.</param>
    /// <param name="sample">The units to part into groups, where no fit has its own.</param>
    /// <param name="notes">Told of rows that are in no group.</param>
    /// <exception cref="AgeingException">A condition is unknown, impossible or missing.</exception>
    public List<Subject> Read(Setting setting, Func<Lifetimes> sample, List<Note> notes)
    {
        Check(setting);
        List<Subject> subjects =
        [
            .. Under(setting.Given).Select(subject => subject.Without(setting.Without)).SelectMany(Split),
        ];
        subjects.ForEach(subject => subject.Fit?.Law.RequireConditions());
        return subjects;

        IEnumerable<Subject> Split(Subject whole)
        {
            if (setting.Per is { IsByMode: true })
            {
                return whole.Fit is { Modes.Count: > 0 } system
                    ? system.Modes.Keys.Select(mode => whole.OfMode(mode)!)
                    : throw new AgeingException("the model has no modes; fit it with 'per mode'");
            }
            ValueList<string> columns = [.. setting.Per?.Columns.Where(column => per?.Has(column) != true) ?? []];
            if (columns.Count == 0)
                return [whole];
            return from part in new Grouping(columns).Split(whole.Fit?.Sample ?? sample(), notes)
                   let conditions = whole.Group?.Conditions ?? []
                   select whole.Under(part.Conditions) with
                   {
                       Group = new([.. conditions, .. part.Conditions], part.Sample),
                   };
        }
    }

    /// <exception cref="AgeingException">The model does not depend on a column that is given.</exception>
    public void Check(Setting setting)
    {
        foreach (Condition condition in setting.Given)
            condition.RequireAmong([.. per?.Columns ?? [], .. Covariates]);
    }

    /// <summary>The parts that some conditions allow, under them. Columns that do not matter are passed over.</summary>
    public List<Subject> Under(IReadOnlyList<Condition> conditions)
    {
        IEnumerable<Subject> allowed = parts;
        foreach (Condition wanted in conditions.Where(condition => per?.Has(condition.Column) == true))
        {
            Condition[] levels = [.. parts.Select(LevelOf).Distinct()];
            Condition level = levels[Levels.Find(levels, wanted)];
            allowed = [.. allowed.Where(part => LevelOf(part) == level)];

            Condition LevelOf(Subject part) => part.Group!.Conditions.First(own => own.Concerns(wanted.Column));
        }
        List<Subject> found = [.. allowed.Select(part => part.Under(conditions))];
        return found.Count > 0 ? found : throw new AgeingException($"no group has {Condition.Labels(conditions)}");
    }
}
