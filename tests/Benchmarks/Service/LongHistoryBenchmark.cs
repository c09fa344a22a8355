using System.Diagnostics;
using EventSourcedLines.Harness;
using EventSourcedLines.Ledger;

namespace EventSourcedLines.Benchmarks.Service;

/// <summary>What a long history costs: a 1,000-task design at 10 revisions beside one at many.</summary>
internal static class LongHistoryBenchmark
{
    private const int Tasks = 1000;
    private const int Tries = 100;

    public static readonly Benchmark Entry = new("history", "[--revisions N]", arguments =>
        MeasureAsync(arguments.Number("--revisions", 10_000)).Result
    );

    private static async Task<bool> MeasureAsync(int revisions)
    {
        await using var postgres = new TestPostgres();
        await using var ledger = await LinesLedger.OpenAsync(await postgres.NewDatabaseAsync());
        var (random, sound) = (new Random(1), true);
        Task ChangeAsync(string name) =>
            ledger.SetAsync(name, $"tasks[{random.Next(Tasks)}].time={random.Next(5_000_000, 45_000_000) / 1e6}");
        async Task GrowAsync(string name, int to)
        {
            for (var revision = (await ledger.GetAsync(name)).Revision; revision < to; revision++)
                await ChangeAsync(name);
        }

        await ledger.CreateAsync("long", SampleDesigns.Random(Tasks, seed: 1));
        var verifying = new TextTable(("Revisions", 9), ("Verify s", 8), ("ms a revision", 13));
        foreach (var reached in new[] { revisions / 4, revisions / 2, revisions })
        {
            await GrowAsync("long", reached);
            var clock = Stopwatch.StartNew();
            sound &= (await ledger.Audit.VerifyAsync(new() { DesignName = "long" }, default)).Findings.Count == 0;
            verifying.Row(reached, clock.Elapsed.TotalSeconds, clock.Elapsed.TotalMilliseconds / reached);
        }

        // Each command makes a revision, so the short histories are many designs that get one command each.
        for (var design = 0; design < Tries; design++)
        {
            await ledger.CreateAsync($"short-{design}", SampleDesigns.Random(Tasks, seed: 1));
            await GrowAsync($"short-{design}", 10);
        }
        var table = new TextTable(("Median ms of", -14), ("At 10", 7), ($"At {revisions}", 9), ("Ratio", 6));
        foreach (
            var (name, call) in new (string, Func<string, Task>)[]
            {
                ("a current read", name => ledger.GetAsync(name)),
                ("a command", ChangeAsync),
            }
        )
        {
            var few = await Latencies.MeasureAsync(1, Tries, (_, number) => call($"short-{number}"));
            var many = await Latencies.MeasureAsync(1, Tries, (_, _) => call("long"));
            table.Row(name, few.Median, many.Median, many.Median / few.Median);
        }

        ComparedSide AnySide() => new() { DesignName = "long", At = Planner.At(random.Next(1, revisions)) };
        var reads = await Latencies.MeasureAsync(1, Tries, (_, _) =>
            ledger.GetAsync("long", random.Next(1, revisions))
        );
        var diffs = await Latencies.MeasureAsync(1, Tries, (_, _) =>
            ledger.Comparisons.CompareAsync(new() { OldSide = AnySide(), NewSide = AnySide() }, default)
        );
        var old = new TextTable(("At random", -15), ("Median ms", 9), ("Longest ms", 10));
        old.Row("an old revision", reads.Median, reads.Longest);
        old.Row("a diff", diffs.Median, diffs.Longest);
        return sound;
    }
}
