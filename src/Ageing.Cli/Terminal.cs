using System.Runtime.InteropServices;
using Ageing.Reports;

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

/// <summary>A wrong use of the command.</summary>
internal sealed class UsageException(string message) : AgeingException(message);

/// <summary>The command's surroundings: its three streams and its working folder.</summary>
internal sealed record Terminal(TextReader Input, TextWriter Output, TextWriter Error, string Folder)
{
    /// <summary>Whether these are the process's own streams, so that signals and progress bars apply.</summary>
    public bool IsConsole { get; init; }

    public string FullPath(string path) =>
        path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)
            ? throw new UsageException("a file's name is empty or not valid")
            : Path.Combine(Folder, path);

    /// <summary>
    /// Runs some work that Ctrl-C can stop, and turns each expected failure into a message and an exit code.
    /// </summary>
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
        try
        {
            Exit exit = work(stop.Token);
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
        catch (Exception fault) when (fault is AgeingException or IOException)
        {
            return Fail(
                "ageing: error: " + Display.Visible(fault.Message),
                fault is UsageException ? Exit.Usage : Exit.Data
            );
        }
    }

    private Exit Fail(string message, Exit exit)
    {
        Output.Flush();
        Error.Write(message + "\n");
        return exit;
    }
}
