namespace Ageing.WorkbenchTests;

public class BrowserGuardTests(Bench bench) : PageTests(bench)
{
    [BrowserFact]
    public async Task The_page_is_refused_without_its_key_or_under_a_foreign_name()
    {
        Assert.Equal(403, (await Page.GotoAsync($"http://127.0.0.1:{Server.Port}/"))!.Status);
        await Expect(Page.Locator("body")).ToContainTextAsync("lacks the workbench's key");
        string foreign = Server.Address.Replace("127.0.0.1", "foreign.test", StringComparison.Ordinal);
        Assert.Equal(403, (await Page.GotoAsync(foreign))!.Status);
    }

    [BrowserFact]
    public async Task Another_sites_page_cannot_drive_it_even_with_the_key()
    {
        const string Connect = """
            address => new Promise(done => Object.assign(
                new WebSocket(address.replace("http", "ws") + "presence?page=other"),
                { onopen: () => done(true), onerror: () => done(false) }))
            """;
        Assert.True(await Page.EvaluateAsync<bool>(Connect, Server.Address));

        using var site = new System.Net.HttpListener();
        using (var spare = new Served())
            site.Prefixes.Add($"http://127.0.0.1:{spare.Port}/");
        site.Start();
        Task<IResponse?> visit = Page.GotoAsync(site.Prefixes.Single());
        (await site.GetContextAsync()).Response.Close("<!DOCTYPE html>"u8.ToArray(), willBlock: true);
        await visit;
        Assert.False(await Page.EvaluateAsync<bool>(Connect, Server.Address));
    }

    [BrowserFact]
    public async Task Names_headings_and_levels_stay_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        string rows = string.Concat(
            Enumerable.Range(1, 12).Select(i => $"{i},F,</main>{Markup}\n{100 + 9 * i},F,<script>b</script>\n")
        );
        await Give(Markup + ".csv", $"Hours,Status,<b>{Markup}\n{rows}");
        await Shows("report", $"Life data analysis: {Markup}.csv");
        await Shows("rows", "<script>b</script>");
        await Shows("conditions", $"<b>{Markup} in use");
        await Button("Open its script").ClickAsync();
        await Page.Keyboard.PressAsync("Control+Enter");
        await Shows("results", "<script>b</script>");
        await Expect(Page.Locator("main :is(img, script, b, main)")).ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task The_page_needs_nothing_that_its_policy_forbids_and_the_policy_holds()
    {
        List<string> requests = [],
            complaints = [];
        Page.Request += (_, request) => requests.Add(request.Url);
        Page.Console += (_, message) => complaints.Add(message.Text);
        await Page.ReloadAsync();
        await Button("pumps").ClickAsync();
        await Expect(Page.Locator("#report svg").First).ToBeVisibleAsync();
        Assert.Empty(complaints);
        Assert.NotEmpty(requests);
        Assert.All(requests, url => Assert.StartsWith(Server.Address, url, StringComparison.Ordinal));

        PlaywrightException refusal = await Assert.ThrowsAsync<PlaywrightException>(() =>
            Page.EvaluateAsync("document.body.innerHTML = '<p>'")
        );
        Assert.Contains("TrustedHTML", refusal.Message, StringComparison.Ordinal);
        string broken = await Page.EvaluateAsync<string>(
            """
            new Promise(done => {
                document.onsecuritypolicyviolation = event => done(event.effectiveDirective);
                fetch(`http://foreign.test:${location.port}/`).then(() => done("fetched"), () => {});
            })
            """
        );
        Assert.Equal("connect-src", broken);
    }

    [BrowserFact]
    public async Task A_script_can_neither_read_nor_write_a_file()
    {
        string beside = Path.Combine(Server.Folder, "secret.csv");
        await File.WriteAllTextAsync(beside, "1\n2\n");
        foreach (string path in new[] { "secret.csv", beside })
        {
            await Run($"data \"{path}\"");
            await Shows("errors", $"{path}: this script may read only the files that it was given");
        }
        await Run("model Exponential(1); plot survival to \"a.svg\"");
        await Shows("errors", "may not write files");
        Assert.Equal([beside], Directory.GetFileSystemEntries(Server.Folder));
    }

    [BrowserFact]
    public async Task A_file_past_the_limit_is_refused()
    {
        string path = Path.Combine(Server.Folder, "large.csv");
        using (FileStream large = File.Create(path))
            large.SetLength(200_000_001);
        await Page.Locator("#chooser").SetInputFilesAsync(path);
        await Shows("alert", "limit of 200 MB");
        File.Delete(path);
    }

    [BrowserFact]
    public async Task A_run_beyond_the_cores_is_refused_until_the_busy_page_is_closed()
    {
        IPage busy = await Opened(Server);
        await Run(LongStudy, busy);
        await busy.Locator("#script-work progress[value]").WaitForAsync();
        await Run("data bearings");
        await Shows("script-status", "Every core is busy");

        await busy.CloseAsync();
        ILocator status = Page.Locator("#script-status");
        for (int tries = 0; tries < 200 && (await status.InnerTextAsync()).Contains("busy"); tries++)
        {
            await Button("Run").First.ClickAsync(new() { Delay = 100 });
            await Expect(status).Not.ToContainTextAsync("Running");
        }
        await Shows("script-status", "Done");
    }
}
