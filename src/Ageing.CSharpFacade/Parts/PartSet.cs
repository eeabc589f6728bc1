namespace Ageing.Parts;

/// <summary>Reads some parts, and holds them to being all the parts of one run, each once.</summary>
internal static class PartSet
{
    /// <summary>The parts in their order, each with its path.</summary>
    /// <exception cref="AgeingException">It names every part that is missing, repeated, foreign or damaged.</exception>
    public static List<(string Path, PartFile Part)> Read(IEnumerable<string> names, string folder)
    {
        List<string> faults = [];
        List<(string Name, PartFile Part)> found = [];
        foreach (string name in names)
        {
            try
            {
                found.Add((name, PartFile.Read(Path.Combine(folder, name), name)));
            }
            catch (AgeingException fault)
            {
                faults.Add(fault.Message);
            }
        }

        // The run is the one that most of them belong to.
        RunRecord? run = found.CountBy(one => one.Part.Run).OrderByDescending(pair => pair.Value).FirstOrDefault().Key;
        if (run is null)
            throw new AgeingException(faults.Count == 0 ? "there are no parts to merge" : Joined(faults));
        faults.AddRange(
            from one in found
            where one.Part.Run != run
            group one.Name by one.Part.Run.Difference(run) into alike
            select $"{Listed(alike)} came from {alike.Key}"
        );
        found.RemoveAll(one => one.Part.Run != run);
        faults.AddRange(
            from one in found
            group one.Name by one.Part.Number into alike
            where alike.Count() > 1
            select $"part {Exact(alike.Key)} is repeated, in {Listed(alike)}"
        );
        int[] missing = [.. Enumerable.Range(1, run.Count).Except(found.Select(one => one.Part.Number))];
        (string noun, string verb) = missing.Length == 1 ? ("part", "is") : ("parts", "are");
        if (missing.Length > 0)
            faults.Add($"{noun} {Ranges(missing)} of {Exact(run.Count)} {verb} missing");
        if (run.Version != RunRecord.ThisVersion)
            faults.Add($"the parts were made by version {run.Version}, and this is {RunRecord.ThisVersion}");
        return faults.Count > 0
            ? throw new AgeingException(Joined(faults))
            : [.. found.OrderBy(one => one.Part.Number).Select(one => (Path.Combine(folder, one.Name), one.Part))];
    }

    private static string Joined(List<string> faults) => "the parts cannot be merged: " + string.Join("; ", faults);

    // As a job array is written: 3,7-9.
    private static string Ranges(int[] numbers) =>
        string.Join(
            ',',
            from one in numbers.Index()
            group one.Item by one.Item - one.Index into run
            select run.Count() == 1 ? Exact(run.First()) : $"{Exact(run.First())}-{Exact(run.Last())}"
        );
}
