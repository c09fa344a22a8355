using EventSourcedLines.Harness.Faults;

namespace EventSourcedLines.Benchmarks.Service;

/// <summary>The long form of the fault test.</summary>
internal static class FaultBenchmark
{
    private static readonly TimeSpan LongestTakeover = TimeSpan.FromSeconds(30);

    public static readonly Benchmark Entry = new("faults", "", _ => Measure());

    private static bool Measure()
    {
        var report = FaultDrill
            .RunAsync(new DrillSize(Workers: 3, Clients: 16, Commands: 10_000, Runs: 200, Rounds: 3))
            .Result;
        Console.WriteLine(
            $"{report.Commands} changes and {report.Runs} runs, with {report.Repeats} calls sent again, made {report.Events} events."
        );
        foreach (var (signal, took) in report.Takeovers)
            Console.WriteLine($"After SIG{signal} to its worker, a run started again in {took.TotalSeconds:0.0} s.");
        Console.WriteLine(report.Breaches.Count == 0 ? "Every promise held." : string.Join('\n', report.Breaches));
        return report.Breaches.Count == 0 && report.Takeovers.All(takeover => takeover.Took <= LongestTakeover);
    }
}
