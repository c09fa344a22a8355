using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;

namespace EventSourcedLines.Harness.Faults;

/// <param name="Commands">The fewest changes to send. Clients go on slowly until the faults are over.</param>
/// <param name="Rounds">How often each kind of process is killed.</param>
public sealed record DrillSize(int Workers, int Clients, int Commands, int Runs, int Rounds);

/// <param name="Breaches">Each promise that was broken, in a sentence.</param>
/// <param name="Takeovers">From killing or freezing a worker to the next start of its run.</param>
public sealed record DrillReport(
    int Commands,
    int Repeats,
    int Runs,
    int Events,
    IReadOnlyList<(string Signal, TimeSpan Took)> Takeovers,
    IReadOnlyList<string> Breaches
);

/// <summary>Loads two servers and some workers while they and PostgreSQL are killed, and then checks the record.</summary>
public sealed class FaultDrill
{
    private const int Designs = 4;
    private readonly Plant _plant;
    private readonly DrillSize _size;
    private readonly CarelessNetwork _network;
    private readonly ConcurrentQueue<Event> _heard = new();
    private readonly List<(string, TimeSpan)> _takeovers = [];
    private int _commands;

    private FaultDrill(Plant plant, DrillSize size) =>
        (_plant, _size, _network) = (plant, size, new CarelessNetwork(plant));

    public static async Task<DrillReport> RunAsync(DrillSize size)
    {
        await using var plant = new Plant();
        await plant.StartAsync(servers: 2, size.Workers);
        return await new FaultDrill(plant, size).RunAsync();
    }

    private async Task<DrillReport> RunAsync()
    {
        for (var design = 0; design < Designs; design++)
            await _plant.Ledger.CreateAsync($"line-{design}");
        await _plant.Ledger.CreateAsync("endless", SampleDesigns.Unprovable());

        using var done = new CancellationTokenSource();
        var following = FollowAsync(done.Token);
        var faults = CauseFaultsAsync();
        await Task.WhenAll([faults, .. Enumerable.Range(0, _size.Clients).Select(client => WorkAsync(client, faults))]);
        await Patience.UntilAsync(
            () => _plant.ReadAsync(ledger => ledger.Runs.CountOpenAsync(default)),
            open => open == 0
        );

        var events = await _plant.ReadAsync(ledger => ledger.EventsAsync());
        await Patience.UntilAsync(() => following.IsCompleted || _heard.LastOrDefault()?.Cursor == events[^1].Cursor);
        await done.CancelAsync();
        await following;
        var breaches = await DrillChecks.BreachesAsync(_plant.Ledger, events, [.. _heard], [.. _network.Receipts]);
        return new DrillReport(
            _commands,
            _network.Repeats,
            events.Count(next => next.RunRequested is not null),
            events.Count,
            _takeovers,
            breaches
        );
    }

    private async Task WorkAsync(int client, Task faults)
    {
        var random = new Random(client);
        while (Volatile.Read(ref _commands) < _size.Commands || !faults.IsCompleted)
        {
            var (number, design) = (Interlocked.Increment(ref _commands), $"line-{random.Next(Designs)}");
            var change = Planner.Change(design, $"description={number}");
            change.RequestId = $"change-{number}";
            await _network.SendAsync(change, server => server.Designs.ChangeParametersAsync, random);
            if (number % (_size.Commands / _size.Runs) == 0 && number <= _size.Commands)
                await _network.SendAsync(
                    new StartRunRequest { Name = design, RequestId = $"run-{number}" },
                    server => server.Runs.StartRunAsync,
                    random
                );
            // The pause spreads the load over the faults.
            if (!faults.IsCompleted)
                await Task.Delay(number > _size.Commands ? 300 : 100);
        }
    }

    private async Task CauseFaultsAsync()
    {
        var random = new Random(-1);
        for (var round = 0; round < _size.Rounds; round++)
        {
            await StopWorkerAsync("KILL", $"kill-{round}", random);
            await _plant.KillServerAsync(round % 2);
            await _plant.KillPostgresAsync();
        }
        await StopWorkerAsync("STOP", "freeze", random);
    }

    private async Task StopWorkerAsync(string signal, string requestId, Random random)
    {
        var request = new StartRunRequest
        {
            Name = "endless",
            Options = new() { TimeLimit = 300 },
            RequestId = requestId,
        };
        var id = (await _network.SendAsync(request, server => server.Runs.StartRunAsync, random)).Run;
        Task<Run> UntilAsync(Func<Run, bool> holds) =>
            Patience.UntilAsync(() => _plant.ReadAsync(ledger => ledger.Runs.SummaryAsync(id, default)), holds);
        var running = await UntilAsync(run => run.Result is not null);
        var worker = _plant.WorkerOf(running);

        var clock = Stopwatch.StartNew();
        await worker.SignalAsync(signal);
        await UntilAsync(run => run.Attempt.Number > running.Attempt.Number);
        _takeovers.Add((signal, clock.Elapsed));

        await (signal == "STOP" ? worker.SignalAsync("CONT") : _plant.AddWorkerAsync());
        await _network.SendAsync(
            new CancelRunRequest { Id = id, RequestId = $"cancel-{requestId}" },
            server => server.Runs.CancelRunAsync,
            random
        );
    }

    private async Task FollowAsync(CancellationToken done)
    {
        var (random, cursor) = (new Random(-2), "");
        while (!done.IsCancellationRequested)
        {
            try
            {
                using var feed = _plant
                    .AnyServer(random)
                    .History.WatchEvents(new() { Cursor = cursor }, cancellationToken: done);
                await foreach (var next in feed.ResponseStream.ReadAllAsync(CancellationToken.None))
                {
                    _heard.Enqueue(next);
                    cursor = next.Cursor;
                }
            }
            catch (RpcException error) when (CarelessNetwork.IsPassing(error))
            {
                await Task.Delay(100, CancellationToken.None);
            }
        }
    }
}
