namespace Ageing.WorkbenchTests;

public class DataViewTests(Bench bench) : PageTests(bench)
{
    private const string Coded = "Hours,Status\n10,2\n25,2\n31,1\n47,2\n52,2\n80,1\n90,2\n";

    [BrowserFact]
    public async Task An_ambiguous_file_is_a_question_whose_answer_leads_to_a_downloaded_report()
    {
        await IsAccessible();
        await Give("valves.csv", Coded);
        await Shows("question", "Which reading is right?");
        await Expect(Labelled("Meaning of “1”")).ToHaveValueAsync("unknown");
        await Expect(Button("Download the report")).ToBeDisabledAsync();
        await IsAccessible();

        await Button("“2” means failed").ClickAsync();
        await Shows("tally", "5 failures and 2 suspensions");
        await Shows("report", "7 units: 5 failed, 2 still running");
        await IsAccessible();

        (string name, string html) = await Downloaded("Download the report");
        Assert.Equal("valves-report.html", name);
        Assert.Contains("7 units: 5 failed, 2 still running", html, StringComparison.Ordinal);
        Assert.Contains("<svg", html, StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task A_stress_is_found_and_gives_the_life_in_use_that_the_library_gives()
    {
        await Button("windings").ClickAsync();
        await Expect(Labelled("Role of Celsius")).ToHaveValueAsync("stress");
        await Shows("report", "For life in use, give 'Celsius' in use.");
        await Page.GetByLabel("Celsius in use").FillAsync("110");
        await Page.GetByLabel("Mission").FillAsync("20000");
        await Page.Keyboard.PressAsync("Enter");
        await Shows("report", "Reliability over 20000 hours");

        using var http = new HttpClient();
        byte[] file = await http.GetByteArrayAsync(new Uri(Server.Address + "examples/windings.csv"));
        var files = new Dictionary<string, Func<Stream>> { ["windings.csv"] = () => new MemoryStream(file) };
        var request = new AnalysisRequest { Given = [("Celsius", "110")], Mission = 20000, NamesFlags = false };
        Analysis expected = request.AnalyseFile("windings.csv", options: new() { Files = files });
        Assert.Equal(expected.ToHtml(), (await Downloaded("Download the report")).Text);

        await Page.SetViewportSizeAsync(768, 1024);
        await IsAccessible();
        await Button("Open its script").ClickAsync();
        await Expect(Editor).ToHaveValueAsync(expected.Script);
        await Page.Keyboard.PressAsync("Control+Enter");
        await Shows("script-status", "Done");
    }

    [BrowserFact]
    public async Task A_column_can_be_made_a_group_or_left_out()
    {
        await Button("windings").ClickAsync();
        await Shows("report", "Life depends on 'Celsius'");
        await Labelled("Role of Celsius").SelectOptionAsync("Not used");
        await Expect(Page.Locator("#report")).Not.ToContainTextAsync("Life depends on 'Celsius'");

        // The screening test was the hottest, so that column now stands in for the temperature.
        await Expect(Labelled("Role of Test")).ToHaveValueAsync("group");
        await Labelled("Role of Test").SelectOptionAsync("Not used");
        await Labelled("Role of Supplier").SelectOptionAsync("Group");
        await Shows("report", "per \"Supplier\"");
        await Labelled("Role of Celsius").SelectOptionAsync("Stress");
        await Shows("report", "on arrhenius(\"Celsius\"), factor(\"Supplier\")");
    }

    [BrowserFact]
    public async Task The_counts_follow_a_change_of_role_or_of_meaning()
    {
        await Give("a.csv", "Hours,Status,Lot\n10,F,3\n20,S,5\n30,F,1\n40,F,2\n");
        await Shows("tally", "3 failures and 1 suspension");

        // By keyboard, the way to Count leads past Time and Status, which must stay with their columns.
        await Shows("data-status", "ready");
        await Labelled("Role of Lot").FocusAsync();
        foreach (string key in new[] { "ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown", "Enter" })
            await Page.Keyboard.PressAsync(key, new() { Delay = 200 });
        await Shows("tally", "6 failures and 5 suspensions");

        await Labelled("Meaning of “F”").SelectOptionAsync("suspended");
        await Shows("tally", "Now say which status means failed.");
        await Expect(Page.Locator("#report")).ToBeEmptyAsync();
        await Labelled("Meaning of “S”").SelectOptionAsync("failed");
        await Shows("report", "11 units: 5 failed, 6 still running");

        await Page.ReloadAsync();
        await Shows("tally", "5 failures and 6 suspensions");
        await Labelled("Role of Status").SelectOptionAsync("Not used");
        await Shows("tally", "11 failures and 0 suspensions");
    }

    [BrowserFact]
    public async Task Two_columns_become_an_interval()
    {
        await Give("a.csv", "Seen,Hours\n0,10\n10,20\n10,30\n");
        await Shows("tally", "3 failures and");
        await Labelled("Role of Seen").SelectOptionAsync("Interval start");
        await Shows("tally", "3 failures (3 with no exact age)");
        await Expect(Labelled("Role of Hours")).ToHaveValueAsync("end");
    }

    [BrowserFact]
    public async Task A_column_of_returns_is_never_shown_as_unused()
    {
        await Give("a.csv", "Lot,Shipped,Feb,Mar,Apr\nA,200,1,3,6\nB,260,,2,5\n");
        await Shows("report", "460 units: 17 failed");
        await Labelled("Role of Feb").SelectOptionAsync("Not used");
        await Expect(Labelled("Role of Feb")).ToHaveValueAsync("Returns");
    }

    [BrowserFact]
    public async Task A_batch_size_and_a_date_are_asked_for_where_the_file_lacks_them()
    {
        await Give("a.csv", "Months,Cracked\n3,1\n6,4\n9,7\n");
        await Page.GetByLabel("One batch was inspected").FillAsync("50");
        await Page.Keyboard.PressAsync("Enter");
        await Shows("tally", "12 failures (12 with no exact age) and 38 suspensions");

        await Give("b.csv", "Installed,Removed\n2024-01-01,2024-03-01\n2024-01-05,\n2024-02-01,2024-09-01\n");
        await Button("Start date").ClickAsync();
        await Shows("question", "there is no end date");
        await IsAccessible();
        await Page.GetByLabel("Such units were still running on").FillAsync("2025-01-01");
        await Button("Use it").ClickAsync();
        await Shows("tally", "2 failures and 1 suspension");

        await Page.GetByText("More ways to read it").ClickAsync();
        await Page.GetByLabel("Keep only rows where").SelectOptionAsync("Installed");
        await Labelled("has the value").FillAsync("2024-01-05");
        await Button("Read again").ClickAsync();
        await Shows("tally", "0 failures and 1 suspension Only rows where “Installed” is “2024-01-05”");
    }

    [BrowserFact]
    public async Task Cells_are_pasted_and_a_file_is_dropped()
    {
        await Button("Paste cells").ClickAsync();
        await Page.Locator("#cells").FillAsync("Hours\tStatus\n12,5\tF\n30,25\tS\n");
        await IsAccessible();
        await Button("Use these cells").ClickAsync();
        await Shows("tally", "1 failure and 1 suspension");

        IJSHandle dataTransfer = await Page.EvaluateHandleAsync(
            "() => { const held = new DataTransfer(); held.items.add(new File(['5 7 9'], 'b.txt')); return held; }"
        );
        await Page.DispatchEventAsync("main", "drop", new { dataTransfer });
        await Shows("tally", "3 failures and 0 suspensions");
        await Button("Remove").ClickAsync();
        await Shows("tally", "1 failure and 1 suspension");
    }

    [BrowserFact]
    public async Task A_bad_cell_is_named_and_leaves_no_report()
    {
        await Button("pumps").ClickAsync();
        await Shows("report", "pumps.csv");
        await Give("a.csv", "hours\n10\n20\n4O\n");
        await Shows("question", "line 4, column 1 ('hours'): '4O' is not a number");
        await Expect(Page.Locator("#report")).ToBeEmptyAsync();
    }
}
