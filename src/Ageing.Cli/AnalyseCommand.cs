using System.CommandLine;

namespace Ageing.Cli;

/// <summary>The analyse command. Its flags are the options of a script's data statement, and some questions.</summary>
internal static class AnalyseCommand
{
    public const string Examples = """
        Examples:
          ageing analyse pumps.xlsx -o report.html
          ageing analyse pumps.xlsx --sheet 2025 --status State --failed F --failed Seized --where Site=North
          ageing analyse inspections.csv --between "Last OK" --and "Found failed"
          ageing analyse windings.csv --given Celsius=110 --mission 20000
          ageing analyse fleet.csv --from Installed --to Removed --asof 2026-06-30

        """;

    public static Command Create(Terminal terminal, OutputOptions output)
    {
        var path = new Argument<string>("data") { Description = "A CSV, text or Excel file, or - for standard input." };
        var command = new Command("analyse", "Analyse a data file: no script is needed.") { path };
        command.Aliases.Add("analyze");
        ReadFlags.AddTo(command);
        RequestFlags.AddTo(command);
        return command.Doing(terminal, (given, cancellation) =>
        {
            string file = given.GetRequiredValue(path);
            OutputFormat format = output.Format(given, file == "-" ? null : file);
            Analysis analysis = Analyse(
                terminal,
                file,
                ReadFlags.Read(given),
                RequestFlags.Read(given),
                output.ScriptOptions(given),
                cancellation
            );
            output.Write(given, writer =>
            {
                if (format is OutputFormat.Html or OutputFormat.Text)
                    writer.Write(format == OutputFormat.Html ? analysis.ToHtml() : analysis.ToString());
                else
                    analysis.Result.Write(writer, format);
            });
            if (!output.IsStandard(given) && output.File(given) is { } written)
                terminal.Output.Write($"{analysis}\nThe results are in {SafeText.Visible(written)}.\n");
            else if (format == OutputFormat.Text)
                terminal.Output.Write("\nFor the full report with its figures, add -o report.html.\n");
            return Exit.Success;
        });
    }

    private static Analysis Analyse(
        Terminal terminal,
        string file,
        ReadOptions reading,
        AnalysisRequest request,
        ScriptOptions options,
        CancellationToken cancellation
    )
    {
        try
        {
            using var progress = new ProgressBar(terminal);
            return file == "-"
                ? request.Analyse(
                    LifetimeFile.ReadStream(terminal.Input, reading, options.Limits, cancellation),
                    options,
                    progress,
                    cancellation
                )
                : request.AnalyseFile(file, reading, options, progress, cancellation);
        }
        catch (UnclearFileException unclear)
        {
            throw new CommandException(unclear.Describe(ReadFlags.Spell), Exit.Data);
        }
    }
}
