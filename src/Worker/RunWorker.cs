using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Store;
using Microsoft.Extensions.Logging;

namespace EventSourcedLines.Worker;

/// <summary>Subscribes to run requests, and takes runs from the queue as its slots come free.</summary>
public sealed partial class RunWorker(LinesLedger ledger, WorkerSettings settings, ILogger logger) : IDisposable
{
    // A run whose worker died announces nothing, so idle slots also look by themselves.
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    private readonly SemaphoreSlim _requests = new(0);

    /// <summary>Serves the whole queue until told to stop, and then hands its runs over.</summary>
    public Task ServeAsync(CancellationToken shutdown) =>
        Task.WhenAll(
            Enumerable
                .Range(0, settings.Slots)
                .Select(_ => PersistAsync(() => ServeSlotAsync(null, shutdown), shutdown))
                .Append(PersistAsync(() => SubscribeAsync(shutdown), shutdown))
        );

    /// <summary>Serves one run and its trials alone, whenever no other worker holds it, until it ends.</summary>
    public Task AttendAsync(string run, CancellationToken shutdown) =>
        PersistAsync(() => ServeSlotAsync(run, shutdown), shutdown);

    public void Dispose() => _requests.Dispose();

    private async Task SubscribeAsync(CancellationToken shutdown)
    {
        var request = new WatchEventsRequest
        {
            Cursor = await ledger.Feed.EndAsync(shutdown),
            Kinds = { EventKinds.Of(RunRequested.Descriptor), EventKinds.Of(RunInterrupted.Descriptor) },
        };
        await foreach (var heard in ledger.Feed.WatchAsync(request, shutdown))
        {
            WorkerTelemetry.Heard(heard);
            if (_requests.CurrentCount < settings.Slots)
                _requests.Release();
        }
    }

    private async Task ServeSlotAsync(string? only, CancellationToken shutdown)
    {
        await using var leases = await ledger.OpenLeasesAsync(shutdown);
        while (only is null || !(await leases.RenewAsync(only, shutdown)).HasEnded)
        {
            if (await leases.TryLeaseAsync(only, shutdown) is { } run)
            {
                LogTaken(run);
                await new RunJob(ledger, leases, settings).ExecuteAsync(run, shutdown);
                await leases.ReleaseAsync(shutdown);
            }
            else
                await _requests.WaitAsync(SweepInterval, shutdown);
        }
    }

    // A worker outlives any fault: the database comes back, and the run that was dropped is taken again.
    private async Task PersistAsync(Func<Task> work, CancellationToken shutdown)
    {
        var lastError = "";
        while (!shutdown.IsCancellationRequested)
        {
            try
            {
                await work();
                return;
            }
            catch (Exception error)
            {
                if (!shutdown.IsCancellationRequested && error.Message != lastError)
                    LogFault(LinesLedger.IsOutage(error) ? null : error, lastError = error.Message);
                await Task.Delay(RetryPause, shutdown).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Took run {Run}.")]
    private partial void LogTaken(string run);

    [LoggerMessage(LogLevel.Warning, "The worker will try again: {Cause}")]
    private partial void LogFault(Exception? error, string cause);
}
