using Ageing.Notes;

namespace Ageing.Samples;

/// <summary>The units that share a level of each of some columns.</summary>
internal sealed record Group(ValueList<Condition> Conditions, Lifetimes Sample)
{
    /// <summary>The level's text, as in the file; several are joined by commas.</summary>
    public string Name => string.Join(", ", Conditions.Select(one => one.Text));

    public string Label => Condition.Labels(Conditions);
}

/// <summary>The columns by whose levels a sample is parted.</summary>
internal sealed record Grouping(ValueList<string> Columns)
{
    /// <summary>Each mode of failure, with the whole sample as that mode sees it.</summary>
    public static Grouping ByMode { get; } = new([]) { IsByMode = true };

    public bool IsByMode { get; private init; }

    /// <summary>The groups in the order of their levels. A row that lacks a level is in none.</summary>
    /// <exception cref="AgeingException">A column is unknown or empty, or the groups are too many.</exception>
    public List<Group> Split(Lifetimes sample, List<Note> notes)
    {
        if (IsByMode)
            return Modes.Split(sample, notes);
        List<Group> groups =
            SplitIfFew(sample, Limits.Groups)
            ?? throw new AgeingException(
                $"{this} makes more than the limit of {Grouped(Limits.Groups)} groups; is it a column of ids?"
            );
        if (groups.Count == 0)
            throw new AgeingException($"no row has a value of {Listed(Columns.Select(name => $"'{Clipped(name)}'"))}");
        if (groups.Sum(group => group.Sample.Count) < sample.Count)
            notes.Add(sample.Lacking(Columns, [.. groups.SelectMany(group => group.Sample.Rows)]));
        return groups;
    }

    /// <summary>Null if there would be more than so many.</summary>
    public List<Group>? SplitIfFew(Lifetimes sample, int most)
    {
        List<Group> groups = [new([], sample)];
        foreach (string column in Columns)
        {
            if (Levels.Of(sample, column, most) is not { } levels)
                return null;
            groups = [.. groups.SelectMany(group => Split(group, levels)).Take(most + 1)];
            if (groups.Count > most)
                return null;
        }
        return groups;
    }

    public bool Has(string column) => Columns.Any(own => Dataset.AreAlike(own, column));

    public override string ToString() => "per " + (IsByMode ? "mode" : string.Join(", ", Columns.Select(Quoted)));

    private static IEnumerable<Group> Split(Group whole, Levels levels)
    {
        int[] rows = whole.Sample.Rows;
        var members = new List<int>?[levels.Values.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            if (levels.Codes[rows[i]] is not Factor.Missing and var level)
                (members[level] ??= []).Add(i);
        }
        return from level in members.Index()
               where level.Item is not null
               select new Group([.. whole.Conditions, levels.Values[level.Index]], whole.Sample.Take([.. level.Item!]));
    }
}
