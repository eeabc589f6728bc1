namespace Ageing;

/// <summary>A script is wrong, or one of its statements cannot be computed.</summary>
public sealed class ScriptException : AgeingException
{
    internal ScriptException(
        IReadOnlyList<ScriptError> errors,
        bool isDataError,
        ScriptResult partial,
        Exception? cause = null
    )
        : base(string.Join('\n', errors), cause) =>
        (Errors, IsDataError, PartialResult) = (errors, isDataError, partial);

    /// <summary>Every error that was found.</summary>
    public IReadOnlyList<ScriptError> Errors { get; }

    /// <summary>
    /// True if the script is valid, and the fault lies in its data or in something that cannot be computed.
    /// </summary>
    public bool IsDataError { get; }

    /// <summary>The tables of the statements that ran before the fault.</summary>
    public ScriptResult PartialResult { get; }
}
