using System.CommandLine;

namespace Ageing.Cli;

/// <summary>The commands that take a script: run and plan.</summary>
internal static class ScriptCommands
{
    public static Command Run(Terminal terminal, OutputOptions output)
    {
        Option<string> flag = PartCommands.Flag();
        Command command = Taking(
            "run",
            "Run a script.",
            terminal,
            output,
            (given, script, options, file, cancellation) =>
            {
                if (given.GetValue(flag) is { } part)
                {
                    output.RequireOther(given, file);
                    return output.HasFormat(given)
                        ? throw new CommandException("a part has no format; give --format to merge")
                        : PartCommands.Run(part, script, options, output.File(given), terminal, cancellation);
                }
                OutputFormat format = output.Format(given, file);
                var session = new ScriptSession(options);
                try
                {
                    using var progress = new ProgressBar(terminal);
                    session.Run(script, progress, cancellation);
                }
                catch (Exception) when (format == OutputFormat.Text && output.File(given) is null)
                {
                    // A reader keeps what was finished. A program, or an earlier output file, gets all or nothing.
                    session.Result.Write(terminal.Output, format);
                    throw;
                }
                output.Write(given, writer => session.Result.Write(writer, format));
                return session.Result.ChecksHold ? Exit.Success : Exit.CheckFailed;
            }
        );
        command.Add(flag);
        return command;
    }

    public static Command Plan(Terminal terminal, OutputOptions output) =>
        Taking(
            "plan",
            "Check a script and print its plan, without running it.",
            terminal,
            output,
            (given, script, options, file, cancellation) =>
            {
                output.RequireOther(given, file);
                output.Check(given);
                string[] lines = new ScriptSession(options).Plan(script, cancellation).Split('\n');
                string plan = string.Join('\n', lines.Select(SafeText.Visible));
                output.Write(given, writer => writer.Write(plan));
                return Exit.Success;
            }
        );

    private static Command Taking(
        string name,
        string description,
        Terminal terminal,
        OutputOptions output,
        Func<ParseResult, string, ScriptOptions, string?, CancellationToken, Exit> work
    )
    {
        var path = new Argument<string>("file")
        {
            Description = "The script, or - for standard input.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var inline = new Option<string>("--expression", "-e")
        {
            Description = "The script itself.",
            HelpName = "script",
        };
        return new Command(name, description) { path, inline }.Doing(terminal, (given, cancellation) =>
        {
            (string? file, string? text) = (given.GetValue(path), given.GetValue(inline));
            if (file is null == text is null)
                throw new CommandException(
                    "give one script: a file, - for standard input, or -e "
                        + $"\"…\", as in ageing {name} -e \"data bearings; fit all\""
                );

            file = file == "-" ? null : file;
            ScriptText script = text is null ? ScriptText.Read(terminal, file) : new(text, IsInFolder: false);
            ScriptOptions options = output.ScriptOptions(given, script.IsInFolder ? file : null) with
            {
                Name = file ?? (text is null ? "stdin" : "script"),
            };
            return work(given, script.Text, options, file, cancellation);
        });
    }
}
