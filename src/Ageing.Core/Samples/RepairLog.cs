using Ageing.Notes;

namespace Ageing.Samples;

/// <summary>
/// A log of the repairs of some machines, under minimal repair: a repair leaves a machine as old as it was. So each
/// stretch between two of its events is a unit with delayed entry, and the hazard is the rate of repairs.
/// </summary>
internal static class RepairLog
{
    /// <summary>Whether some machine has a repair, and each has rising ages that end in its one suspension.</summary>
    public static bool IsOne(Lifetimes events, Column machines)
    {
        (IReadOnlyList<string> names, int[] codes) = machines.Factor;
        var ages = new double[names.Count];
        var ended = new bool[names.Count];
        foreach (int row in events.InDatasetOrder)
        {
            int machine = codes[events.Rows[row]];
            if (machine == Factor.Missing || ended[machine] || events.Times[row] < ages[machine])
                return false;
            (ages[machine], ended[machine]) = (events.Times[row], events.KindAt(row) == ObservationKind.Right);
        }
        return events.Failures > 0 && !events.HasIntervals && Array.TrueForAll(ended, hasEnded => hasEnded);
    }

    /// <summary>The stretches between the events.</summary>
    /// <param name="events">Repairs as failures, and the ages at which machines were last seen as suspensions.</param>
    /// <param name="machines">Each row's machine.</param>
    /// <param name="isStart">Whether a row of the dataset marks the age from which its machine was watched.</param>
    /// <exception cref="AgeingException">A row has no machine, or no exact age.</exception>
    public static Lifetimes Of(Lifetimes events, Column machines, Func<int, bool> isStart)
    {
        if (events.FirstObstacle(Obstacle.Suspensions, Obstacle.DelayedEntry) is { } obstacle)
            throw new AgeingException($"a log of repairs cannot hold {FitNotes.Name(obstacle)}");
        (IReadOnlyList<string> names, int[] codes) = machines.Factor;
        var ages = new double[names.Count];
        bool?[] ended = new bool?[names.Count];
        Lifetimes stretches = events.Rebuilt(Stretches, events.Dataset with { Machines = machines });
        List<Note> notes =
        [
            new PopulationNotes.Log(machines.Name, ended.Count(end => end is not null), events.Failures),
        ];
        if (ended.Count(end => end == false) is > 0 and var open)
            notes.Add(new PopulationNotes.NoLastAge(open));
        return stretches.With([.. notes, .. events.Remarks], events.Skipped);

        // A second repair at one age is a stretch of no length, which adds to the count and not to the time at risk.
        IEnumerable<Observation> Stretches(int row)
        {
            (Observation seen, int source) = (events[row], events.Rows[row]);
            int machine = codes[source];
            if (machine == Factor.Missing)
                throw new AgeingException(
                    $"{events.Dataset.Place(source)}: this row has no machine in the column '{Clipped(machines.Name)}'"
                );
            double entry = Math.Max(ages[machine], seen.Entry);
            (ages[machine], ended[machine]) = (seen.Time, seen.Kind == ObservationKind.Right);
            if (seen.Kind == ObservationKind.Failure || (entry < seen.Time && !isStart(source)))
                yield return seen with { Entry = entry, Count = 1 };
            if (seen is { Kind: ObservationKind.Failure, Count: > 1 })
                yield return seen with { Entry = seen.Time, Count = seen.Count - 1 };
        }
    }

    /// <summary>The rows of each machine, in the order of age.</summary>
    public static int[][] Machines(Lifetimes log)
    {
        int[] codes = log.Dataset.Machines!.Factor.Codes;
        return [.. Enumerable.Range(0, log.Count).GroupBy(row => codes[log.Rows[row]]).Select(rows => rows.ToArray())];
    }
}
