using System.Text.Json.Nodes;
using System.Xml.Linq;
using Ageing.Cli;

namespace Ageing.EndToEnd;

public class CommandTests : Workspace
{
    private const string Hostile = "=<b>&_$%{x}\\|\u001b[2J";

    public static TheoryData<string> BadScripts =>
        [.. Directory.GetFiles(BadFolder, "*.age").Select(path => Path.GetFileName(path))];

    private static string BadFolder => Path.Combine(Repository, "tests", "end-to-end", "bad-scripts");

    [Theory]
    [MemberData(nameof(BadScripts))]
    public void A_bad_script_gets_its_expected_messages(string name)
    {
        File.Copy(Path.Combine(BadFolder, name), PathOf(name));
        Assert.Equal(
            new(2, "", File.ReadAllText(Path.Combine(BadFolder, Path.ChangeExtension(name, ".txt")))),
            Ageing("run", name)
        );
    }

    [Theory]
    [InlineData("model ", "inverse(", 5000, "Weibull(1, 1)", "100")]
    [InlineData("define M(a > 0) hazard = ", "-", 50_000, "a", "100")]
    [InlineData("define M(a > 0) hazard = ", "a^", 50_000, "a", "100")]
    [InlineData("define M(a > 0) hazard = ", "a + ", 50_000, "a", "10,000")]
    [InlineData("model A = Weibull(1, 1)\n", "model A = series(A, A)\n", 80, "describe", "10,000")]
    [InlineData("model A = Weibull(1, 1)\n", "model A = inverse(A)\n", 5000, "describe", "100")]
    [InlineData("", "simulate 1 samples of 1 {", 5000, "", "never closed|100")]
    [InlineData("", "# padding\n", 120_000, "", "1 MB")]
    public void A_script_past_a_limit_is_refused_by_name(
        string start,
        string repeated,
        int times,
        string end,
        string limit
    )
    {
        Outcome outcome = Piped(start + string.Concat(Enumerable.Repeat(repeated, times)) + end, "run", "-");
        Assert.Equal(2, outcome.Exit);
        Assert.Matches(limit, outcome.Error);
    }

    [Fact]
    public void A_formula_just_within_the_limit_runs()
    {
        string formula = string.Join(" + ", Enumerable.Repeat("a", 9999));
        Outcome outcome = Piped(
            $"define M(a > 0) hazard = {formula}; model M(1); evaluate cumhazard at 0.001",
            "run",
            "-",
            "--format",
            "json"
        );
        Assert.Equal(9.999, (double)outcome.Tables[0]!["rows"]![0]!["value"]!, 1e-9);
    }

    [Theory]
    [InlineData(0, "", "run", "-e", "check 1 <= 2")]
    [InlineData(1, "", "run", "-e", "check 2 <= 1")]
    [InlineData(2, "greater than 0", "run", "-e", "check Weibull(b, 1).mean >= 0 for b in -2..-1")]
    [InlineData(2, "did you mean 'analyse'", "analise", "a.csv")]
    [InlineData(2, "did you mean '--format'", "run", "--fromat", "-e", "seed 1")]
    [InlineData(2, "give one script", "run")]
    [InlineData(2, "no such file", "run", "missing.age")]
    [InlineData(2, "no format", "run", "-e", "seed 1", "--format", "xml")]
    [InlineData(2, "whole number", "run", "-e", "seed 1", "--threads", "0")]
    [InlineData(3, "script:1:1: error: missing.csv: there is no such file", "run", "-e", "data \"missing.csv\"")]
    [InlineData(3, "only one observation", "run", "-e", "data [3]; estimate ai kernel")]
    [InlineData(3, "all the observations are equal", "run", "-e", "data [3 x 9]; estimate ai")]
    [InlineData(3, "nothing can be estimated", "run", "-e", "data [3+, 4+]; estimate ai")]
    [InlineData(3, "no fit gave an estimate", "run", "-e", "data [3+]; fit Weibull; describe")]
    public void Exit_codes_and_messages_follow_the_contract(int exit, string message, params string[] arguments)
    {
        Outcome outcome = Ageing(arguments);
        Assert.Equal(exit, outcome.Exit);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void Json_has_the_documented_shape()
    {
        Outcome outcome = Ageing(
            "run",
            "-e",
            "seed 3\nmodel Lomax(1, 2); evaluate mean, skewness, ai(0.0) at 0",
            "--format",
            "json",
            "--seed",
            "9"
        );
        JsonNode root = JsonNode.Parse(outcome.Output)!,
            table = outcome.Tables.Single()!;
        Assert.Equal(
            (1, 9, "values", 2),
            ((int)root["schema"]!, (int)root["seed"]!, (string)table["name"]!, (int)table["line"]!)
        );
        Assert.Equal(
            """[{"function":"mean","t":null,"value":"Infinity"},"""
                + """{"function":"skewness","t":null,"value":null},{"function":"ai","t":0,"value":1}]""",
            table["rows"]!.ToJsonString()
        );
        Assert.Equal(2, table["notes"]!.AsArray().Count);
    }

    [Fact]
    public void Text_lines_its_numbers_up_on_the_point() =>
        Assert.Equal(
            """
            > evaluate cumhazard at 0.5, 20

              function      t   value
              ---------  ----  ------
              cumhazard   0.5    0.25
              cumhazard  20    400

            """,
            Ageing("run", "-e", "model Weibull(2, 1); evaluate cumhazard at 0.5, 20").Output
        );

    [Fact]
    public void A_plan_spells_out_names_and_defaults() =>
        Assert.Equal(
            "model InverseWeibull(2, 3)\nsample 9\nestimate ai kernel gaussian silverman at 10%..90% by 10%\n",
            Ageing("plan", "-e", "MODEL frechet(scale=3, shape=2); sample 9; estimate ai kernel").Output
        );

    [Theory]
    [InlineData("define F(a > 0) hazard = a; model A = F(2); define F(a > 0) hazard = a * x; model series(A, F(2))")]
    [InlineData("model A = Weibull(2, 3); define Weibull(a > 0, b > 0) hazard = a * b; model series(A, Weibull(2, 3))")]
    [InlineData("model A = inverse(Gamma(3, 1)); define inverse(a > 0) hazard = a; model series(A, inverse(2))")]
    [InlineData(
        "define F(a > 0) hazard = a; define F(a > 0) hazard = x; model A = F(1); define F_2() hazard = 5; model A"
    )]
    public void A_printed_plan_means_what_its_script_means(string definitions)
    {
        string script = definitions + "; evaluate hazard at 0.5, 2";
        Outcome again = Ageing("run", "-e", Ageing("plan", "-e", script).Output);
        Assert.Equal(new(0, Ageing("run", "-e", script).Output, ""), again);
    }

    [Fact]
    public void Members_of_two_families_that_share_a_name_differ() =>
        Assert.NotEqual(
            Families.Define("F(a > 0) hazard = a").Create(2),
            Families.Define("F(a > 0) hazard = a * x").Create(2)
        );

    [Fact]
    public void A_fault_of_our_own_gets_a_sentence_and_its_place()
    {
        // No reader would make a sample with no rows, so an estimate from it fails as a bug would.
        var broken = new Dictionary<string, Lifetimes> { ["broken"] = new(times: []) };
        ScriptException fault = Assert.Throws<ScriptException>(() =>
            Script.Run("data broken\nestimate survival at 1", new() { Samples = broken })
        );
        Assert.StartsWith("script:2:1: error: this is a fault in Ageing", fault.Message);

        using var error = new StringWriter();
        var closed = new MemoryStream();
        closed.Dispose();
        Assert.Equal(3, CommandLine.Run(["repl"], new(closed, TextWriter.Null, error, Folder)));
        Assert.Matches("^ageing: error: this is a fault in Ageing[^\n]*\n$", error.ToString());
    }

    [Theory]
    [InlineData("text", "=<b>&_$%{x}\\|\\u001b[2J")]
    [InlineData("json", "=<b>&_$%{x}\\\\|\\u001b[2J")]
    [InlineData("csv", "\n'=<b>")]
    [InlineData("markdown", "=&lt;b&gt;&amp;\\_\\$%{x}\\\\\\|")]
    [InlineData("latex", "=\\textless{}b\\textgreater{}\\&\\_\\$\\%\\{x\\}\\textbackslash{}\\textbar{}")]
    [InlineData("html", "=&lt;b&gt;&amp;_")]
    public void A_users_text_stays_text(string format, string expected)
    {
        var samples = new Dictionary<string, Lifetimes> { ["given"] = new([1, 2]) { Source = Hostile } };
        using var writer = new StringWriter();
        Script
            .Run("data given", new() { Samples = samples })
            .Write(writer, Enum.Parse<OutputFormat>(format, ignoreCase: true));
        Assert.Contains(expected, writer.ToString());
        Assert.DoesNotContain('\u001b', writer.ToString());
    }

    [Fact]
    public void A_failed_run_leaves_an_earlier_output_whole_and_an_input_is_never_overwritten()
    {
        Write("out.json", "earlier");
        Write("a.csv", "hours\n1\n2\n");
        Assert.Equal(3, Ageing("run", "-e", "data bearings; data \"missing.csv\"", "-o", "out.json").Exit);
        Assert.Equal(2, Ageing("analyse", "a.csv", "-o", "./a.csv").Exit);
        Assert.NotEqual(0, Ageing("run", "-e", "data \"a.csv\"", "-o", "a.csv").Exit);
        Assert.Equal(["hours\n1\n2\n", "earlier"], Directory.GetFiles(Folder).Order().Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("data bearings; estimate ai kernel; estimate ai; fit Weibull; plot ai, hazard", 2)]
    [InlineData("model InverseLomax(2, 3); plot density", 1)]
    [InlineData("data [1..3, 2..5, 4-, 6+, 7]; plot probability", 1)]
    [InlineData("data aircon; fit LogNormal; plot qq", 1)]
    [InlineData("simulate 50 samples of 9, 20 from Gamma(2, 1) { estimate ai kernel; estimate ai }; plot study", 3)]
    [InlineData("simulate 50 samples of 9 from Gamma(2, 1) { fit Gamma }; plot qq", 2)]
    public void A_plot_is_well_formed_svg_with_a_panel_for_each_subject(string script, int panels)
    {
        Assert.Equal(0, Ageing("run", "-e", script + " to \"f.svg\"").Exit);
        Assert.Equal(panels, XElement.Load(PathOf("f.svg")).Elements().Count(element => element.Name.LocalName == "g"));
        Assert.DoesNotMatch("NaN|Infinity|∞", File.ReadAllText(PathOf("f.svg")));
    }

    [Theory]
    [InlineData("Weibull(3, 100)", "Wear-out", "Replace by age")]
    [InlineData("Weibull(0.5, 100)", "Infant mortality", "Burn in")]
    [InlineData("Exponential(0.01)", "Random failure", "Run to failure")]
    [InlineData("series(Weibull(0.4, 400), Weibull(6, 100))", "infant mortality and wear-out", "series(Weibull")]
    public void A_report_opens_with_the_finding_and_its_script_runs(string model, string headline, string advice)
    {
        IEnumerable<string> rows = Script
            .Run($"seed 2; model {model}; sample 300 censor 20%; show sample")
            .Tables[1]
            .Rows.Select(row => FormattableString.Invariant($"{row[0]},{(row[2] is "failure" ? "F" : "S")}"));
        Write("a&b.csv", "<i>hours</i>,status\n" + string.Join('\n', rows));
        Outcome outcome = Ageing("analyse", "a&b.csv", "-o", "report.html");
        string page = File.ReadAllText(PathOf("report.html"));
        Assert.Contains(headline, outcome.Output);
        Assert.Contains(advice, page);

        // The mean residual life is drawn only for one population.
        Assert.Equal(model.StartsWith("series", StringComparison.Ordinal) ? 4 : 5, page.Split("<svg").Length - 1);
        Assert.DoesNotMatch("<i>|a&b|<script|src=|href=", page);
        Assert.Equal(
            0,
            Ageing("run", "-e", System.Net.WebUtility.HtmlDecode(page.Split("<pre><code>")[1].Split("</code>")[0])).Exit
        );
    }

    [Theory]
    [InlineData("hours,status\n5,S\n9,S\n", "No failures", "only a lower bound on life")]
    [InlineData("hours\n5\n", "an assumption, not a finding", "too few, or too alike")]
    public void A_report_on_too_little_says_why_and_the_rest_stands(
        string file,
        string finding,
        string reason
    )
    {
        Write("a.csv", file);
        string page = Ageing("analyse", "a.csv", "--format", "html").Output;
        Assert.All([finding, reason, "How the file was read", "</html>"], text => Assert.Contains(text, page));
    }

    [Fact]
    public void Analyse_gives_its_advice_as_flags()
    {
        Write("a.csv", "hours,cens\n5,1\n9,0\n12,0\n20,0\n");
        Assert.Contains("--status \"cens\" --failed \"0\"", Ageing("analyse", "a.csv").Error);
        Assert.Contains("3 failed", Ageing("analyse", "a.csv", "--status", "cens", "--failed", "0").Output);
    }

    [Fact]
    public void The_prompt_keeps_its_state_through_an_error()
    {
        Outcome outcome = Piped(
            "model A = Weibull(2,\n3)\nmodle B\nmodel scale(A, 2)\nevaluate cumhazard at 12\nquit\nnonsense",
            "repl"
        );
        Assert.Matches(@"cumhazard +12 +4\n", outcome.Output);
        Assert.Single(outcome.Error.Split("error:").Skip(1));
    }

    [Fact]
    public void A_study_reports_progress_and_stops_when_cancelled()
    {
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Script.Run(
                "simulate 100000000 samples of 9 from Gamma(2, 1) { fit Gamma }",
                null,
                new Canceller(stop),
                stop.Token
            )
        );
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
