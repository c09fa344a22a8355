using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Ledger.Tests;

public sealed class StudyTests : LedgerTest
{
    [Fact]
    public async Task Adopting_a_point_brings_its_parameters_along_so_that_it_can_be_released()
    {
        await Store.CreateAsync("door");
        var study = await Store.StudyAsync("door", Sweep("cycle_time", 9, 10, 15));

        await Store.DesignCommands.AdoptLayoutAsync(
            new()
            {
                Name = "door",
                Run = study.Id,
                Point = 3,
            },
            Ada
        );
        await Store.ReleaseAsync("door", "SOP");

        var design = await Store.GetAsync("door");
        Assert.Equal([0, 3, 2], study.Result.Study.Points.Select(point => point.Objective));
        Assert.Equal(
            (15, 2, false),
            (design.Design.CycleTime, design.Adoption.Layout.Stations.Count, design.LayoutStale)
        );
        Assert.Equal(
            2,
            (await Store.History.LastChangeAsync(new() { Name = "door", Path = "cycle_time" }, default)).Revision
        );
        Assert.Empty((await VerifyAsync()).Findings);
        await AssertRefusedAsync("NO_LAYOUT", () => Store.DesignCommands.AdoptLayoutAsync(
                new()
                {
                    Name = "door",
                    Run = study.Id,
                    Point = 1,
                },
                Ada
            ));
    }

    [Fact]
    public async Task A_study_holds_no_worker_while_its_trials_wait_and_they_give_way_to_other_runs()
    {
        await Store.CreateAsync("door");
        var study = await Store.RequestRunAsync("door", Sweep("cycle_time", 10, 15));
        await Store.Studies.AdvanceAsync(study, Here, default);
        var later = await Store.RequestRunAsync("door");

        var taken = new List<string>();
        await using var leases = await Store.OpenLeasesAsync(default);
        while (await leases.TryLeaseAsync(null, default) is { } run)
        {
            taken.Add(run);
            await (run == study ? Store.Studies.AdvanceAsync(run, Here, default) : Store.FinishAsync(run));
        }

        Assert.Equal([later, $"{study}-1", $"{study}-2", study], taken);
        Assert.Equal([later, study], (await Store.Runs.ListAsync(new(), default)).Runs.Select(run => run.Id));
    }

    [Fact]
    public async Task A_cancelled_study_ends_its_trials_and_keeps_the_points_that_it_has()
    {
        await Store.CreateAsync("door");
        var id = await Store.RequestRunAsync("door", Sweep("cycle_time", 10, 15, 30));
        await Store.Studies.AdvanceAsync(id, Here, default);
        await Store.FinishAsync($"{id}-1");
        Assert.Equal(1, (await Store.Runs.SummaryAsync(id, default)).EndedTrialCount);

        await Store.RunCommands.CancelAsync(new() { Id = id }, Ada);
        await Store.Studies.AdvanceAsync(id, Here, default);

        var study = await Store.Runs.GetAsync(id, default);
        Assert.Equal((RunState.Cancelled, 3, false), (study.State, study.EndedTrialCount, study.Result.Study.Proved));
        Assert.Equal([true, false, false], study.Result.Study.Points.Select(point => point.HasObjective));
        Assert.Empty((await VerifyAsync()).Findings);
    }

    [Fact]
    public async Task Workers_that_advance_one_study_at_once_queue_each_trial_once()
    {
        await Store.CreateAsync("door");
        var id = await Store.RequestRunAsync("door", Sweep("cycle_time", 10, 15, 30));
        await using var other = await LinesLedger.OpenAsync(Database);

        await Task.WhenAll(
            Store.Studies.AdvanceAsync(id, Here, default),
            other.Studies.AdvanceAsync(id, Here, default)
        );

        var kinds = (await Store.EventsAsync()).CountBy(next => next.Kind).ToDictionary();
        Assert.Equal((4, 1, 1), (kinds["run_requested"], kinds["run_started"], kinds["study_advanced"]));
    }

    [Fact]
    public async Task Rebalancing_counts_moves_from_the_adopted_layout()
    {
        await Store.CreateAsync("door");
        var moves = new SolveOptions { Objective = Objective.Moves };
        await AssertRefusedAsync("NO_LAYOUT", () => Store.RequestRunAsync("door", moves));
        await Store.SolveAsync("door");
        await Store.SetAsync("door", "tasks[b].time=5");

        var run = await Store.Runs.GetAsync(await Store.SolveAsync("door", moves), default);

        Assert.Equal((await Store.GetAsync("door", 2)).Adoption.Layout, run.Options.BaselineLayout);
        Assert.Equal((Quality.Optimal, 3), (run.Result.Quality, run.Result.Objective));
    }
}
