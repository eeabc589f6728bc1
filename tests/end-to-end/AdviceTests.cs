using System.Text.Json.Nodes;

namespace Ageing.EndToEnd;

/// <summary>What <c>analyse</c> finds in a file, and what it says to do.</summary>
public class AdviceTests : Workspace
{
    [Theory]
    [InlineData("pumps.csv", "wear_out")]
    [InlineData("windings.csv", "stress")]
    [InlineData("controllers.csv", "modes")]
    [InlineData("compressors.csv", "repairs")]
    public void The_structure_is_found_and_the_script_runs(string file, string first)
    {
        CopyExamples();
        Assert.Equal(first, Codes(file)[0]);
        Write("again.age", Analysis.OfFile(PathOf(file)).Script);
        Assert.Equal(0, Ageing("run", "again.age").Exit);
    }

    [Fact]
    public void A_weak_share_is_not_given_an_absurd_life()
    {
        Write("a.csv", "hours,status,count\n1,F,6\n3,F,5\n7,F,5\n15,F,4\n30,F,3\n70,F,1\n2000,S,3000\n");
        Assert.Equal(["limited", "infant_mortality"], Codes("a.csv"));
        string summary = Ageing("analyse", "a.csv").Output;
        Assert.Matches(@"B10 life.* cannot be told from these data", summary);
        Assert.Contains("0.794% of the units are weak", summary);
    }

    [Fact]
    public void Rounded_times_are_not_taken_for_two_populations()
    {
        Write("a.csv", "hours,status,count\n200,F,9\n400,F,2\n600,F,3\n800,F,2\n1000,F,14\n1000,S,30\n");
        Assert.DoesNotContain("mixed", Codes("a.csv"));
    }

    [Fact]
    public void Groups_that_do_not_share_their_modes_are_fitted_apart()
    {
        IEnumerable<string> rows = Enumerable
            .Range(10, 20)
            .Select(t => $"{t},F,Wear,Bench\n{10 * t},F,{(t % 2 == 0 ? "Wear" : "Crack")},Field\n");
        Write("a.csv", "days,status,mode,source\n" + string.Concat(rows));
        Assert.Matches("fit Weibull per \"source\"", Analysis.OfFile(PathOf("a.csv")).Script);
    }

    [Fact]
    public void Use_conditions_are_asked_for_and_never_guessed()
    {
        CopyExamples();
        string open = Ageing("analyse", "windings.csv").Output;
        Assert.Contains("--given \"Celsius=", open);
        Assert.DoesNotContain("'Celsius' is not used", open);
        string given = Ageing("analyse", "windings.csv", "--given", "Celsius=110").Output;
        Assert.Contains("Celsius = 110", given);
        Assert.DoesNotContain("--given", given);
    }

    [Fact]
    public void Each_flag_adds_its_statement()
    {
        CopyExamples();
        string[] flags = ["--mission", "1000", "--forecast", "500", "--costs", "1,10", "--format", "json"];
        string?[] tables =
        [
            .. Ageing(["analyse", "pumps.csv", .. flags]).Tables.Select(table => (string?)table!["name"]),
        ];
        Assert.Contains("forecast", tables);
        Assert.Contains("replacement", tables);
        Assert.Equal("findings", tables[^1]);
    }

    [Theory]
    [InlineData("--costs", "10", "--costs needs two numbers")]
    [InlineData("--mission", "-5", "--mission")]
    [InlineData("--given", "Celsius", "--given")]
    [InlineData("--on", "Celcius", "Celsius")]
    public void A_bad_flag_is_named(string flag, string value, string message)
    {
        CopyExamples();
        Outcome outcome = Ageing("analyse", "windings.csv", flag, value);
        Assert.InRange(outcome.Exit, 2, 3);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void A_report_names_the_file_and_not_its_folder()
    {
        CopyExamples();
        Assert.DoesNotContain(Path.GetFileName(Folder), Analysis.OfFile(PathOf("pumps.csv")).ToHtml());
    }

    private string[] Codes(string file)
    {
        JsonNode findings = Ageing("analyse", file, "--format", "json").Tables[^1]!;
        return [.. findings["rows"]!.AsArray().Select(row => (string)row!["code"]!)];
    }
}
