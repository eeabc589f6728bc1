using Ageing.Scripts;

namespace Ageing;

/// <summary>
/// Runs texts one after another, each seeing the models, families and sample that the earlier ones set: what a prompt
/// or an editor needs. One thread at a time.
/// </summary>
public sealed class ScriptSession(ScriptOptions? options = null)
{
    private readonly Interpreter _interpreter = new(options ?? new());

    /// <summary>The tables of the latest text: all of them, or those finished before it stopped.</summary>
    public ScriptResult Result => _interpreter.Result;

    /// <summary>Whether a bracket or a brace is still open, so that a prompt should ask for another line.</summary>
    public static bool IsUnfinished(string text) => Compiler.IsUnfinished(text);

    /// <summary>Checks a text, and then runs it.</summary>
    /// <exception cref="ScriptException">The text is wrong, or a statement cannot be computed.</exception>
    public ScriptResult Run(string text, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        (_interpreter.Progress, _interpreter.Cancellation) = (progress, cancellation);
        return _interpreter.Run(text);
    }

    /// <summary>As <see cref="Script.Plan"/>, but it can be stopped. It leaves the session as it was.</summary>
    /// <exception cref="ScriptException">The text is wrong.</exception>
    public string Plan(string text, CancellationToken cancellation = default)
    {
        _interpreter.Cancellation = cancellation;
        return _interpreter.Print(text);
    }
}
