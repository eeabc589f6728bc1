using System.CommandLine;

namespace Ageing.Cli;

/// <summary>The interactive prompt. Models, families and the sample carry over, and an error costs only its own line.</summary>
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
                format = output.File(given) is null ? output.Format(given) : throw new UsageException("the prompt writes to the terminal, so it takes no -o");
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
            terminal.Guard(cancellation =>
            {
                using var progress = new ProgressBar(terminal);
                (interpreter.Cancellation, interpreter.Progress) = (cancellation, progress);
                ScriptResult result = interpreter.Run(text.Trim() == "help" ? "" : text);
                progress.Dispose();
                terminal.Output.Write(text.Trim() == "help" ? Help : "");
                if (result.Tables.Count > 0)
                    result.Write(terminal.Output, format);
                terminal.Output.Write(result.Tables.Count > 0 ? "\n" : "");
                return Exit.Success;
            });
        }

        string? Read(string prompt)
        {
            terminal.Error.Write(interactive ? prompt : "");
            return terminal.Input.ReadLine();
        }
    }
}
