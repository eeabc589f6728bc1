using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Ageing.Cli;

/// <summary>The commands, and what happens when they are misused.</summary>
internal static class CommandLine
{
    private const string Examples = """
        Examples:
          ageing serve
          ageing analyse pumps.xlsx -o report.html
          ageing run -e "data bearings; estimate ai; fit Weibull, LogNormal"
          ageing run -e "model Weibull(2, 1000); evaluate hazard, mrl at 100, 500; describe"
          ageing run study.age -o tables.tex
          ageing run study.age --part 3/40 -o parts/3.part        ageing merge parts/*.part

        Statements of a script:
          data "pumps.csv"       data [12, 20+, 3..7]        model Gamma(2, 1)      sample 100 censor 30%
          estimate ai, hazard    fit all                     identify               test weibull
          evaluate mean          plot survival to "s.svg"    compare A, B           describe
          define Mine(a > 0) cdf = 1 - exp(-a * x^2)         check Mine(a).ai(x) == 2 for a in 1..5
          simulate 1000 samples of 30, 100 { fit Weibull by mle, mps }

        Exit codes: 0 success, 1 a check failed, 2 a script or usage error, 3 a data error.

        """;

    public static int Run(string[] arguments, Terminal terminal) =>
        (int)terminal.Report(() => (Exit)Dispatch(arguments, terminal));

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        var output = new OutputOptions(terminal);
        var root = new RootCommand(
            "Lifetime data: how does this thing age, which law describes it, and how sure can we be?"
        )
        {
            AnalyseCommand.Create(terminal, output),
            Workbench.ServeCommand.Create(terminal, output),
            ScriptCommands.Run(terminal, output),
            ScriptCommands.Plan(terminal, output),
            PartCommands.Merge(terminal, output),
            Families(terminal, output),
            Repl.Create(terminal, output),
        };
        Array.ForEach(output.All, root.Options.Add);
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        ParseResult given = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new() { ResponseFileTokenReplacer = null }
        );

        // A misspelt flag is taken for a file's name, and its value is then what is left over.
        string? flag = given
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
            .Concat(given.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', _, ..] && !File.Exists(Path.Combine(terminal.Folder, word)));
        if (given.Action is not ParseErrorAction && (flag is null || given.Action is HelpWithExamples))
            return given.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );

        IEnumerable<string> known = root
            .Subcommands.Concat<Symbol>([.. root.Options, .. given.CommandResult.Command.Options])
            .Select(symbol => symbol.Name);
        string problem = (flag?.Split('=')[0] ?? given.UnmatchedTokens.ElementAtOrDefault(0)) is { } stray
            ? $"'{stray}' is not a command or an option here{Suggestions.For(stray, known)}"
            : given.Errors[0].Message;
        terminal.Error.Write(
            $"ageing: error: {SafeText.Visible(problem)}\nRun 'ageing --help' for the commands and some examples.\n"
        );
        return (int)Exit.Usage;
    }

    public static Command Doing(
        this Command command,
        Terminal terminal,
        Func<ParseResult, CancellationToken, Exit> work
    )
    {
        command.SetAction(given => (int)terminal.Guard(cancellation => work(given, cancellation)));
        return command;
    }

    private static Command Families(Terminal terminal, OutputOptions output) =>
        new Command("families", "List the built-in families with their formulas.").Doing(terminal, (given, _) =>
        {
            OutputFormat format = output.Format(given);
            output.Write(given, writer => Ageing.Families.List().Write(writer, format));
            return Exit.Success;
        });

    private sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            usual.Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.Write(
                parseResult.CommandResult.Command.Name == "analyse" ? AnalyseCommand.Examples : Examples
            );
            return 0;
        }
    }
}
