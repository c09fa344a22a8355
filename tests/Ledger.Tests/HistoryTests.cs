using EventSourcedLines.Engine.Validation;
using Google.Protobuf.WellKnownTypes;
using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Ledger.Tests;

public sealed class HistoryTests : LedgerTest
{
    [Fact]
    public async Task History_is_filtered_by_actor_kind_time_and_field_and_paged_both_ways()
    {
        await Store.CreateAsync("door");
        await Store.SetAsync("door", "cycle_time=12", actor: "bo");
        Clock.Shift = TimeSpan.FromHours(2);
        await Store.SetAsync("door", "tasks[a].time=5");
        await Store.DesignCommands.AddTasksAsync(new() { Name = "door", Tasks = { SampleDesigns.Task("ab", 1) } }, Ada);
        var between = DateTime.UtcNow.AddHours(1).ToTimestamp();

        Assert.Equal("2", await RevisionsAsync(new() { Actor = "bo" }));
        Assert.Equal("1 4", await RevisionsAsync(new() { Kinds = { "design_created", "tasks_added" } }));
        Assert.Equal("3 4", await RevisionsAsync(new() { StartTime = between }));
        Assert.Equal("2 1", await RevisionsAsync(new() { EndTime = between, NewestFirst = true }));
        Assert.Equal("1 3", await RevisionsAsync(new() { Path = "tasks[a]" }));
        Assert.Equal("1 3 4", await RevisionsAsync(new() { Path = "tasks" }));
        await Assert.ThrowsAsync<BadInputException>(() => RevisionsAsync(new() { Kinds = { "task_added" } }));
        await Assert.ThrowsAsync<BadInputException>(() => RevisionsAsync(new() { Path = "cycle" }));
    }

    [Fact]
    public async Task The_last_change_of_a_field_says_who_and_why_and_is_followed_through_a_fork()
    {
        await Store.CreateAsync("door");
        await Store.SetAsync("door", "tasks[b].time=3", reason: "New time study", actor: "bo");
        await Store.DesignCommands.ForkAsync(new() { Name = "door", NewName = "fork" }, Ada);
        await Store.SetAsync("door", "tasks[b].time=2");
        await Store.SetAsync("fork", "tasks[b].name=Weld");

        Task<Event> Last(string field) => Store.History.LastChangeAsync(new() { Name = "fork", Path = field }, default);

        var time = await Last("tasks[b].time");
        Assert.Equal(("door", 2, "bo", "New time study"), (time.DesignName, time.Revision, time.Actor, time.Reason));
        Assert.Equal("Set tasks[b].name to \"Weld\".", (await Last("tasks[b]")).Summary);
        Assert.Equal("design_created", (await Last("cycleTime")).Kind);
        await AssertRefusedAsync("FIELD_NEVER_SET", () => Last("tasks[x].time"));
    }

    [Fact]
    public async Task A_layout_is_traced_through_a_fork_and_a_revert_to_its_run_inputs_options_and_solver()
    {
        await Store.CreateAsync("door");
        var run = await Store.SolveAsync("door", new SolveOptions { Seed = 9 });
        await Store.SetAsync("door", "cycle_time=15");
        await Store.SolveAsync("door");
        await Store.DesignCommands.RevertAsync(new() { Name = "door", At = At(2) }, Ada);
        await Store.DesignCommands.ForkAsync(new() { Name = "door", NewName = "fork" }, Ada);

        var origin = await Store.History.LayoutOriginAsync(new() { Name = "fork" }, default);

        Assert.Equal(("door", 2), (origin.Adopted.DesignName, origin.Adopted.Revision));
        Assert.Equal((run, 9, "robot-line/auto"), (origin.Run.Id, origin.Run.Options.Seed, origin.Run.Attempt.Solver));
        Assert.Equal(SampleDesigns.Small(), origin.Inputs);
    }

    // One event a page, so that every filter is paged too.
    private async Task<string> RevisionsAsync(ListEventsRequest request)
    {
        (request.Name, request.PageSize) = ("door", 1);
        var revisions = new List<int>();
        do
        {
            var page = await Store.History.ListAsync(request, default);
            revisions.AddRange(page.Events.Select(next => next.Revision));
            request.PageToken = page.NextPageToken;
        } while (request.PageToken.Length > 0);
        return string.Join(' ', revisions);
    }
}
