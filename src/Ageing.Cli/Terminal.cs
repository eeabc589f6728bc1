namespace Ageing.Cli;

/// <summary>The exit codes.</summary>
internal enum Exit
{
    Success = 0,
    CheckFailed = 1,
    Usage = 2,
    Data = 3,
    Interrupted = 130,
}

/// <summary>A failure that the command itself words: by default, a wrong use of it.</summary>
internal sealed class CommandException(string message, Exit exit = Exit.Usage) : Exception(message)
{
    public Exit Exit => exit;
}

/// <summary>The command's surroundings: its three streams and its working folder.</summary>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, string Folder)
{
    /// <summary>Whether these are the process's own streams, so that signals and progress bars apply.</summary>
    public bool IsConsole { get; init; }

    public string FullPath(string path) =>
        path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)
            ? throw new CommandException("a file's name is empty or not valid")
            : Scripts.Paths.Resolved(Path.Combine(Folder, path), cause => new CommandException(cause, Exit.Data));

    /// <summary>Runs some work that a signal can stop, and reports how it ended.</summary>
    /// <param name="work">The work.</param>
    /// <param name="outlivesCtrlC">Whether the process goes on after Ctrl-C, as at the prompt.</param>
    public Exit Guard(Func<CancellationToken, Exit> work, bool outlivesCtrlC = false)
    {
        using Signals? signals = IsConsole ? new(outlivesCtrlC) : null;
        return Report(() => work(signals?.Token ?? default));
    }

    /// <summary>
    /// Runs some work, and turns every failure, even one of our own, into a message and an exit code.
    /// </summary>
    public Exit Report(Func<Exit> work)
    {
        try
        {
            Exit exit = work();
            Output.Flush();
            return exit;
        }
        catch (OperationCanceledException)
        {
            return Fail("ageing: stopped", Exit.Interrupted);
        }
        catch (ScriptException fault)
        {
            return Fail(fault.Message, fault.IsDataError ? Exit.Data : Exit.Usage);
        }
        catch (Exception fault)
        {
            string cause = fault is CommandException or AgeingException or IOException
                ? fault.Message
                : Faults.Internal(fault);
            return Fail("ageing: error: " + SafeText.Visible(cause), (fault as CommandException)?.Exit ?? Exit.Data);
        }
    }

    private Exit Fail(string message, Exit exit)
    {
        try
        {
            Output.Flush();
        }
        catch (IOException)
        {
            // The output is full or closed, which may be the very failure that is to be reported.
        }
        Error.Write(message + "\n");
        return exit;
    }
}
