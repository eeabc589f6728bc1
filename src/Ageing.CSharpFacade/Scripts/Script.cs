namespace Ageing;

/// <summary>What a host gives a script.</summary>
public sealed record ScriptOptions
{
    /// <summary>The seed at the start of the script.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; 0 for one on each core. It never changes a result.</summary>
    public int Threads { get; init; }

    /// <summary>The only folder under which the script may read and write files. By default there is none.</summary>
    public string? Folder { get; init; }

    /// <summary>Samples that the script can load by name, as in <c>data pumps</c>.</summary>
    public IReadOnlyDictionary<string, Lifetimes>? Samples { get; init; }

    /// <summary>
    /// Data files that the host holds, each with a way to open it afresh. A script reads one by its name, as in
    /// <c>data "pumps.csv"</c>, with no need of a folder.
    /// </summary>
    public IReadOnlyDictionary<string, Func<Stream>>? Files { get; init; }

    /// <summary>The limits on sizes.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>What error messages call the script.</summary>
    public string Name { get; init; } = "script";

    /// <summary>
    /// Whether the script is the user's own, and may use any file. The folder is then only where relative paths start.
    /// </summary>
    public bool IsTrusted { get; init; }

    /// <summary>The files that the host itself reads or will write, which the script must leave alone.</summary>
    public IReadOnlyList<string> Reserved { get; init; } = [];
}

/// <summary>Runs scripts in the Ageing language.</summary>
public static class Script
{
    /// <summary>
    /// Checks the whole script, and then runs it. Progress runs from 0 to 1 within each long statement.
    /// </summary>
    /// <exception cref="ScriptException">The script is wrong, or a statement cannot be computed.</exception>
    public static ScriptResult Run(
        string script,
        ScriptOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => new ScriptSession(options).Run(script, progress, cancellation);

    /// <summary>
    /// Checks a script without running it, and gives it back with its names resolved and its defaults spelled out.
    /// Where two families in use share a name, the later one gets a number after it.
    /// </summary>
    /// <exception cref="ScriptException">The script is wrong.</exception>
    public static string Plan(string script, ScriptOptions? options = null) => new ScriptSession(options).Plan(script);
}
