using System.Globalization;
using EventSourcedLines.Ledger;

namespace EventSourcedLines.Harness.Faults;

/// <summary>Servers, workers and a PostgreSQL of their own, as processes on loopback that can be killed and replaced.</summary>
public sealed class Plant : IAsyncDisposable
{
    private readonly TestPostgres _postgres = new();
    private readonly List<RunningServer> _allServers = [];
    private readonly List<ChildProcess> _allWorkers = [];
    private volatile RunningServer[] _servers = [];
    private LinesProgram _lines = null!;

    /// <summary>A view of the store that passes through no server.</summary>
    public LinesLedger Ledger { get; private set; } = null!;

    public RunningServer AnyServer(Random random) => _servers[random.Next(_servers.Length)];

    public async Task StartAsync(int servers, int workers)
    {
        var database = await _postgres.NewDatabaseAsync();
        (_lines, Ledger) = (new LinesProgram(database), await LinesLedger.OpenAsync(database));
        _lines.Variables["LINES_MAX_REQUEST_RATE"] = "1000000";
        for (var count = 0; count < servers; count++)
            _servers = [.. _servers, await ServeAsync()];
        for (var count = 0; count < workers; count++)
            await AddWorkerAsync();
    }

    public async Task AddWorkerAsync() => _allWorkers.Add(await _lines.StartWorkerAsync("--threads", "1"));

    public ChildProcess WorkerOf(Run run) =>
        _allWorkers.Last(worker =>
            worker.Id == int.Parse(run.Attempt.Worker.Split('/')[^1], CultureInfo.InvariantCulture)
        );

    public async Task KillServerAsync(int index)
    {
        await _servers[index].Process.SignalAsync("KILL");
        _servers[index] = await ServeAsync();
    }

    public async Task KillPostgresAsync()
    {
        var killed = _postgres.ProcessId;
        await ChildProcess.SignalAsync(killed, "KILL");
        await Patience.UntilAsync(() =>
            !ChildProcess.IsRunning(killed) && _postgres.IsReady && _postgres.ProcessId != killed
        );
    }

    /// <summary>Reads the store, and tries again while the pool still holds connections to a killed database.</summary>
    public async Task<T> ReadAsync<T>(Func<LinesLedger, Task<T>> read)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                return await read(Ledger);
            }
            catch (Exception error) when (LinesLedger.IsOutage(error) && tries < 300)
            {
                await Task.Delay(100);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(
            _allServers.Concat<IAsyncDisposable>(_allWorkers).Select(process => process.DisposeAsync().AsTask())
        );
        await Ledger.DisposeAsync();
        _lines.Dispose();
        await _postgres.DisposeAsync();
    }

    private async Task<RunningServer> ServeAsync()
    {
        _allServers.Add(await _lines.ServeAsync("--slots", "0"));
        return _allServers[^1];
    }
}
