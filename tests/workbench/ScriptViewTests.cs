using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Ageing.WorkbenchTests;

public partial class ScriptViewTests(Bench bench) : PageTests(bench)
{
    [BrowserFact]
    public async Task An_error_is_typed_seen_and_mended()
    {
        await Write("model Exponential(0.25)\n");
        await Page.Keyboard.TypeAsync("evaluate meen ");
        await Expect(Page.Locator("#coloured .wrong")).ToHaveTextAsync("meen");
        await Expect(Page.Locator("#coloured .Statement")).ToHaveTextAsync(["model", "evaluate"]);
        await Shows("errors", "'meen'");
        await IsAccessible();

        await Button("Line 2").ClickAsync();
        await Page.Keyboard.TypeAsync("mean");
        await Expect(Page.Locator("#errors")).ToBeEmptyAsync();
        await Expect(Page.Locator("#coloured .wrong")).ToHaveCountAsync(0);
        await Page.Keyboard.PressAsync("Control+Enter");
        await Expect(Page.Locator("#results td.number").Last).ToHaveTextAsync("4");
    }

    [BrowserFact]
    public async Task Statements_files_families_and_columns_are_completed_by_keyboard()
    {
        await Button("windings").ClickAsync();
        await Shows("data-status", "ready");
        await Write("");
        (string Typed, string Offered)[] steps =
        [
            ("da", "data"),
            (" \"w", "\"windings.csv\""),
            ("\nfit logn", "LogNormal"),
            (" on arr", "arrhenius"),
            ("(\"c", "\"Celsius\""),
        ];
        foreach ((string typed, string offered) in steps)
        {
            await Page.Keyboard.TypeAsync(typed);
            await Expect(Page.GetByRole(AriaRole.Option, new() { Selected = true })).ToHaveTextAsync(offered);
            await Page.Keyboard.PressAsync("Tab");
        }
        await Page.Keyboard.TypeAsync(") by ");
        await Page.Keyboard.PressAsync("Control+Space");
        await Expect(Page.GetByRole(AriaRole.Option, new() { Selected = true })).ToHaveTextAsync("mle");
        await IsAccessible();
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Editor).ToHaveValueAsync("data \"windings.csv\"\nfit LogNormal on arrhenius(\"Celsius\") by mle");

        // With no list open, Tab leaves the editor.
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Editor).Not.ToBeFocusedAsync();
    }

    [BrowserFact]
    public async Task A_long_study_shows_progress_and_is_stopped_with_what_came_before()
    {
        await Run("data bearings\n" + LongStudy);
        await Expect(Page.GetByRole(AriaRole.Progressbar)).ToHaveAttributeAsync("value", Digit());
        await Button("Stop").ClickAsync();
        await Shows("script-status", "Stopped. What was finished is below.");
        await Shows("results", "data bearings");
        await Run("model Exponential(1); describe");
        await Shows("script-status", "Done");
    }

    [BrowserFact]
    public async Task Tables_and_figures_download_whole()
    {
        await Run("model Exponential(2)\nevaluate cumhazard at 1..500 by 1\nplot survival");
        await Shows("results", "These are the first 200 of 500 rows.");
        await Expect(Page.Locator("#results svg")).ToBeVisibleAsync();
        await IsAccessible();

        string[] lines = (await Downloaded("Download values-1 as CSV")).Text.TrimEnd().Split('\n');
        Assert.Equal(501, lines.Length);
        Assert.Equal(1000, double.Parse(lines[^1].Split(',')[^1], CultureInfo.InvariantCulture), 9);
        Assert.Contains(@"\toprule", (await Downloaded("Download values-1 as LaTeX")).Text, StringComparison.Ordinal);
        Assert.Equal("svg", XElement.Parse((await Downloaded("as SVG")).Text).Name.LocalName);
    }

    [BrowserFact]
    public async Task A_draft_survives_a_reload_and_an_example()
    {
        await Write("# mine");
        await Page.ReloadAsync();
        await Expect(Editor).ToHaveValueAsync("# mine");
        foreach (string paper in new[] { "buono", "mugdadi", "pandey", "rasin", "yadav" })
            await Expect(Button(paper)).ToBeVisibleAsync();

        await Button("first-run").ClickAsync();
        await Shows("script-files", "bearings.csv");
        await Shows("script-status", "Undo");
        await Page.Keyboard.PressAsync("Control+Enter");
        await Shows("script-status", "Done");
        await Page.Keyboard.PressAsync("Control+z");
        await Expect(Editor).ToHaveValueAsync("# mine");
    }

    [BrowserFact]
    public async Task The_page_says_so_when_the_server_has_gone()
    {
        using var other = new Served();
        IPage page = await Opened(other);
        other.Kill();
        await Shows("alert", "The workbench has stopped.", page);
    }

    [GeneratedRegex(@"\d")]
    private static partial Regex Digit();
}
