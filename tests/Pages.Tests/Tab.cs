using System.Collections.Concurrent;

namespace EventSourcedLines.Pages.Tests;

/// <summary>A browser tab, worked by its labels as a person would. It notes console errors and requests to elsewhere.</summary>
public sealed class Tab : IAsyncDisposable
{
    private static readonly string Flaws = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "flaws.js"));

    public Tab(IPage page, string origin)
    {
        Page = page;
        page.Console += (_, message) => Note(message.Type is "error" or "warning", message.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Request += (_, request) =>
            Note(
                request.Url.StartsWith("http", StringComparison.Ordinal)
                    && !request.Url.StartsWith(origin, StringComparison.Ordinal),
                request.Url
            );
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = [];

    public string Address => new Uri(Page.Url).PathAndQuery;

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name });

    public ILocator Region(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    public ILocator Chart(string title) => Page.Locator($"svg[aria-label^='{title}.']");

    public Task FollowAsync(string link) =>
        Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).Last.ClickAsync();

    /// <summary>Fills in the fields with these labels, and presses the button.</summary>
    public async Task SubmitAsync(string button, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
            await Field(label).FillAsync(text);
        await Button(button).ClickAsync();
    }

    public Task SeesAsync(string text) => Expect(Page.Locator("body")).ToContainTextAsync(text);

    /// <summary>The file behind an entry of the Download menu.</summary>
    public async Task<string> DownloadAsync(string entry, Scratch folder)
    {
        if (await Page.Locator(".menu[open]").CountAsync() == 0)
            await Page.Locator(".menu summary").ClickAsync();
        var download = await Page.RunAndWaitForDownloadAsync(() => FollowAsync(entry));
        await download.SaveAsAsync(folder.PathOf(download.SuggestedFilename));
        return folder.PathOf(download.SuggestedFilename);
    }

    public async Task AssertFlawlessAsync()
    {
        await Page.WaitForLoadStateAsync();
        string[] flaws = [.. await Page.EvaluateAsync<string[]>(Flaws), .. Errors];
        Assert.True(flaws.Length == 0, $"{Page.Url}\n{string.Join('\n', flaws.Take(20))}");
    }

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();

    private void Note(bool isError, string text)
    {
        if (isError)
            Errors.Enqueue(text);
    }
}
