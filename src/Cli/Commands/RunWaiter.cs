using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Output;
using Grpc.Core;

namespace EventSourcedLines.Cli.Commands;

/// <summary>Follows a run to its end, with live progress.</summary>
internal static class RunWaiter
{
    private const int MostOutages = 10;

    /// <param name="cancelOnStop">Makes Ctrl+C cancel the run and wait for its best layout, instead of leaving it.</param>
    public static async Task<Run> WaitAsync(Invocation invocation, string id, bool cancelOnStop)
    {
        var service = await invocation.ServiceAsync();
        using var done = new CancellationTokenSource();
        var attending = service.AttendAsync(id, done.Token);
        var cancelling = cancelOnStop ? CancelOnStopAsync(invocation, service, id, done.Token) : Task.CompletedTask;
        try
        {
            return await WatchAsync(service, id, cancelOnStop ? CancellationToken.None : invocation.Stop);
        }
        finally
        {
            await done.CancelAsync();
            await Task.WhenAll(attending, cancelling).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>The exit code for an ended run. It says on standard error why there is no layout.</summary>
    public static ExitCode Outcome(Run run)
    {
        if (run.State == RunState.Failed)
        {
            Terminal.Say($"The run failed. {run.Error}");
            return ExitCode.Failure;
        }
        if (run.Result?.Layout is not null || run.Result?.Study?.Points.Any(point => point.HasObjective) == true)
            return ExitCode.Done;
        Terminal.Say(
            run.Result switch
            {
                null => "The run was cancelled before it found a layout.",
                { Explanation: "" } => "The run found no layout.",
                var result => result.Explanation,
            }
        );
        return ExitCode.NoLayout;
    }

    private static async Task<Run> WatchAsync(Service service, string id, CancellationToken token)
    {
        using var progress = new ProgressLine();
        for (var outages = 0; ; outages++)
        {
            try
            {
                using var watch = service.Runs.WatchRun(new WatchRunRequest { Id = id }, cancellationToken: token);
                await foreach (var run in watch.ResponseStream.ReadAllAsync(token))
                {
                    // The last message leaves out a very large result.
                    if (run.HasEnded)
                        return run.Progress.Count > 0
                            ? run
                            : await service.Runs.GetRunAsync(new() { Id = id }, cancellationToken: token);
                    progress.Show(run);
                    outages = 0;
                }
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable && outages < MostOutages)
            {
                // The run goes on without this connection.
                await Task.Delay(TimeSpan.FromSeconds(1), token);
            }
        }
    }

    private static async Task CancelOnStopAsync(
        Invocation invocation,
        Service service,
        string id,
        CancellationToken done
    )
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(invocation.Stop, done);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        done.ThrowIfCancellationRequested();
        await service.Runs.CancelRunAsync(
            new CancelRunRequest { Id = id, Reason = "Interrupted at the command line." },
            cancellationToken: done
        );
    }
}
