using System.Text;
using Deque.AxeCore.Playwright;

// Each class has a server and a browser, and one at a time is enough for a small machine.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Ageing.WorkbenchTests;

/// <summary>A test that needs Chromium or Chrome, on the PATH or in AGEING_BROWSER.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Program is null ? "There is no browser: install chromium, or name one in AGEING_BROWSER." : null;

    public static string? Program { get; } =
        Environment.GetEnvironmentVariable("AGEING_BROWSER") is { Length: > 0 } named
            ? named
            : (
                from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
                select Path.Combine(folder, name)
            ).FirstOrDefault(File.Exists);
}

/// <summary>A server, and a browser that can reach nothing else.</summary>
public sealed class Bench : IAsyncLifetime
{
    private IPlaywright? _playwright;

    public Served Server { get; } = new();

    public IBrowser Browser { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        if (BrowserFactAttribute.Program is null)
            return;
        SetDefaultExpectTimeout(60_000);
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = BrowserFactAttribute.Program,
                Args = ["--host-resolver-rules=MAP foreign.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
            }
        );
    }

    public async Task DisposeAsync()
    {
        if (_playwright is not null)
            await Browser.CloseAsync();
        _playwright?.Dispose();
        Server.Dispose();
    }
}

/// <summary>A fresh page for each test, which fails if the page's script throws.</summary>
public abstract class PageTests(Bench bench) : IClassFixture<Bench>, IAsyncLifetime
{
    protected const string LongStudy = "simulate 100000000 samples of 1000 from Weibull(2, 1) { fit Weibull }";

    private readonly List<string> _faults = [];

    protected Served Server => bench.Server;

    protected IBrowserContext Context { get; private set; } = null!;

    protected IPage Page { get; private set; } = null!;

    protected ILocator Editor => Page.GetByRole(AriaRole.Textbox, new() { Name = "Script" });

    public async Task InitializeAsync()
    {
        Context = await bench.Browser.NewContextAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        Page = await Opened(Server);
    }

    public async Task DisposeAsync()
    {
        await Context.CloseAsync();
        Assert.Empty(_faults);
    }

    protected async Task<IPage> Opened(Served server)
    {
        IPage page = await Context.NewPageAsync();
        page.PageError += (_, fault) => _faults.Add(fault);
        await page.GotoAsync(server.Address);
        await Button("pumps", page).WaitForAsync();
        return page;
    }

    protected ILocator Button(string name, IPage? page = null) =>
        (page ?? Page).GetByRole(AriaRole.Button, new() { Name = name });

    protected ILocator Labelled(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected Task Shows(string id, string text, IPage? page = null) =>
        Expect((page ?? Page).Locator("#" + id)).ToContainTextAsync(text);

    protected Task Give(string name, string text) =>
        Page.Locator("#chooser")
            .SetInputFilesAsync(
                new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) }
            );

    protected async Task Write(string script, IPage? page = null)
    {
        await (page ?? Page).GetByRole(AriaRole.Tab, new() { Name = "Script" }).ClickAsync();
        await (page ?? Page).Locator("#script").FillAsync(script);
    }

    protected async Task Run(string script, IPage? page = null)
    {
        await Write(script, page);
        await (page ?? Page).Keyboard.PressAsync("Control+Enter");
    }

    protected async Task<(string Name, string Text)> Downloaded(string button)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllTextAsync(await download.PathAsync()));
    }

    /// <summary>axe-core finds no fault of labels, roles or contrast, and the page fits the window.</summary>
    protected async Task IsAccessible()
    {
        Assert.Empty((await Page.RunAxe()).Violations.Select(fault => $"{fault.Id}: {fault.Nodes[0].Html}"));
        Assert.True(await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }
}
