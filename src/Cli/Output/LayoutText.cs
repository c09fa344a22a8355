using EventSourcedLines.Engine;

namespace EventSourcedLines.Cli.Output;

/// <summary>A layout of any line model as a chart of station loads, with its figures and violations.</summary>
internal static class LayoutText
{
    private const int BarWidth = 24;
    private const int MostViolations = 50;

    public static IEnumerable<string> Of(Layout layout, Evaluation? evaluation) =>
        [.. Terminal.Columns(Chart(layout, evaluation)), .. evaluation is null ? [] : Findings(evaluation).Prepend("")];

    public static IEnumerable<string> Findings(Evaluation evaluation)
    {
        foreach (
            var line in Terminal.Columns(
                evaluation.Figures.Select(figure =>
                    new[] { Label(figure.Name), Wording.Amount(figure.Value, figure.Unit) }
                )
            )
        )
            yield return line;
        foreach (var line in Bill(evaluation))
            yield return line;

        if (evaluation.Violations.Count == 0)
            yield break;
        yield return "";
        yield return $"{Wording.Count(evaluation.Violations.Count, "violation")}:";
        foreach (var violation in evaluation.Violations.Take(MostViolations))
            yield return $"  {violation.Description}";
        if (evaluation.Violations.Count > MostViolations)
            yield return "  The rest are in --json.";
    }

    public static string Label(string figure) => $"{char.ToUpperInvariant(figure[0])}{figure[1..].Replace('_', ' ')}";

    private static IEnumerable<string[]> Chart(Layout layout, Evaluation? evaluation)
    {
        yield return ["Station", "Load", "", "Tasks"];
        var stations = evaluation?.Stations ?? [];
        var scale = stations
            .Select(station => Math.Max(station.Load, station.Load + station.IdleTime))
            .DefaultIfEmpty()
            .Max();
        foreach (var (index, station) in layout.Stations.Index())
        {
            var figures = stations.ElementAtOrDefault(index);
            var work = station.Robots.Count == 1 ? Work(station.Robots[0]) : "";
            yield return
            [
                $"{index + 1}",
                figures is null ? "" : Wording.Amount(figures.Load, "s"),
                Bar(figures?.Load, figures?.IdleTime, scale),
                work,
            ];
            if (station.Robots.Count == 1)
                continue;
            foreach (var (number, robot) in station.Robots.Index())
            {
                var load = figures?.Robots.ElementAtOrDefault(number)?.Load;
                yield return
                [
                    $" {index + 1}.{number + 1}",
                    load is null ? "" : Wording.Amount(load.Value, "s"),
                    Bar(load, 0, scale),
                    Work(robot),
                ];
            }
        }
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

    private static string Work(Robot robot) =>
        (robot.Type.Length > 0 ? $"[{robot.Type}] " : "")
        + string.Join(", ", robot.Tasks.Select(assignment => assignment.Task));

    private static IEnumerable<string> Bill(Evaluation evaluation)
    {
        if (evaluation.Equipment.All(line => line.UnitPrice == 0))
            return [];
        var rows = evaluation
            .Equipment.GroupBy(line => (line.Item, line.UnitPrice), line => line.Count)
            .Select(same =>
                new[]
                {
                    same.Key.Item,
                    $"{same.Sum()}",
                    Wording.Number(same.Key.UnitPrice),
                    Wording.Number(same.Sum() * same.Key.UnitPrice),
                }
            );
        return
        [
            "",
            .. Terminal.Columns([
                ["Equipment", "Count", "Price", "Sum"],
                .. rows,
            ]),
        ];
    }
}
