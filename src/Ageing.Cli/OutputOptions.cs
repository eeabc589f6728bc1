using System.CommandLine;

namespace Ageing.Cli;

/// <summary>The options that every command shares: where results go, in what form, and how a run is seeded.</summary>
internal sealed class OutputOptions(Terminal terminal)
{
    private readonly Option<string> _format = new("--format")
    {
        Description = "The form of the results.",
        HelpName = "text|json|csv|markdown|latex|html",
        Recursive = true,
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Write to this file; its extension picks the format.",
        HelpName = "file",
        Recursive = true,
    };
    private readonly Option<string> _seed = new("--seed")
    {
        Description = "The starting seed (default 1).",
        HelpName = "n",
        Recursive = true,
    };
    private readonly Option<string> _threads = new("--threads")
    {
        Description = "The most threads to use. It never changes a result.",
        HelpName = "n",
        Recursive = true,
    };

    public Option[] All => [_format, _output, _seed, _threads];

    public bool HasSeed(ParseResult given) => given.GetValue(_seed) is not null;

    public bool HasFormat(ParseResult given) => given.GetValue(_format) is not null;

    public string? File(ParseResult given) => given.GetValue(_output);

    public ScriptOptions ScriptOptions(ParseResult given, string? script = null) =>
        new()
        {
            Seed = Whole(given, _seed, long.MinValue, long.MaxValue) ?? 1,
            Threads = (int)(Whole(given, _threads, 1, 1024) ?? 0),
            Folder = script is null
                ? terminal.Folder
                : terminal.FullPath(Path.Combine(".", Path.GetDirectoryName(script) ?? "")),
            IsTrusted = true,
            Reserved = [.. new[] { script, File(given) }.OfType<string>().Select(terminal.FullPath)],
        };

    /// <summary>
    /// The format. It is settled before any work starts, along with whether the output can be written.
    /// </summary>
    public OutputFormat Format(ParseResult given, string? input = null)
    {
        string? file = File(given),
            name = given.GetValue(_format);
        RequireOther(given, input);
        Check(given);
        bool isDevice = file?.StartsWith("/dev/", StringComparison.Ordinal) == true && !Path.HasExtension(file);
        return (
            name ?? (file is null || isDevice ? "text" : Path.GetExtension(file).TrimStart('.'))
        ).ToUpperInvariant() switch
        {
            "TEXT" or "TXT" => OutputFormat.Text,
            "JSON" => OutputFormat.Json,
            "CSV" => OutputFormat.Csv,
            "MARKDOWN" or "MD" => OutputFormat.Markdown,
            "LATEX" or "TEX" => OutputFormat.Latex,
            "HTML" or "HTM" => OutputFormat.Html,
            _ => throw new CommandException(
                name is null
                    ? $"the extension of {file} names no format; use .txt, "
                        + ".json, .csv, .md, .tex or .html, or give --format"
                    : $"no format is called '{name}'; use text, json, csv, markdown, latex or html"
            ),
        };
    }

    public void RequireOther(ParseResult given, string? input)
    {
        if (
            File(given) is { } file
            && input is not null
            && OutputFile.IsSame(terminal.FullPath(file), terminal.FullPath(input))
        )
            throw new CommandException($"the output {file} is the input file; choose another name");
    }

    public void Check(ParseResult given)
    {
        if (File(given) is { } file)
            OutputFile.Check(terminal.FullPath(file), name: file);
    }

    /// <summary>Whether the results go to standard output, under that name or none.</summary>
    public bool IsStandard(ParseResult given) =>
        File(given) is not { } file || Scripts.Paths.Descriptor(terminal.FullPath(file)) == 1;

    public void Write(ParseResult given, Action<TextWriter> write)
    {
        if (File(given) is { } file)
            OutputFile.Write(terminal.FullPath(file), write, name: file);
        else
            write(terminal.Output);
    }

    private static long? Whole(ParseResult given, Option<string> option, long least, long most) =>
        given.GetValue(option) switch
        {
            null => null,
            var text when long.TryParse(text, out long value) && value >= least && value <= most => value,
            var text => throw new CommandException(
                $"{option.Name} needs a whole number{(least > 0 ? $" from {least} to {most}" : "")}, not '{text}'"
            ),
        };
}
