using System.CommandLine;
using System.Runtime.InteropServices;

namespace Ageing.Cli;

/// <summary>
/// The interactive prompt. Models, families and the sample carry over, and an error costs only its own line.
/// </summary>
internal static class Repl
{
    private const string Help = """
        Type statements, such as:
          data bearings
          estimate ai
          fit Weibull, LogNormal
          evaluate quantile(0.1), mean
          plot survival to "survival.svg"
        The arrow keys edit and recall. Ctrl-C clears the line or stops a statement, and quit or Ctrl-D leaves.

        """;

    public static Command Create(Terminal terminal, OutputOptions output)
    {
        var command = new Command("repl", "Type statements at a prompt.");
        command.SetAction(given =>
        {
            ScriptSession? session = null;
            OutputFormat format = default;
            Exit exit = terminal.Guard(_ =>
            {
                format = output.File(given) is null
                    ? output.Format(given)
                    : throw new CommandException("the prompt writes to the terminal, so it takes no -o");
                session = new(output.ScriptOptions(given) with { Name = "input" });
                return Exit.Success;
            });
            if (session is not null)
                Loop(terminal, session, format);
            return (int)exit;
        });
        return command;
    }

    private static void Loop(Terminal terminal, ScriptSession session, OutputFormat format)
    {
        bool interactive = terminal.IsConsole && !Console.IsInputRedirected;
        terminal.Error.Write(interactive ? "Ageing. Type help for examples, or quit.\n" : "");
        foreach (
            string text in (
                interactive && LineEditor.IsAvailable ? LineEditor.Texts() : Plain(terminal, interactive)
            ).TakeWhile(text => text.Trim() is not ("quit" or "exit"))
        )
        {
            if (text.Trim() == "help")
                terminal.Error.Write(Help);
            else
                terminal.Guard(cancellation => Answer(text, cancellation), outlivesCtrlC: interactive);
        }

        Exit Answer(string text, CancellationToken cancellation)
        {
            using (var progress = new ProgressBar(terminal))
                session.Run(text, progress, cancellation);
            if (session.Result.Tables.Count > 0)
            {
                session.Result.Write(terminal.Output, format);
                terminal.Output.Write('\n');
            }
            return Exit.Success;
        }
    }

    private static IEnumerable<string> Plain(Terminal terminal, bool interactive)
    {
        // The terminal itself drops the line that was being typed.
        using PosixSignalRegistration? interrupt = !interactive
            ? null
            : PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var input = new StreamReader(terminal.Input, leaveOpen: true);
        while (Read(LineEditor.Prompt) is { } text)
        {
            while (ScriptSession.IsUnfinished(text) && Read("   ...> ") is { } more)
                text += "\n" + more;
            yield return text;
        }

        string? Read(string prompt)
        {
            terminal.Error.Write(interactive ? prompt : "");
            return input.ReadLine();
        }
    }
}
