using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Ageing.EndToEnd;

/// <summary>Groups and regressions from files: what goes wrong with columns, and what is shown.</summary>
public class GroupTests : Workspace
{
    private const string Hostile = "=<b>&_%";

    public GroupTests()
    {
        string[] sites = ["North", "South", Hostile];
        IEnumerable<string> rows = Enumerable
            .Range(0, 60)
            .Select(i =>
                $"{10 + i * 37 % 101},{(i % 10 == 9 ? 0 : 1)},{(i == 4 ? "" : i % 4 - 1)},{sites[i % 3]},"
                + $"{(i == 7 ? "1O" : "10")},{(i % 10 == 9 ? "Idle" : "Busy")}\n"
            );
        Write("a.csv", "hours,status,load,site,volts,duty\n# a remark\n" + string.Concat(rows));
    }

    [Theory]
    [InlineData("fit Weibull on \"lode\"", "no column 'lode'")]
    [InlineData("estimate ai per \"sites\"", "did you mean 'site'")]
    [InlineData(
        "fit Weibull on log(\"load\")",
        "a.csv: line 3: the term log(\"load\") is not a finite number at load = -1"
    )]
    [InlineData("fit Weibull on \"volts\"", "a.csv: line 10: '1O' in the column 'volts' is not a number")]
    [InlineData("fit Weibull on \"site\"^2", "a column of text can only stand alone")]
    [InlineData("fit Weibull on \"load\"; evaluate mean", "add given \"load\" = …")]
    [InlineData("fit Weibull on \"load\"; describe given \"load\" = \"high\"", "holds numbers")]
    [InlineData("fit Weibull on \"site\"; evaluate mean given \"site\" = \"Norht\"", "did you mean 'North'")]
    [InlineData("fit Weibull; evaluate mean given \"load\" = 1", "does not depend on 'load'")]
    [InlineData("fit Weibull per \"site\"; sample 5", "a law for each group")]
    [InlineData("fit Weibull; plot life", "needs one regression")]
    [InlineData("data bearings; fit Weibull on \"load\"", "has only its times")]
    public void A_column_that_does_not_suit_is_named(string script, string message)
    {
        Outcome outcome = Run(script);
        Assert.Equal(3, outcome.Exit);
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [InlineData("fit Weibull on \"id\"", 201, 202)]
    [InlineData("test logrank per \"id\"", 1000, 1001)]
    public void A_column_of_ids_is_refused_just_past_the_limit(string script, int allowed, int refused)
    {
        foreach (int levels in (int[])[allowed, refused])
        {
            Write(
                "a.csv",
                "hours,id\n"
                    + string.Concat(Enumerable.Range(0, 2 * levels).Select(i => $"{1 + i * 37 % 101},u{i / 2}\n"))
            );
            Outcome outcome = Run(script);
            Assert.Equal(
                (levels == refused ? 3 : 0, levels == refused),
                (outcome.Exit, outcome.Error.Contains("limit of"))
            );
        }
    }

    [Theory]
    [InlineData("fit Weibull on \"load\"", "ok", "Left out 1 unit with no value of 'load': line 7.")]
    [InlineData("fit Weibull on \"duty\"", "no_maximum", "No unit failed at duty = Idle")]
    [InlineData("fit Weibull on \"load\" by mps", "failed", "cannot use covariates")]
    [InlineData("fit Weibull on \"load\" vary scale on \"load\"", "not_identifiable", "load and scale:load")]
    [InlineData("fit Weibull on \"load\" * 1e-3 + 2020", "ok", "beyond the range of double-precision")]
    public void A_fit_says_what_is_amiss(string script, string status, string note)
    {
        JsonNode fits = Run(script, "--format", "json").Tables[1]!;
        Assert.Equal(status, (string?)fits["rows"]![0]!["status"]);
        Assert.Contains(fits["notes"]!.AsArray(), found => ((string)found!).Contains(note));
    }

    [Fact]
    public void A_group_with_no_failure_does_not_spoil_the_rest()
    {
        JsonArray tables = Run(
            "estimate ai per \"duty\" at 50; fit Weibull per \"duty\"; evaluate mean",
            "--format",
            "json"
        ).Tables;
        Assert.Equal("Busy", (string?)Assert.Single(tables[1]!["rows"]!.AsArray())!["group"]);
        Assert.Equal([true, false], tables[^1]!["rows"]!.AsArray().Select(row => row!["value"] is not null));
    }

    [Theory]
    [InlineData("csv", ",'=<b>&_%")]
    [InlineData("html", "=&lt;b&gt;&amp;_%")]
    [InlineData("latex", "\\&\\_\\%")]
    public void A_level_stays_text(string format, string written)
    {
        string output = Run(
            "fit Weibull per \"site\"; plot probability; fit Weibull on \"site\"; plot life",
            "--format",
            format
        ).Output;
        Assert.Contains(written, output);
        Assert.True(format == "csv" || !output.Contains(Hostile));
    }

    [Theory]
    [InlineData("plot probability given \"load\" = 5", "Lognormal probability plot", "load = -1", "load = 5, 95% band")]
    [InlineData("plot life", "B10 life", "Still running", "load")]
    [InlineData("plot residuals", "Residuals on Weibull paper", "Fitted median life", "Failures")]
    [InlineData("plot ai per \"load\" against percentile", "Percentile (% failed)", "load = 0", "load = 2")]
    public void A_figure_shows_its_parts(string plot, params string[] texts)
    {
        Assert.Equal(0, Run($"fit LogNormal on \"load\"; {plot} to \"f.svg\"").Exit);
        string[] shown =
        [
            .. XDocument
                .Load(PathOf("f.svg"))
                .Descendants()
                .Where(one => one.Name.LocalName == "text")
                .Select(one => one.Value),
        ];
        Assert.All(texts, text => Assert.Contains(text, shown));
    }

    private Outcome Run(string script, params string[] flags) =>
        Ageing(["run", "-e", "data \"a.csv\"; " + script, .. flags]);
}
