using EventSourcedLines.Harness;

namespace EventSourcedLines.Benchmarks.Service;

/// <summary>The whole time of small commands, beside the program's bare start.</summary>
internal static class StartUpBenchmark
{
    public static readonly Benchmark Entry = new("start-up", "[--program LINES]", arguments =>
        MeasureAsync(arguments.Text("--program") ?? LinesProgram.Executable).Result
    );

    private static async Task<bool> MeasureAsync(string program)
    {
        using var lines = new LinesProgram { Launcher = [program] };
        var example = Repository.PathOf("examples/robot-line/door-module.yaml");
        var right = (await lines.RunAsync("solve", example)).ExitCode == 0;
        var table = new TextTable(("Command", -26), ("Median ms", 9), ("Longest ms", 10));
        (string Name, string[] Words)[] commands =
        [
            ("--version", ["--version"]),
            ("solve --no-record", ["solve", example, "--no-record"]),
            ("solve, on an existing home", ["solve", example]),
        ];
        foreach (var (name, words) in commands)
        {
            var times = await Latencies.MeasureAsync(1, 7, async (_, _) =>
                right &= (await lines.RunAsync(words)).ExitCode == 0
            );
            table.Row(name, times.Median, times.Longest);
        }
        return right;
    }
}
