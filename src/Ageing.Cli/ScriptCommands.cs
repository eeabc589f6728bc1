using System.CommandLine;
using System.Text;

namespace Ageing.Cli;

/// <summary>The commands that take a script: run and plan.</summary>
internal static class ScriptCommands
{
    public static Command Run(Terminal terminal, OutputOptions output) =>
        Taking("run", "Run a script.", terminal, output, (given, script, options, file, cancellation) =>
        {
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
        });

    public static Command Plan(Terminal terminal, OutputOptions output) =>
        Taking(
            "plan",
            "Check a script and print its plan, without running it.",
            terminal,
            output,
            (given, script, options, file, cancellation) =>
            {
                if (
                    file is not null
                    && output.File(given) is { } target
                    && OutputFile.IsSame(terminal.FullPath(target), terminal.FullPath(file))
                )
                    throw new CommandException($"the output {target} is the input file; choose another name");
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
            if (file is ['-', _, ..] && !File.Exists(terminal.FullPath(file)))
                throw new CommandException(
                    $"'{file}' is not an option "
                        + $"here{Suggestions.For(file, output.All.Select(option => option.Name))}"
                );
            if (file is null == text is null)
                throw new CommandException(
                    "give one script: a file, - for standard input, or -e "
                        + $"\"…\", as in ageing {name} -e \"data bearings; fit all\""
                );

            file = file == "-" ? null : file;
            ScriptOptions options = output.ScriptOptions(given, file) with
            {
                Name = file ?? (text is null ? "stdin" : "script"),
            };
            return work(
                given,
                text ?? (file is null ? Bounded(terminal.Input) : Read(terminal.FullPath(file), file)),
                options,
                file,
                cancellation
            );
        });
    }

    private static string Read(string path, string name)
    {
        try
        {
            try
            {
                using var reader = new StreamReader(path, new UTF8Encoding(true, throwOnInvalidBytes: true));
                return Bounded(reader);
            }
            catch (DecoderFallbackException)
            {
                using var reader = new StreamReader(path, CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
                return Bounded(reader);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new CommandException(
                $"{name}: "
                    + (
                        Directory.Exists(path) ? "this is a folder, not a script"
                        : File.Exists(path) ? "it cannot be read"
                        : "there is no such file"
                    )
            );
        }
    }

    // One character past the limit is enough for the compiler to refuse it.
    private static string Bounded(TextReader reader)
    {
        var text = new StringBuilder();
        var buffer = new char[8192];
        for (int limit = new Limits().ScriptLength, count; text.Length <= limit && (count = reader.Read(buffer)) > 0;)
            text.Append(buffer, 0, count);
        return text.ToString();
    }
}
