using EventSourcedLines.Engine;

namespace EventSourcedLines.Formats.Writing;

/// <summary>A layout as the worksheet that goes to the shop floor: who does what, where and in which order.</summary>
internal static class StationSheets
{
    private static readonly string[] Header =
    [
        "Station",
        "Robot",
        "Step",
        "Task",
        "Name",
        "Time [s]",
        "Robot type",
        "Vehicle",
        "Copies",
        "Share [%]",
        "Product",
        "Set-up start [s]",
        "Start [s]",
        "End [s]",
        "Robot load [s]",
        "Station load [s]",
        "Idle [s]",
        "Station has",
    ];

    public static List<OutputSheet> Of(Design design, Layout layout)
    {
        var evaluation = LineModels.Evaluate(design, layout);
        OutputSheet[] more =
        [
            new(
                "Figures",
                ["Figure", "Value", "Unit"],
                [
                    .. evaluation.Figures.Select(figure =>
                        Row(OutputSheet.Heading(figure.Name), Shown(figure.Value), figure.Unit)
                    ),
                ]
            ),
            new(
                "Equipment",
                ["Station", "Item", "Count", "Price", "Sum"],
                [
                    .. evaluation.Equipment.Select(line =>
                        Row(line.Station, line.Item, line.Count, line.UnitPrice, Shown(line.Count * line.UnitPrice))
                    ),
                ]
            ),
            new(
                "Violations",
                ["Station", "Rule", "Description"],
                [
                    .. evaluation.Violations.Select(broken =>
                        Row(Positive(broken.Station), broken.Rule, broken.Description)
                    ),
                ]
            ),
        ];
        var work = new OutputSheet("Stations", Header, [.. Work(design, layout, evaluation)]);
        return [work.WithoutEmptyColumns(kept: 6), .. more.Where(sheet => sheet.Rows.Count > 0)];
    }

    // An idle robot and an empty station still get a row.
    private static IEnumerable<object?[]> Work(Design design, Layout layout, Evaluation evaluation)
    {
        var tasks = design.Tasks.ToDictionary(task => task.Id);
        var schedule = (evaluation.BatchSchedule?.Tasks ?? []).ToLookup(task => task.Task);
        return from station in layout.Stations.Index()
            let figures = evaluation.Stations.ElementAtOrDefault(station.Index)
            let features = string.Join(", ", Features(station.Item, figures))
            from robot in station.Item.Robots.DefaultIfEmpty().Index()
            let robotFigures = figures?.Robots.ElementAtOrDefault(robot.Index)
            from step in (robot.Item?.Tasks ?? []).DefaultIfEmpty().Index()
            let task = tasks.GetValueOrDefault(step.Item?.Task ?? "")
            let timing = schedule[step.Item?.Task ?? ""].FirstOrDefault()
            select Row(
                station.Index + 1,
                robot.Item is null ? null : robot.Index + 1,
                step.Item is null ? null : step.Index + 1,
                step.Item?.Task,
                task?.Name,
                step.Index < robotFigures?.TaskTimes.Count ? Shown(robotFigures.TaskTimes[step.Index]) : null,
                robot.Item?.Type,
                step.Item?.Vehicle,
                Positive(step.Item?.Copies),
                Positive(step.Item?.Share),
                task?.Product,
                Shown(timing?.SetupStart),
                Shown(timing?.Start),
                Shown(timing?.End),
                station.Item.Robots.Count > 1 ? Shown(robotFigures?.Load) : null,
                Shown(figures?.Load),
                Shown(figures?.IdleTime),
                features
            );
    }

    private static IEnumerable<string> Features(Station station, StationFigures? figures)
    {
        (bool Has, string Name)[] features =
        [
            (figures?.BodyShop is { Platform: true }, "platform"),
            (figures?.BodyShop is { Platform: false }, "transporter"),
            (figures?.BodyShop is { Track: true }, "track"),
            (station.Doubled, "two cells"),
            (station.SecondRobot, "second robot"),
            (station.Turntable, "turntable"),
            (figures?.CellLine is { Loading: Handler.Worker }, "loading worker"),
            (figures?.CellLine is { Loading: Handler.Robot }, "loading robot"),
            (figures?.CellLine is { Transfer: Handler.Worker }, "transfer worker"),
            (figures?.CellLine is { Transfer: Handler.Robot }, "transfer robot"),
        ];
        return features.Where(feature => feature.Has).Select(feature => feature.Name);
    }

    /// <summary>A figure to the twelve digits that are not the noise of its sums.</summary>
    public static double? Shown(double? figure) =>
        figure is { } value ? double.Parse(value.ToString("G12", null), null) : null;

    private static int? Positive(int? count) => count > 0 ? count : null;

    private static object?[] Row(params object?[] cells) => cells;
}
