using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Writing;

namespace EventSourcedLines.Formats.Worksheets;

/// <summary>A revision's layout as the table that goes to the shop floor: who does what, where and in which order.</summary>
internal sealed class WorksheetWriter(DesignRevision revision)
{
    private const int ColumnsAlwaysShown = 6;

    private readonly Design _design = revision.Design;

    public OutputSheet Sheet()
    {
        var (columns, lines) = (Columns(), Lines().ToList());
        var shown = columns
            .Where(
                (column, index) =>
                    index < ColumnsAlwaysShown || lines.Exists(line => column.Cell(line) is not (null or ""))
            )
            .ToArray();
        return new OutputSheet(
            "Stations",
            Array.ConvertAll(shown, column => column.Header),
            lines.Select(line => Array.ConvertAll(shown, column => column.Cell(line)))
        );
    }

    private (string Header, Func<Line, object?> Cell)[] Columns()
    {
        var tasks = _design.Tasks.ToDictionary(task => task.Id);
        var schedule = (revision.Evaluation.BatchSchedule?.Tasks ?? []).ToLookup(task => task.Task);
        var turns = (revision.Evaluation.BatchSchedule?.Tasks ?? [])
            .Index()
            .ToLookup(task => task.Item.Task, task => task.Index + 1);
        var (isCellLine, status) = (_design.CellLine is not null, Status());
        return
        [
            (WorksheetColumns.Station, line => line.Position.Station),
            (WorksheetColumns.Robot, line => NonZero(line.Position.Robot)),
            (WorksheetColumns.Step, line => NonZero(line.Position.Step)),
            (WorksheetColumns.Task, line => line.Work is null ? null : IdCells.Spell(line.Work.Task)),
            ("Name", line => tasks.GetValueOrDefault(line.TaskId)?.Name),
            ("Time [s]", line => OutputSheet.Figure(line.Time)),
            (WorksheetColumns.RobotType, line => OptionalId(line.Robot?.Type)),
            (WorksheetColumns.Vehicle, line => OptionalId(line.Work?.Vehicle)),
            (WorksheetColumns.Copies, line => NonZero(line.Work?.Copies)),
            (WorksheetColumns.Share, line => NonZero(line.Work?.Share)),
            ("Product", line => tasks.GetValueOrDefault(line.TaskId)?.Product),
            (WorksheetColumns.Turn, line => NonZero(turns[line.TaskId].FirstOrDefault())),
            ("Set-up start [s]", line => OutputSheet.Figure(schedule[line.TaskId].FirstOrDefault()?.SetupStart)),
            ("Start [s]", line => OutputSheet.Figure(schedule[line.TaskId].FirstOrDefault()?.Start)),
            ("End [s]", line => OutputSheet.Figure(schedule[line.TaskId].FirstOrDefault()?.End)),
            ("Robot load [s]", line =>
                line.Station.Robots.Count > 1 ? OutputSheet.Figure(line.RobotFigures?.Load) : null
            ),
            (WorksheetColumns.StationLoad, line => OutputSheet.Figure(line.Figures.Load)),
            ("Idle [s]", line => OutputSheet.Figure(line.Figures.IdleTime)),
            (WorksheetColumns.Doubled, line =>
                YesOrNo(line.Station.Doubled, isCellLine || _design.BodyShop is not null)
            ),
            (WorksheetColumns.SecondRobot, line => YesOrNo(line.Station.SecondRobot, isCellLine)),
            (WorksheetColumns.Turntable, line => YesOrNo(line.Station.Turntable, isCellLine)),
            (WorksheetColumns.Loading, line => Named(line.Station.Loading)),
            (WorksheetColumns.Transfer, line => Named(line.Station.Transfer)),
            ("Station needs", line => string.Join(", ", Needs(line.Station, line.Figures))),
            (WorksheetColumns.ExportedPosition, line => line.Position.ToString()),
            // As columns, these leave the table plain, and stay with any rows that are filtered or printed.
            ("Layout status", _ => status),
            ("Design", _ => revision.Name),
            ("Revision", _ => revision.Revision),
            ("Revision hash", _ => revision.Hash),
            ("Released as", _ => string.Join(", ", revision.ReleasedAs)),
        ];
    }

    // An idle robot and an empty station still get a row.
    private IEnumerable<Line> Lines() =>
        from station in revision.Adoption.Layout.Stations.Index()
        let figures = revision.Evaluation.Stations.ElementAtOrDefault(station.Index) ?? new()
        from robot in station.Item.Robots.DefaultIfEmpty().Index()
        from work in (robot.Item?.Tasks ?? []).DefaultIfEmpty().Index()
        select new Line(
            new(station.Index + 1, robot.Item is null ? 0 : robot.Index + 1, work.Item is null ? 0 : work.Index + 1),
            station.Item,
            figures,
            robot.Item,
            work.Item
        );

    private string Status() =>
        (revision.LayoutStale ? "stale" : "current")
        + (
            revision.Evaluation.Violations.Count is > 0 and var count
                ? $" with {Wording.Count(count, "violation")}"
                : ""
        );

    // What the evaluator settles, where the layout does not.
    private static IEnumerable<string> Needs(Station station, StationFigures figures)
    {
        if (figures.BodyShop is { } shop)
            yield return shop.Platform ? "platform" : "transporter";
        if (figures.BodyShop is { Track: true })
            yield return "track";
        if (station.Loading == Handler.Unspecified && Named(figures.CellLine?.Loading) is { } loader)
            yield return $"loading {loader}";
        if (station.Transfer == Handler.Unspecified && Named(figures.CellLine?.Transfer) is { } carrier)
            yield return $"transfer {carrier}";
    }

    private static string? Named(Handler? handler) =>
        handler is null or Handler.Unspecified ? null : Wording.Name(handler);

    // "no" is spelled out, so that a station that is changed in only some of its rows shows as a contradiction.
    private static string? YesOrNo(bool has, bool modelOffersIt) =>
        has ? "yes"
        : modelOffersIt ? "no"
        : null;

    private static string? OptionalId(string? id) => string.IsNullOrEmpty(id) ? null : IdCells.Spell(id);

    private static int? NonZero(int? count) => count == 0 ? null : count;

    private sealed record Line(
        Position Position,
        Station Station,
        StationFigures Figures,
        Robot? Robot,
        Assignment? Work
    )
    {
        public string TaskId => Work?.Task ?? "";

        public RobotFigures? RobotFigures => Figures.Robots.ElementAtOrDefault(Position.Robot - 1);

        public double? Time =>
            Work is not null && Position.Step <= RobotFigures?.TaskTimes.Count
                ? RobotFigures.TaskTimes[Position.Step - 1]
                : null;
    }
}
