namespace EventSourcedLines.Worker.Tests;

public sealed class SolvingTests : WorkerTest
{
    [Fact]
    public async Task A_worker_solves_runs_from_before_and_after_its_start_and_records_how()
    {
        await Store.CreateAsync("door");
        var before = await Store.RequestRunAsync("door", new SolveOptions { Seed = 42, Threads = 1 });
        await using var worker = await Lines.StartWorkerAsync();
        await Store.SetAsync("door", "tasks[e].time=11");
        var after = await Store.RequestRunAsync("door");

        var solved = await UntilAsync(before, run => run.HasEnded);
        var infeasible = await UntilAsync(after, run => run.HasEnded);

        Assert.Equal("requested started finished", await StoryOfAsync(before));
        Assert.Equal(
            (Quality.Optimal, 3, 1, 42),
            (solved.Result.Quality, solved.Result.Objective, solved.DesignRevision, solved.Options.Seed)
        );
        Assert.Equal(("robot-line/auto", 1), (solved.Attempt.Solver, solved.Attempt.Threads));
        Assert.Matches(@"^\d+\.\d+\.\d+$", solved.Attempt.SolverVersion);
        Assert.Equal(Quality.Infeasible, infeasible.Result.Quality);
        Assert.Matches(@"\be\b", infeasible.Result.Explanation);
    }

    [Fact]
    public async Task A_cancelled_run_keeps_its_best_layout_which_can_be_adopted()
    {
        await using var worker = await Lines.StartWorkerAsync();
        var running = await StartEndlessRunAsync();

        var ended = await CancelAsync(running.Id);
        await Store.DesignCommands.AdoptLayoutAsync(new() { Name = "endless", Run = ended.Id }, Planner.Ada);

        Assert.Equal("requested started cancel_requested cancelled", await StoryOfAsync(ended.Id));
        Assert.InRange(ended.Result.Objective, ended.Result.Bound, running.Result.Objective);
        Assert.Empty((await Store.GetAsync("endless")).Evaluation.Violations);
    }

    [Fact]
    public async Task A_run_that_times_out_finishes_with_its_best_layout_and_few_improvements()
    {
        await using var worker = await Lines.StartWorkerAsync();
        await Store.CreateAsync("endless", SampleDesigns.Unprovable());

        var ended = await UntilAsync(
            await Store.RequestRunAsync("endless", new() { TimeLimit = 1.5, Threads = 1 }),
            run => run.HasEnded
        );

        Assert.Equal((RunState.Finished, Quality.Feasible), (ended.State, ended.Result.Quality));
        Assert.Empty(ended.Result.Evaluation.Violations);
        var allowed = 1 + (ended.UpdateTime - ended.CreateTime).ToTimeSpan().TotalSeconds / 0.25;
        Assert.InRange((await Store.EventsAsync()).Count(next => next.RunImproved is not null), 0, allowed);
    }

    [Fact]
    public async Task A_busy_worker_takes_no_more_than_its_slots()
    {
        await using var busy = await Lines.StartWorkerAsync("--slots", "1");
        var endless = await StartEndlessRunAsync();
        await Store.CreateAsync("door");
        var waiting = await Store.RequestRunAsync("door");

        await using var idle = await Lines.StartWorkerAsync();

        Assert.EndsWith($"/{idle.Id}", (await UntilAsync(waiting, run => run.HasEnded)).Attempt.Worker);
        Assert.Equal(1, (await CancelAsync(endless.Id)).Attempt.Number);
    }

    [Fact]
    public async Task A_study_whose_parts_cannot_be_made_fails_and_does_not_hold_up_the_queue()
    {
        await Store.UploadAsync("measured", SampleDesigns.Measured());
        await Store.CreateAsync("door");
        await Store.DesignCommands.ChangeParametersAsync(
            new()
            {
                Name = "door",
                UseTimeSet = new() { Name = "measured" },
            },
            Planner.Ada
        );
        var study = await Store.RequestRunAsync("door", Planner.Sweep("measured_times.series[b].copies", 1, 2));
        var later = await Store.RequestRunAsync("door");

        await using var worker = await Lines.StartWorkerAsync();

        Assert.Equal(RunState.Failed, (await UntilAsync(study, run => run.HasEnded)).State);
        Assert.Equal(RunState.Finished, (await UntilAsync(later, run => run.HasEnded)).State);
    }
}
