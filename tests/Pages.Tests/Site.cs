namespace EventSourcedLines.Pages.Tests;

/// <summary>One Chromium and one `lines serve` for all tests, each of which uses names of its own.</summary>
public sealed class Site : IAsyncLifetime
{
    private static readonly string[] Browsers = ["chromium", "chromium-browser", "google-chrome"];

    private readonly TestPostgres _postgres = new();
    private IPlaywright _playwright = null!;
    private IBrowser _browser = null!;

    public LinesProgram Lines { get; private set; } = null!;

    public RunningServer Server { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout((float)Patience.Limit.TotalMilliseconds / 2);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = FindBrowser() });
        Lines = await NewProgramAsync();
        Server = await Lines.ServeAsync("--slots", "2", "--threads", "1");
    }

    /// <summary>A program with a store of its own.</summary>
    public async Task<LinesProgram> NewProgramAsync() => new(await _postgres.NewDatabaseAsync());

    /// <summary>A browser tab with cookies of its own.</summary>
    public async Task<Tab> OpenAsync(string address, RunningServer? server = null, bool scripts = true)
    {
        var origin = (server ?? Server).Http.BaseAddress!.ToString();
        var context = await _browser.NewContextAsync(new() { BaseURL = origin, JavaScriptEnabled = scripts });
        context.SetDefaultTimeout((float)Patience.Limit.TotalMilliseconds / 2);
        var tab = new Tab(await context.NewPageAsync(), origin);
        await tab.Page.GotoAsync(address);
        return tab;
    }

    public async Task RecordAsync(string name, Design design, Layout? layout = null)
    {
        await Server.Designs.CreateDesignAsync(new() { Name = name, Design = design });
        if (layout is not null)
            await Server.Designs.AdoptLayoutAsync(
                new()
                {
                    Name = name,
                    Layout = layout,
                    Reason = "As built.",
                }
            );
    }

    public async Task<DesignRevision> StoredAsync(string name) =>
        await Server.Designs.GetDesignAsync(new() { Name = name });

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
        await Server.DisposeAsync();
        Lines.Dispose();
        await _postgres.DisposeAsync();
    }

    private static string FindBrowser() =>
        Browsers
            .SelectMany(
                name => Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator),
                (name, folder) => Path.Combine(folder, name)
            )
            .Prepend(Repository.PathOf("obj/chromium/chromium"))
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException("These tests need Chromium. tests/install installs it.");
}
