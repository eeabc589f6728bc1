using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Ageing.Plans;
using Ageing.Reports;

namespace Ageing.Cli;

/// <summary>The analyse command. Its flags are the options of a script's data statement.</summary>
internal static partial class AnalyseCommand
{
    public const string Examples = """
        Examples:
          ageing analyse pumps.xlsx -o report.html
          ageing analyse pumps.xlsx --sheet 2025 --status State --failed F --failed Seized --where Site=North
          ageing analyse inspections.csv --between "Last OK" --and "Found failed"
          ageing analyse fleet.csv --from Installed --to Removed --asof 2026-06-30

        """;

    public static Command Create(Terminal terminal, OutputOptions output)
    {
        var path = new Argument<string>("data") { Description = "A CSV, text or Excel file." };
        var command = new Command("analyse", "Analyse a data file: no script is needed.") { path };
        command.Aliases.Add("analyze");
        foreach (
            (string name, string value, string description) in new[]
            {
                ("sheet", "name", "The workbook's sheet."),
                ("time", "column", "The times."),
                ("status", "column", "What tells failures from suspensions."),
                ("count", "column", "The number of units in each row."),
                ("entry", "column", "The age at which each unit came under observation."),
                ("and", "column", "The ends of the intervals, with --between."),
                ("from", "column", "The dates on which lives began."),
                ("to", "column", "The dates on which they ended."),
                ("asof", "yyyy-mm-dd", "The date on which units with no end date were still running."),
                ("dates", "dmy|mdy", "The order of day and month."),
                ("decimal", ".|,", "The decimal mark."),
            }
        )
        {
            command.Options.Add(new Option<string>("--" + name) { HelpName = value, Description = description });
        }
        command.Options.Insert(
            3,
            new Option<string[]>("--failed")
            {
                HelpName = "code",
                Description = "A status that means failure; may be repeated.",
            }
        );
        command.Options.Insert(
            6,
            new Option<string[]>("--between")
            {
                HelpName = "column",
                Description = "The starts of the intervals in which units failed.",
                AllowMultipleArgumentsPerToken = true,
            }
        );
        command.Options.Add(
            new Option<string[]>("--where")
            {
                HelpName = "column=value",
                Description = "Keep only such rows; may be repeated.",
            }
        );

        return command.Doing(terminal, (given, cancellation) =>
        {
            string file = given.GetRequiredValue(path);
            OutputFormat format = output.Format(given, file);
            Analysis analysis = Analyse(new(file, Options(given)), output.ScriptOptions(given), cancellation);
            output.Write(given, writer =>
            {
                if (format is OutputFormat.Html or OutputFormat.Text)
                    writer.Write(format == OutputFormat.Html ? analysis.ToHtml() : analysis.ToString());
                else
                    analysis.Result.Write(writer, format);
            });
            if (output.File(given) is { } written)
                terminal.Output.Write($"{analysis}\nThe results are in {Display.Visible(written)}.\n");
            else if (format == OutputFormat.Text)
                terminal.Output.Write("\nFor the full report with its figures, add -o report.html.\n");
            return Exit.Success;
        });
    }

    private static Analysis Analyse(FileDataStatement load, ScriptOptions options, CancellationToken cancellation)
    {
        try
        {
            return new Analyst(options, cancellation).Analyse(load);
        }
        catch (AgeingException fault)
        {
            // The reader's advice is in a script's words, and here they are flags.
            throw new AgeingException(ScriptWords().Replace(fault.Message, "--$0"), fault);
        }
    }

    private static ReadOptions Options(ParseResult given)
    {
        string[] between = [.. Many("between"), .. new[] { One("and") }.OfType<string>()];
        if (between.Length is not (0 or 2) || One("from") is null != One("to") is null)
            throw new UsageException("--between needs --and, and --from needs --to");
        var options = new ReadOptions
        {
            Sheet = One("sheet"),
            Time = One("time"),
            Status = One("status"),
            Failed = Many("failed"),
            Count = One("count"),
            Entry = One("entry"),
            Between = between.Length == 0 ? null : (between[0], between[1]),
            Dates = One("from") is { } from ? (from, One("to")!) : null,
            AsOf =
                One("asof") is not { } date ? null
                : DateOnly.TryParseExact(date, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out DateOnly day)
                    ? day
                : throw new UsageException("--asof needs a date such as 2026-06-30"),
            DateOrder = One("dates") switch
            {
                null => null,
                "dmy" => DateOrder.Dmy,
                "mdy" => DateOrder.Mdy,
                _ => throw new UsageException("--dates needs dmy or mdy"),
            },
            DecimalMark = One("decimal") switch
            {
                null => null,
                [var mark] => mark,
                _ => '?',
            },
            Where =
            [
                .. Many("where")
                    .Select(filter =>
                        filter.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
                            ? (column, value)
                            : throw new UsageException("--where needs column=value")
                    ),
            ],
        };
        return options.Objection is { } objection ? throw new UsageException(objection) : options;

        string? One(string name) => given.GetValue<string>("--" + name);
        string[] Many(string name) => given.GetValue<string[]>("--" + name) ?? [];
    }

    [GeneratedRegex(
        """\b(sheet|time|status|failed|count|entry|between|from|asof|dates|decimal) (?=")|(?<=" )(and|to) (?=")"""
    )]
    private static partial Regex ScriptWords();
}
