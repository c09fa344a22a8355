using Grpc.Core;

namespace EventSourcedLines.Pages.Tests;

public sealed class DemoTests(Site site)
{
    private static readonly (string Design, string Chart)[] Models =
    [
        ("demo-door-module", "Station loads"),
        ("demo-two-products", "Schedule"),
        ("demo-vehicle-3", "Body shop from above"),
        ("demo-twist-beam", "Cycle of each station"),
        ("demo-rear-compartment", "Time distribution of each station"),
    ];

    [Fact]
    public async Task The_demo_shows_each_line_model_without_a_flaw_and_is_loaded_only_once()
    {
        using var lines = await site.NewProgramAsync();
        int events;
        await using (var server = await lines.ServeAsync("--demo", "--threads", "1"))
        {
            await server.Process.LineAsync("Demo: ");
            Assert.DoesNotContain("is left as it is", server.Process.Errors);
            await using var tab = await site.OpenAsync("/times/demo-weld-times-cleaned", server);
            await Expect(tab.Chart("Sorted k-distances")).ToBeVisibleAsync();
            await tab.AssertFlawlessAsync();
            foreach (var (design, chart) in Models)
            {
                await tab.Page.GotoAsync($"/designs/{design}");
                await Expect(tab.Chart(chart)).ToBeVisibleAsync();
                await tab.SeesAsync("valid layout");
                await tab.SeesAsync("revision 5");
                await tab.AssertFlawlessAsync();
                var newestRun = (await server.Runs.ListRunsAsync(new() { DesignName = design })).Runs[0].Id;
                foreach (
                    var address in new[]
                    {
                        $"/designs/{design}/change",
                        $"/compare?old={design}@concept&new={design}",
                        $"/runs/{newestRun}",
                    }
                )
                {
                    await tab.Page.GotoAsync(address);
                    await tab.AssertFlawlessAsync();
                }
            }
            events = await CountEventsAsync(server);
        }

        await using var again = await lines.ServeAsync("--demo");
        await again.Process.LineAsync("Demo: ");
        Assert.Equal(events, await CountEventsAsync(again));
    }

    private static async Task<int> CountEventsAsync(RunningServer server)
    {
        using var feed = server.History.WatchEvents(new() { StopAtEnd = true });
        return await feed.ResponseStream.ReadAllAsync().CountAsync();
    }
}
