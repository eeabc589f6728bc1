using System.Text;

namespace Ageing.EndToEnd;

/// <summary>What the library gives a host with an editor, or with files of its own.</summary>
public class HostTests : Workspace
{
    private static readonly ScriptOptions Held = new()
    {
        Files = new Dictionary<string, Func<Stream>> { ["a.csv"] = Opening("Hours,Status,\"Lot \"\"B\"\"\"\n5,F,1\n") },
    };

    [Theory]
    [InlineData("fi|", "fit")]
    [InlineData("data bearings; simulate 9 samples of 9 { es| }", "estimate")]
    [InlineData("data b|", "bearings")]
    [InlineData("fit weibull by mp|", "mps")]
    [InlineData("data \"a.csv\"; fit Weibull on \"Hours\" by \"|", "")]
    [InlineData("fit mixture(Weibull, logn|", "LogNormal")]
    [InlineData("fit Weibull inte|", "interval")]
    [InlineData("fit Weibull interval c|", "calibrated")]
    [InlineData("fit Weibull proportional o|", "odds")]
    [InlineData("define Mine(a) cdf = x\nfit min|", "Mine")]
    [InlineData("define Mine(a) cdf = 1 -\n  sq|", "sqrt")]
    [InlineData("model Old = Weibull(2, 1)\ncompare ol|", "Old")]
    [InlineData("evaluate mean, medi|", "median median_deviation")]
    [InlineData("estimate medi|", "")]
    [InlineData("plot pap|", "paper")]
    [InlineData("data \"|", "\"a.csv\"")]
    [InlineData("data \"a.csv\" time \"h|", "\"Hours\"")]
    [InlineData("data \"a.csv\" failed \"|", "")]
    [InlineData("data \"a.csv\"\nfit Weibull on log(\"L|\")", "\"Lot \"\"B\"\"\"")]
    [InlineData("data \"a.csv\"\nevaluate mean given \"Hours\" = \"|", "")]
    [InlineData("data \"a.csv\"\nplot ai to \"|", "")]
    [InlineData("data \"a.csv\"\nfit \"|", "")]
    [InlineData("data \"a.csv\"; data bearings; fit Weibull per \"|", "")]
    [InlineData("data \"gone.csv\" time \"|", "")]
    [InlineData("fit Weibull # fi|", "")]
    public void Completion_offers_what_can_stand_at_the_caret(string marked, string offered)
    {
        var draft = new ScriptDraft(marked.Replace("|", "", StringComparison.Ordinal), Held);
        Assert.Equal(offered, string.Join(' ', draft.Complete(marked.IndexOf('|', StringComparison.Ordinal)).Words));
    }

    [Fact]
    public void A_word_is_a_keyword_only_where_the_grammar_takes_it_for_one()
    {
        const string Text = "define F(at > 0) cdf = at # fit\nFit gamma by mle per \"#1\" oops 2";
        Assert.Equal(
            [
                "Statement define", "Number 0", "Comment # fit", "Statement Fit", "Family gamma", "Keyword by",
                "Keyword per", "Text \"#1\"", "Number 2",
            ],
            new ScriptDraft(Text).Marks().Select(mark => $"{mark.Kind} {Text.Substring(mark.Start, mark.Length)}")
        );
    }

    [Theory]
    [InlineData("model ", "(")]
    [InlineData("define F(a) cdf = ", "{")]
    [InlineData("", "simulate 1 samples of 1 {")]
    public void A_draft_that_nests_too_deep_is_an_error_and_no_more(string start, string opening)
    {
        string text = start + string.Concat(Enumerable.Repeat(opening, 40_000));
        var draft = new ScriptDraft(text);
        Assert.InRange(draft.Marks().Count, 0, 1000);
        Assert.Empty(draft.Complete(text.Length).Words);
        Assert.NotEmpty(draft.Errors());
    }

    [Theory]
    [InlineData("Id,Hours,Status,Qty\nA,5,F,2\nB,7,S,3\n", "time \"Hours\" status \"Status\" count \"Qty\"")]
    [InlineData("Days,Cause\n5,Surge\n7,Censored\n", "time \"Days\" status \"Cause\" mode \"Cause\"")]
    [InlineData("Lower,Upper\n5,6\n7,\n", "between \"Lower\" and \"Upper\"")]
    [InlineData("Failures,Suspensions\n5.5,9\n7.5,\n", "time \"Failures\" suspensions \"Suspensions\"")]
    [InlineData("Age,Inspected,Failed\n5,9,1\n7,8,4\n", "time \"Age\" found \"Failed\" of \"Inspected\"")]
    [InlineData("5 7 9 12 30\n", "time \"all\"")]
    public void A_preview_names_the_roles_that_were_taken_and_they_read_the_same(string file, string taken)
    {
        var preview = FilePreview.Of("a.csv", Opening(file));
        Assert.Equal(taken, preview.Taken.ToString());
        Assert.Equal(preview.Sample!, FilePreview.Of("a.csv", Opening(file), preview.Taken).Sample!);
    }

    [Fact]
    public void A_preview_of_an_ambiguous_file_has_its_rows_codes_and_choices()
    {
        Func<Stream> open = Opening("Hours,Status\n5,F\n7,Seized\n9,S\n");
        var preview = FilePreview.Of("a.csv", open, new() { DecimalMark = '.' });
        Assert.Null(preview.Sample);
        Assert.Equal(["7", "Seized"], preview.Rows[1]);
        Assert.Equal([("F", ObservationKind.Failure), ("Seized", null), ("S", ObservationKind.Right)], preview.Codes);
        Assert.All(preview.Choices, choice => Assert.Equal('.', choice.Options.DecimalMark));
        Assert.Equal([1, 2], preview.Choices.Select(one => FilePreview.Of("a", open, one.Options).Sample!.Failures));
    }

    [Fact]
    public void An_ignored_column_is_passed_over_and_must_exist()
    {
        CopyExamples();
        Assert.Contains("depends on Celsius", Ageing("analyse", "windings.csv").Output, StringComparison.Ordinal);
        Outcome without = Ageing("analyse", "windings.csv", "--ignore", "celsius");
        Assert.Equal(0, without.Exit);
        Assert.DoesNotContain("depends on Celsius", without.Output, StringComparison.Ordinal);
        Outcome wrong = Ageing("analyse", "windings.csv", "--ignore", "Celcius");
        Assert.Contains("did you mean 'Celsius'?", wrong.Error, StringComparison.Ordinal);
    }

    private static Func<Stream> Opening(string text) => () => new MemoryStream(Encoding.UTF8.GetBytes(text));
}
