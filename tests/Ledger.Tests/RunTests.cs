using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Ledger.Tests;

public sealed class RunTests : LedgerTest
{
    private static readonly SolveResult Poor = new()
    {
        Quality = Quality.Feasible,
        Objective = 4,
        Bound = 3,
        Layout = SampleDesigns.Layout("a", "b c", "d", "e"),
    };

    [Fact]
    public async Task A_run_solves_its_own_revision_and_its_layout_is_stale_for_newer_inputs()
    {
        await Store.CreateAsync("door");
        var run = await Store.RequestRunAsync("door");
        await Store.SetAsync("door", "cycle_time=9");
        var attempt = (await Store.TakeAsync(run))!;
        await attempt.FinishAsync(LineSolver.Solve(attempt.Design, attempt.Run.Options));
        Assert.Null((await Store.GetAsync("door")).Adoption);

        await Store.DesignCommands.AdoptLayoutAsync(new() { Name = "door", Run = run }, Ada);

        var door = await Store.GetAsync("door");
        Assert.True(door.LayoutStale);
        Assert.Equal(3, door.Evaluation.Violations.Count(violation => violation.Rule == "cycle_time"));
    }

    [Fact]
    public async Task Labels_do_not_make_a_layout_stale_and_changing_back_makes_it_current()
    {
        await Store.CreateAsync("door");
        await Store.SolveAsync("door");

        await Store.SetAsync("door", "tasks[a].name=Load");
        Assert.False((await Store.GetAsync("door")).LayoutStale);
        await Store.SetAsync("door", "tasks[a].time=5");
        Assert.True((await Store.GetAsync("door")).LayoutStale);
        await Store.SetAsync("door", "tasks[a].time=6");
        Assert.False((await Store.GetAsync("door")).LayoutStale);
    }

    [Fact]
    public async Task A_queued_run_is_cancelled_at_once_and_never_starts()
    {
        await Store.CreateAsync("door");
        var run = await Store.RequestRunAsync("door");

        await Store.RunCommands.CancelAsync(new() { Id = run }, Ada);

        Assert.Null(await Store.TakeAsync(run));
        Assert.Equal(RunState.Cancelled, (await Store.Runs.GetAsync(run, default)).State);
        await AssertRefusedAsync("NO_LAYOUT", () =>
            Store.DesignCommands.AdoptLayoutAsync(new() { Name = "door", Run = run }, Ada)
        );
    }

    [Fact]
    public async Task A_run_that_is_cancelled_after_its_worker_died_keeps_its_best_layout()
    {
        await Store.CreateAsync("door");
        var run = await Store.RequestRunAsync("door");
        await (await Store.TakeAsync(run))!.ImproveAsync(Poor);
        await Store.RunCommands.CancelAsync(new() { Id = run }, Ada);

        Assert.Null(await Store.TakeAsync(run));

        var ended = await Store.Runs.GetAsync(run, default);
        Assert.Equal(
            (RunState.Cancelled, Poor.Layout, 4),
            (ended.State, ended.Result.Layout, ended.Result.Evaluation.Stations.Count)
        );
    }

    [Fact]
    public async Task A_late_result_from_a_superseded_attempt_is_dropped()
    {
        await Store.CreateAsync("door");
        var run = await Store.RequestRunAsync("door");
        var (frozen, successor) = ((await Store.TakeAsync(run))!, (await Store.TakeAsync(run))!);

        await frozen.FinishAsync(Poor);
        await successor.FinishAsync(LineSolver.Solve(successor.Design, successor.Run.Options));
        await successor.FailAsync("too late");

        Assert.Equal(
            ["run_requested", "run_started", "run_interrupted", "run_started", "run_finished"],
            (await Store.EventsAsync()).Skip(1).Select(next => next.Kind)
        );
        Assert.Equal(3, (await Store.Runs.GetAsync(run, default)).Result.Objective);
        await AssertRefusedAsync("RUN_ENDED", () => Store.RunCommands.CancelAsync(new() { Id = run }, Ada));
    }

    [Fact]
    public async Task Failed_attempts_are_capped_and_handing_over_does_not_count()
    {
        await Store.CreateAsync("door");
        var run = await Store.RequestRunAsync("door");
        await (await Store.TakeAsync(run))!.InterruptAsync("");

        while (await Store.TakeAsync(run) is { } attempt)
            await attempt.InterruptAsync("It crashed.");

        var ended = await Store.Runs.GetAsync(run, default);
        Assert.Equal(
            (RunState.Failed, 6, "Gave up after 5 attempts. It crashed."),
            (ended.State, ended.Attempt.Number, ended.Error)
        );
    }

    [Fact]
    public async Task A_run_is_leased_to_one_slot_at_a_time_oldest_first()
    {
        await Store.CreateAsync("door");
        var (older, newer) = (await Store.RequestRunAsync("door"), await Store.RequestRunAsync("door"));
        await using var second = await Store.OpenLeasesAsync(default);
        await using var third = await Store.OpenLeasesAsync(default);

        await using (var first = await Store.OpenLeasesAsync(default))
        {
            Assert.Equal(older, await first.TryLeaseAsync(null, default));
            Assert.Equal(newer, await second.TryLeaseAsync(null, default));
            Assert.Null(await third.TryLeaseAsync(null, default));
        }

        Assert.Equal(
            older,
            await Patience.UntilAsync(() => third.TryLeaseAsync(null, default), run => run is not null)
        );
    }

    [Fact]
    public async Task Runs_that_cannot_be_solved_or_adopted_are_refused()
    {
        await Store.CreateAsync("door");
        await Store.CreateAsync("hood");
        var (queued, foreign) = (await Store.RequestRunAsync("door"), await Store.SolveAsync("hood"));

        await Assert.ThrowsAsync<BadInputException>(() => Store.RequestRunAsync("door", new() { Method = "magic" }));
        await AssertRefusedAsync("STALE_REVISION", () =>
            Store.RunCommands.StartAsync(new() { Name = "door", ExpectedRevision = 2 }, Ada)
        );
        await AssertRefusedAsync("RUN_NOT_ENDED", () =>
            Store.DesignCommands.AdoptLayoutAsync(new() { Name = "door", Run = queued }, Ada)
        );
        await AssertRefusedAsync("RUN_OF_OTHER_DESIGN", () =>
            Store.DesignCommands.AdoptLayoutAsync(new() { Name = "door", Run = foreign }, Ada)
        );
    }

    [Fact]
    public async Task Runs_are_listed_newest_first_in_pages_and_without_layouts()
    {
        await Store.CreateAsync("door");
        string[] runs =
        [
            await Store.SolveAsync("door"),
            await Store.RequestRunAsync("door"),
            await Store.RequestRunAsync("door"),
        ];

        var first = await Store.Runs.ListAsync(new() { DesignName = "door", PageSize = 2 }, default);
        var second = await Store.Runs.ListAsync(
            new() { DesignName = "door", PageToken = first.NextPageToken },
            default
        );

        Assert.Equal(runs.Reverse(), first.Runs.Concat(second.Runs).Select(run => run.Id));
        Assert.Equal((3, null), (second.Runs[0].Result.Objective, second.Runs[0].Result.Layout));
        Assert.Single((await Store.Runs.ListAsync(new() { State = RunState.Finished }, default)).Runs);
    }
}
