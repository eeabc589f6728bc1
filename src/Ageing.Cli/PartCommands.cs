using System.CommandLine;

namespace Ageing.Cli;

/// <summary>Studies in parts: the flag of run that computes one, and the command that merges them.</summary>
internal static class PartCommands
{
    public static Option<string> Flag() =>
        new("--part")
        {
            Description = "Compute only this share of every study, for merge. It needs -o.",
            HelpName = "3/40",
        };

    public static Exit Run(
        string part,
        string script,
        ScriptOptions options,
        string? file,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        if (
            part.Split('/') is not [var first, var second]
            || !int.TryParse(first, out int number)
            || !int.TryParse(second, out int count)
        )
            throw new CommandException($"--part needs a part and the number of parts, as in 3/40, not '{part}'");
        if (file is null)
            throw new CommandException("a part is written to a file; add one, as in -o parts/3.part");
        try
        {
            using var progress = new ProgressBar(terminal);
            if (!StudyParts.Run(script, number, count, terminal.FullPath(file), options, progress, cancellation))
                terminal.Error.Write($"ageing: {SafeText.Visible(file)} holds this part already\n");
            return Exit.Success;
        }
        catch (ArgumentException misuse)
        {
            throw new CommandException(misuse.Message);
        }
    }

    public static Command Merge(Terminal terminal, OutputOptions output)
    {
        var files = new Argument<string[]>("parts")
        {
            Description = "Every part, in any order.",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command("merge", "Give the result of a script that was run in parts.") { files }.Doing(
            terminal,
            (given, cancellation) =>
            {
                string[] parts = given.GetRequiredValue(files);
                if (output.HasSeed(given))
                    throw new CommandException("the parts record their own seed, so merge takes none");
                Array.ForEach(parts, part => output.RequireOther(given, part));
                OutputFormat format = output.Format(given);
                ScriptResult result;
                using (var progress = new ProgressBar(terminal))
                    result = StudyParts.Merge(parts, output.ScriptOptions(given), progress, cancellation);
                output.Write(given, writer => result.Write(writer, format));
                return result.ChecksHold ? Exit.Success : Exit.CheckFailed;
            }
        );
    }
}
