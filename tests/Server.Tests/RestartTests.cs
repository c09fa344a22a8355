namespace EventSourcedLines.Server.Tests;

public sealed class RestartTests(TestPostgres postgres)
{
    [Fact]
    public async Task A_killed_server_loses_nothing_and_the_next_one_solves_its_queue()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        var create = new CreateDesignRequest
        {
            Name = "door",
            Design = SampleDesigns.Small(),
            RequestId = "create",
        };
        await using var first = await lines.ServeAsync("--slots", "0");
        var created = await first.Designs.CreateDesignAsync(create);
        var started = await first.Runs.StartRunAsync(new() { Name = "door" });

        await first.Process.SignalAsync("KILL");
        await using var second = await lines.ServeAsync();

        Assert.Equal(created, await second.Designs.CreateDesignAsync(create));
        Assert.Equal(3, (await second.WatchAsync(started.Run))[^1].Result.Objective);
    }
}
