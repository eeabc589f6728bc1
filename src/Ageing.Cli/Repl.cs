using System.CommandLine;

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
        Ctrl-C stops a long statement, and quit leaves.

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
        while (Read("ageing> ") is { } text && text.Trim() is not ("quit" or "exit"))
        {
            while (ScriptSession.IsUnfinished(text) && Read("   ...> ") is { } more)
                text += "\n" + more;
            if (text.Trim() == "help")
                terminal.Error.Write(Help);
            else
                terminal.Guard(cancellation => Answer(text, cancellation));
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

        string? Read(string prompt)
        {
            terminal.Error.Write(interactive ? prompt : "");
            return terminal.Input.ReadLine();
        }
    }
}
