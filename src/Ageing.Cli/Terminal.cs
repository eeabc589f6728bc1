using System.Runtime.InteropServices;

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
internal sealed record Terminal(TextReader Input, TextWriter Output, TextWriter Error, string Folder)
{
    /// <summary>Whether these are the process's own streams, so that signals and progress bars apply.</summary>
    public bool IsConsole { get; init; }

    public string FullPath(string path) =>
        path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)
            ? throw new CommandException("a file's name is empty or not valid")
            : Path.Combine(Folder, path);

    /// <summary>Runs some work that Ctrl-C can stop, and reports how it ended.</summary>
    public Exit Guard(Func<CancellationToken, Exit> work)
    {
        using var stop = new CancellationTokenSource();

        // A second Ctrl-C ends the process at once, in case the work is waiting for input.
        using PosixSignalRegistration? interrupt = !IsConsole
            ? null
            : PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
            {
                signal.Cancel = !stop.IsCancellationRequested;
                stop.Cancel();
            });
        return Report(() => work(stop.Token));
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
