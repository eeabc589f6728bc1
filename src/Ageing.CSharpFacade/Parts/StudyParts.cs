using Ageing.Parts;
using Ageing.Plans;
using Ageing.Scripts;
using Ageing.Studies;

namespace Ageing;

/// <summary>
/// Spreads a script's studies over many runs, as on a cluster. The merged result is that of one run, to the last digit.
/// </summary>
public static class StudyParts
{
    private const int MostParts = 100_000;

    /// <summary>
    /// Computes one share of every study's replicates, and writes it whole or not at all. It does nothing if the file
    /// holds that very part already.
    /// </summary>
    /// <param name="script">The script.</param>
    /// <param name="part">Which part, from 1.</param>
    /// <param name="count">How many parts there are.</param>
    /// <param name="path">The file. Its folder is made if need be.</param>
    /// <param name="options">What the host gives the script.</param>
    /// <param name="progress">Told how far each study has come.</param>
    /// <param name="cancellation">Stops the work, and then nothing is written.</param>
    /// <returns>Whether the part had to be computed.</returns>
    /// <exception cref="ArgumentException">There is no such part, or the script has no study.</exception>
    /// <exception cref="ScriptException">The script is wrong, or a statement cannot be computed.</exception>
    /// <exception cref="AgeingException">The file cannot be written.</exception>
    public static bool Run(
        string script,
        int part,
        int count,
        string path,
        ScriptOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (part < 1 || part > count || count > MostParts)
            throw new ArgumentException(
                $"a part is one of 1 to {Grouped(MostParts)}, counted from 1, not {Exact(part)}/{Exact(count)}"
            );
        options ??= new();
        var interpreter = new Interpreter(options) { Progress = progress, Cancellation = cancellation };
        Plan plan = interpreter.Compile(script).UpToLastStudy()
            ?? throw new ArgumentException("this script has no 'simulate', so there is nothing to part");
        var run = new RunRecord(RunRecord.ThisVersion, script, options.Seed, count, interpreter.Digests(plan, script));
        if (Existing(path) is { } known && known.Number == part && known.Run == run)
            return false;

        string folder = Path.GetDirectoryName(OutputFile.Resolved(path))!;
        Destination.MakeFolder(folder);
        OutputFile.Check(path);
        using var chunks = new MemoryStream();
        using var writer = new BinaryWriter(chunks);
        interpreter.Session.Division = new OnePart(part - 1, count, writer);
        interpreter.Run(plan, script);
        string home = Path.GetRelativePath(folder, OutputFile.Resolved(options.Folder ?? folder));
        OutputFile.Write(path, new PartFile(run, part, options.Name, home, chunks.ToArray()).Write);
        return true;
    }

    /// <summary>
    /// Runs the script that some parts record, with their results in place of its studies' replicates. A trusted script
    /// finds its files where they were, relative to the parts.
    /// </summary>
    /// <param name="paths">Every part, in any order. A relative path starts from the options' folder.</param>
    /// <param name="options">What the host gives the script. The seed and the name are the parts' own.</param>
    /// <param name="progress">Told how far each long statement has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="AgeingException">A part is missing, repeated, foreign or damaged, or data changed.</exception>
    /// <exception cref="ScriptException">A statement cannot be computed.</exception>
    public static ScriptResult Merge(
        IEnumerable<string> paths,
        ScriptOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        List<(string Path, PartFile Part)> parts = PartSet.Read(paths, options.Folder ?? "");
        (string path, PartFile first) = parts[0];
        string home = Path.Combine(Path.GetDirectoryName(OutputFile.Resolved(path))!, first.Folder);
        options = options with
        {
            Seed = first.Run.Seed,
            Name = first.Name,
            Folder = options.IsTrusted && Directory.Exists(home) ? home : options.Folder,
        };

        var interpreter = new Interpreter(options) { Progress = progress, Cancellation = cancellation };
        Plan plan = interpreter.Compile(first.Run.Script);
        var digests = interpreter.Digests(plan.UpToLastStudy() ?? throw AllParts.Misfit, first.Run.Script);
        if (digests.Except(first.Run.Data).Select(one => one.Name).ToArray() is [_, ..] changed)
            throw new AgeingException(
                $"{Listed(changed)} changed after the parts were made; restore the data, or run them again"
            );

        var all = new AllParts([.. parts.Select(one => new BinaryReader(new MemoryStream(one.Part.Chunks)))]);
        interpreter.Session.Division = all;
        ScriptResult result = interpreter.Run(plan, first.Run.Script);
        return all.IsSpent ? result : throw AllParts.Misfit;
    }

    private static PartFile? Existing(string path)
    {
        try
        {
            return new FileInfo(path) is { Exists: true, Length: > 0 } ? PartFile.Read(path, path) : null;
        }
        catch (AgeingException)
        {
            return null;
        }
    }
}
