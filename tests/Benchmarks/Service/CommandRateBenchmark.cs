using EventSourcedLines.Harness;
using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Store;
using Marten;
using Npgsql;

namespace EventSourcedLines.Benchmarks.Service;

/// <summary>Commands a second, beside bare Marten appends of the same event to the same PostgreSQL.</summary>
internal static class CommandRateBenchmark
{
    public static readonly Benchmark Entry = new("commands", "[--count N]", arguments =>
        MeasureAsync(arguments.Number("--count", 4000)).Result
    );

    private static async Task<bool> MeasureAsync(int count)
    {
        await using var postgres = new TestPostgres();
        await using var pool = NpgsqlDataSource.Create(await postgres.NewDatabaseAsync());
        await using var marten = DocumentStore.For(options => MartenSetup.Configure(options, pool));
        var database = await postgres.NewDatabaseAsync();
        await using var ledger = await LinesLedger.OpenAsync(database);
        using var lines = new LinesProgram(database) { Variables = { ["LINES_MAX_REQUEST_RATE"] = "1000000" } };
        await using var server = await lines.ServeAsync("--slots", "0");

        for (var client = 0; client < 16; client++)
        {
            await ledger.CreateAsync($"ledger-{client}", SampleDesigns.Random(25, seed: 1));
            await ledger.CreateAsync($"grpc-{client}", SampleDesigns.Random(25, seed: 1));
        }
        await ledger.SetAsync("ledger-0", "cycle_time=99");
        var changed = (await ledger.EventsAsync())[^1].ParametersChanged;
        (string Name, Func<int, int, Task> Call)[] paths = [("bare Marten", async (client, _) =>
            {
                await using var session = marten.LightweightSession();
                session.Events.Append($"bare-{client}", changed);
                await session.SaveChangesAsync();
            }), ("command, in process", (client, number) => ledger.DesignCommands.ChangeParametersAsync(Change($"ledger-{client}", number), Planner.Ada)), ("command, over gRPC", (client, number) => server.Designs.ChangeParametersAsync(Change($"grpc-{client}", number)).ResponseAsync)];

        foreach (var (_, call) in paths)
            await Latencies.MeasureAsync(4, count / 4, call);
        var table = new TextTable(("Clients", 7), ("Path", -20), ("A second", 8), ("p99 ms", 7), ("Of bare", 7));
        foreach (var clients in new[] { 1, 16 })
        {
            double? bare = null;
            foreach (var (name, call) in paths)
            {
                var measured = await Latencies.MeasureAsync(clients, count / clients, call);
                table.Row(
                    clients,
                    name,
                    measured.PerSecond,
                    measured.P99,
                    Math.Round(measured.PerSecond / (bare ??= measured.PerSecond), 2)
                );
            }
        }
        return (await ledger.GetAsync("grpc-15")).Revision == count / 16 + 1;
    }

    internal static ChangeParametersRequest Change(string design, int number)
    {
        var request = Planner.Change(design, $"cycle_time={101 + number}");
        request.RequestId = Guid.NewGuid().ToString();
        return request;
    }
}
