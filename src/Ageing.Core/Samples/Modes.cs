using Ageing.Notes;

namespace Ageing.Samples;

/// <summary>Samples whose failures have known causes.</summary>
internal static class Modes
{
    /// <summary>For each mode, the whole sample with the other modes' failures as suspensions.</summary>
    /// <exception cref="AgeingException">There are no modes, or a failure lacks one.</exception>
    public static List<Group> Split(Lifetimes sample, List<Note> notes)
    {
        (Condition[] modes, int[] codes) = Of(sample);
        if (Unseen(sample, modes) is [_, ..] unseen)
            notes.Add(new PopulationNotes.UnseenModes([.. unseen]));
        if (sample.HasIntervals && modes.Length > 1)
            notes.Add(new PopulationNotes.SuspendedMidway());
        return [.. modes.Select((mode, code) => new Group([mode], sample.Rebuilt(row => [Seen(row, code)])))];

        Observation Seen(int row, int code) =>
            sample.KindAt(row) == ObservationKind.Right || codes[sample.Rows[row]] == code
                ? sample[row]
                : new(
                    ObservationKind.Right,
                    sample.TypicalTime(row),
                    count: sample.CountAt(row),
                    entry: sample[row].Entry,
                    until: sample[row].Until
                );
    }

    /// <summary>The modes by which some unit failed.</summary>
    /// <exception cref="AgeingException">There are none, or a failure lacks one.</exception>
    public static Levels Of(Lifetimes sample)
    {
        Column column = sample.Dataset.Modes
            ?? throw new AgeingException(
                "this sample has no modes of failure; name their column, as in data \"f.csv\" mode \"Cause\""
            );
        if (sample.Untils is not null)
            throw new AgeingException("the modes of right-truncated data cannot be taken one at a time");
        int[] failed = [.. Enumerable.Range(0, sample.Count).Where(row => sample.KindAt(row) != ObservationKind.Right)];
        if (failed.Length == 0)
            throw new AgeingException("no unit failed, so there are no modes");
        int[] causeless = [.. failed.Where(row => sample.ModeAt(row) is not { } mode || !sample.Dataset.IsMode(mode))];
        if (causeless.Length > 0)
        {
            throw new AgeingException(
                $"{sample.PlaceOf(causeless.Min(row => sample.Rows[row]))}: this failure has no mode in the column "
                    + $"'{Clipped(column.Name)}'; give it one, such as Unknown"
            );
        }
        return Levels.Of(sample.Take(failed), column, "mode", Limits.Groups)
            ?? throw new AgeingException(
                $"the column '{Clipped(column.Name)}' has more than the limit of {Grouped(Limits.Groups)} modes"
            );
    }

    // Those that only suspended units name.
    private static string[] Unseen(Lifetimes sample, Condition[] modes)
    {
        (IReadOnlyList<string> texts, int[] codes) = sample.Dataset.Modes!.Factor;
        IEnumerable<string> named = sample
            .Rows.Select(row => codes[row])
            .Distinct()
            .Where(code => code != Factor.Missing)
            .Select(code => texts[code]);
        return [.. named.Where(sample.Dataset.IsMode).Except(modes.Select(mode => mode.Text))];
    }
}
