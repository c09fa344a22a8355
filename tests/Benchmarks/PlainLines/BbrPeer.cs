using System.Globalization;
using System.Text.RegularExpressions;
using EventSourcedLines.Benchmarks.KnownTables;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Benchmarks.PlainLines;

/// <summary>Runs bbr-salbp (Álvarez-Miranda, Pereira and Vilà 2023) with its bin-packing bound on.</summary>
internal sealed partial class BbrPeer(string program)
{
    public Answer Solve(Design design, double timeLimit)
    {
        if (!design.HasCycleTime)
            throw new BadInputException("--peer", "The peer only finds the fewest stations for a cycle time.");

        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, AlbLines(design));
            var process = TimedProcess.Run(program, ["-b", "1", "-t", $"{timeLimit}", path]);
            var report = Report().Match(process.Output);
            if (!report.Success)
                throw new IOException($"The peer printed no result:\n{process.Output}");
            double Figure(string name) => double.Parse(report.Groups[name].Value, CultureInfo.InvariantCulture);
            return new Answer(Figure("value"), null, Figure("proved") == 1, Figure("search"), process.Seconds);
        }
        finally
        {
            File.Delete(path);
        }
    }

    // The peer fails on a cycle time of one digit unless a space follows it.
    private static string[] AlbLines(Design design) =>
        [
            "<number of tasks>",
            $"{design.Tasks.Count}",
            "<cycle time>",
            $"{design.CycleTime} ",
            "<order strength>",
            "0,000",
            "<task times>",
            .. design.Tasks.Select(task => $"{task.Id} {task.Time}"),
            "<precedence relations>",
            .. design.Tasks.SelectMany(task => task.Predecessors.Select(predecessor => $"{predecessor},{task.Id}")),
            "<end>",
        ];

    // Its clock restarts when its search does, after the first layout and the set-up of its tables.
    [GeneratedRegex(@"UB: (?<value>\d+) verified_optimality (?<proved>\d) nodes: \d+ cpu: +(?<search>[\d.]+)")]
    private static partial Regex Report();
}
