using EventSourcedLines.Engine;

namespace EventSourcedLines.Cli.Output;

/// <summary>The load of each station and robot as a bar, with its tasks.</summary>
internal static class StationChart
{
    private const int BarWidth = 24;

    public static IEnumerable<string> Of(Layout layout, Evaluation? evaluation)
    {
        var stations = evaluation?.Stations ?? [];
        var scale = stations
            .Select(station => Math.Max(station.Load, station.Load + station.IdleTime))
            .DefaultIfEmpty()
            .Max();
        var isUncertain = evaluation?.Risk is not null;
        List<string[]> rows =
        [
            [
                "Station",
                "Load",
                "",
                .. isUncertain ? ["Overrun", "50% within", "99% within"] : Array.Empty<string>(),
                "Tasks",
            ],
        ];
        void Add(string label, double? load, double? idle, TimeRisk? risk, string work) =>
            rows.Add([
                label,
                load is null ? "" : Wording.Amount(load.Value, "s"),
                Bar(load, idle, scale),
                .. isUncertain ? Risk(risk) : [],
                work,
            ]);

        foreach (var (index, station) in layout.Stations.Index())
        {
            var figures = stations.ElementAtOrDefault(index);
            Add(
                $"{index + 1}",
                figures?.Load,
                figures?.IdleTime,
                figures?.Risk,
                station.Robots is [var only] ? Work(only) : ""
            );
            foreach (var (number, robot) in station.Robots.Index().Where(_ => station.Robots.Count > 1))
            {
                var own = figures?.Robots.ElementAtOrDefault(number);
                Add($" {index + 1}.{number + 1}", own?.Load, 0, own?.Risk, Work(robot));
            }
        }
        return Terminal.Columns(rows);
    }

    // Work is solid, idle time is light, and what overruns the cycle is marked.
    private static string Bar(double? load, double? idle, double scale)
    {
        if (load is null || scale <= 0)
            return "";
        int Cells(double seconds) => Math.Clamp((int)Math.Round(seconds / scale * BarWidth), 0, BarWidth);
        var (busy, cycle) = (Cells(load.Value), Cells(load.Value + (idle ?? 0)));
        return idle < 0
            ? new string('█', Math.Max(0, Math.Min(cycle, busy - 1))).PadRight(Math.Max(1, busy), '!')
            : new string('█', busy).PadRight(cycle, '░');
    }

    private static string[] Risk(TimeRisk? risk) =>
        risk is null
            ? ["", "", ""]
            : [Wording.Amount(risk.Overrun * 100, "%"), Wording.Amount(risk.P50, "s"), Wording.Amount(risk.P99, "s")];

    private static string Work(Robot robot) =>
        (robot.Type.Length > 0 ? $"[{robot.Type}] " : "") + string.Join(", ", robot.Tasks.Select(Work));

    private static string Work(Assignment work) =>
        work.Task
        + (work.Copies > 0 ? $" ×{work.Copies}" : "")
        + (work.Share is > 0 and < 100 ? $" ({work.Share}%)" : "")
        + (work.Vehicle.Length > 0 ? $" ({work.Vehicle})" : "");
}
