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
            Interpreter? interpreter = null;
            OutputFormat format = default;
            Exit exit = terminal.Guard(_ =>
            {
                format = output.File(given) is null
                    ? output.Format(given)
                    : throw new UsageException("the prompt writes to the terminal, so it takes no -o");
                interpreter = new(output.ScriptOptions(given) with { Name = "input" });
                return Exit.Success;
            });
            if (interpreter is not null)
                Loop(terminal, interpreter, format);
            return (int)exit;
        });
        return command;
    }

    private static void Loop(Terminal terminal, Interpreter interpreter, OutputFormat format)
    {
        bool interactive = terminal.IsConsole && !Console.IsInputRedirected;
        terminal.Error.Write(interactive ? "Ageing. Type help for examples, or quit.\n" : "");
        while (Read("ageing> ") is { } text && text.Trim() is not ("quit" or "exit"))
        {
            while (Interpreter.IsUnfinished(text) && Read("   ...> ") is { } more)
                text += "\n" + more;
            if (text.Trim() == "help")
                terminal.Error.Write(Help);
            else
                terminal.Guard(cancellation => Answer(text, cancellation));
        }

        Exit Answer(string text, CancellationToken cancellation)
        {
            using (var progress = new ProgressBar(terminal))
            {
                (interpreter.Cancellation, interpreter.Progress) = (cancellation, progress);
                interpreter.Run(text);
            }
            if (interpreter.Result.Tables.Count > 0)
            {
                interpreter.Result.Write(terminal.Output, format);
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
