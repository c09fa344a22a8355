namespace EventSourcedLines.Worker.Tests;

public sealed class RecoveryTests : WorkerTest
{
    [Theory]
    [InlineData("KILL", 1)]
    [InlineData("TERM", 0)]
    public async Task A_stopped_workers_run_goes_on_elsewhere_from_its_best_layout(string signal, int failedAttempts)
    {
        await using var first = await Lines.StartWorkerAsync();
        var running = await StartEndlessRunAsync();
        var solver = Assert.Single(first.Children());

        await first.SignalAsync(signal);
        await using var second = await Lines.StartWorkerAsync();
        await UntilAsync(running.Id, run => run.Attempt.Number == 2);
        var ended = await CancelAsync(running.Id);

        await Patience.UntilAsync(() => !ChildProcess.IsRunning(solver));
        Assert.Equal("requested started interrupted started cancel_requested cancelled", await StoryOfAsync(ended.Id));
        Assert.Equal(failedAttempts, ended.FailedAttempts);
        var values = ended.Progress.Where(point => point.HasObjective).Select(point => point.Objective).ToList();
        Assert.Equal(values.OrderDescending(), values);
    }

    [Fact]
    public async Task A_crash_of_the_solver_fails_the_attempt_and_not_the_worker()
    {
        await using var worker = await Lines.StartWorkerAsync();
        var running = await StartEndlessRunAsync();

        await ChildProcess.SignalAsync(Assert.Single(worker.Children()), "KILL");

        var retried = await UntilAsync(running.Id, run => run.Attempt.Number == 2);
        Assert.Equal(running.Attempt.Worker, retried.Attempt.Worker);
        Assert.Contains("died with exit code 137", retried.Error);
    }

    [Fact]
    public async Task A_frozen_worker_loses_its_run_and_adds_nothing_when_it_thaws()
    {
        await using var frozen = await Lines.StartWorkerAsync();
        var running = await StartEndlessRunAsync();
        var solver = Assert.Single(frozen.Children());
        await frozen.SignalAsync("STOP");
        await ChildProcess.SignalAsync(solver, "STOP");

        await using var other = await Lines.StartWorkerAsync();
        await UntilAsync(running.Id, run => run.Attempt.Number == 2);
        await ChildProcess.SignalAsync(solver, "CONT");
        await frozen.SignalAsync("CONT");
        await Patience.UntilAsync(() => !ChildProcess.IsRunning(solver));

        Assert.EndsWith($"/{other.Id}", (await CancelAsync(running.Id)).Attempt.Worker);
        Assert.Equal(
            "requested started interrupted started cancel_requested cancelled",
            await StoryOfAsync(running.Id)
        );
    }
}
