using System.Diagnostics;
using EventSourcedLines.Harness;
using EventSourcedLines.Harness.Faults;

namespace EventSourcedLines.Benchmarks.Service;

/// <summary>How soon a run starts, how a second worker helps, and what solving does to commands.</summary>
internal static class WorkerBenchmark
{
    private const int Queued = 4;

    public static readonly Benchmark Entry = new("workers", "[--work-limit N]", arguments =>
        MeasureAsync(arguments.Number("--work-limit", 300_000_000L)).Result
    );

    private static async Task<bool> MeasureAsync(long workLimit)
    {
        await using var plant = new Plant();
        await plant.StartAsync(servers: 1, workers: 1);
        var server = plant.AnyServer(Random.Shared);
        await plant.Ledger.CreateAsync("small");
        await plant.Ledger.CreateAsync("hard", SampleDesigns.Unprovable());
        async Task<string> StartAsync(string name, SolveOptions? options = null) =>
            (await server.Runs.StartRunAsync(new() { Name = name, Options = options })).Run;
        async Task<(double Seconds, List<double> Values)> DrainAsync()
        {
            var (clock, values) = (Stopwatch.StartNew(), new List<double>());
            foreach (
                var run in await Task.WhenAll(
                    Enumerable.Range(0, Queued).Select(_ => StartAsync("hard", new() { WorkLimit = workLimit }))
                )
            )
                values.Add((await server.WatchAsync(run))[^1].Result.Objective);
            return (clock.Elapsed.TotalSeconds, values);
        }
        Task<Latencies> CommandsAsync() =>
            Latencies.MeasureAsync(1, 1000, (_, number) =>
                server.Designs.ChangeParametersAsync(CommandRateBenchmark.Change("small", number)).ResponseAsync
            );

        for (var count = 0; count <= 20; count++)
            await server.WatchAsync(await StartAsync("small"));
        var table = new TextTable(("Milliseconds", -34), ("Median", 7), ("p99", 7));
        var runs = (await plant.Ledger.EventsAsync())
            .Where(next => next.Stream.StartsWith("runs/", StringComparison.Ordinal))
            .GroupBy(next => next.Stream)
            .Skip(1)
            .ToList();
        foreach (var kind in new[] { "run_started", "run_finished" })
        {
            var waits = new Latencies(
                runs.Select(run =>
                    (run.First(next => next.Kind == kind).Time - run.First().Time).ToTimeSpan().TotalMilliseconds
                )
            );
            table.Row($"from request to {kind}", waits.Median, waits.P99);
        }

        var alone = await DrainAsync();
        await plant.AddWorkerAsync();
        // A new process compiles its code for some seconds, and the first worker has that behind it.
        await DrainAsync();
        var together = await DrainAsync();

        var bare = await BareGainAsync(workLimit);

        await CommandsAsync();
        var idle = await CommandsAsync();
        table.Row("a command, workers idle", idle.Median, idle.P99);
        foreach (var run in new[] { await StartAsync("hard"), await StartAsync("hard") })
            await Patience.UntilAsync(
                () => plant.Ledger.Runs.SummaryAsync(run, default),
                state => state.Result is not null
            );
        var busy = await CommandsAsync();
        table.Row("a command, both cores solving", busy.Median, busy.P99);

        Console.WriteLine(
            $"{Queued} runs of equal work: one worker {alone.Seconds:0.0} s, two {together.Seconds:0.0} s, {alone.Seconds / together.Seconds:0.00} times as fast. "
                + $"Two solver processes with no service are {bare:0.00} times as fast as one."
        );
        return alone.Values.SequenceEqual(together.Values);
    }

    // Two cores of one machine may share caches or execution units, which no queue can make up for.
    private static async Task<double> BareGainAsync(long workLimit)
    {
        using var lines = new LinesProgram();
        string[] solve =
        [
            "solve",
            lines.Write("hard.json", SampleDesigns.Unprovable()),
            "--no-record",
            "--threads",
            "1",
            "--work-limit",
            $"{workLimit}",
        ];
        async Task<double> SecondsEachAsync(int atOnce) =>
            (await Latencies.MeasureAsync(atOnce, 1, async (_, _) => _ = (await lines.RunAsync(solve)).Ok)).Longest
            / atOnce;
        return await SecondsEachAsync(1) / await SecondsEachAsync(2);
    }
}
