using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Tasks;

namespace EventSourcedLines.Formats.Worksheets;

/// <summary>
/// Reads a station worksheet back into a layout. A planner moves a task by changing its station number alone, so the
/// rest of that row still describes the old station. The exported position tells such rows from those that stayed.
/// </summary>
internal sealed class WorksheetReader(WorksheetTable table)
{
    private readonly FileFaults _faults = new();

    public Layout Read()
    {
        var cells = new WorksheetCells(table, _faults);
        var entries = Entries(cells);
        _faults.ThrowIfAny();
        if (entries.Count == 0)
            throw new BadInputException(
                table.Sheet.PlaceOf(table.HeaderRow),
                "There are no stations below this header."
            );

        // Gaps in the numbers close up, since an empty station or an idle robot has a row of its own.
        var stations = entries
            .Concat(LeftBehind(entries))
            .GroupBy(entry => entry.Position.Station)
            .OrderBy(station => station.Key);
        var layout = new Layout { Stations = { stations.Select(station => StationOf([.. station], cells)) } };
        _faults.ThrowIfAny();
        return layout;
    }

    private List<Entry> Entries(WorksheetCells cells)
    {
        var rows = table.Rows.Where(row => !IsRemark(row, cells)).ToList();
        var tasks = cells.Ids(rows, WorksheetColumns.Task);
        var types = cells.Ids(rows, WorksheetColumns.RobotType);
        var vehicles = cells.Ids(rows, WorksheetColumns.Vehicle);
        return [.. rows.Select((row, index) => EntryOf(row, tasks[index], types[index], vehicles[index], cells))];
    }

    private bool IsRemark(Row row, WorksheetCells cells)
    {
        var (station, task) = (cells[row, WorksheetColumns.Station], cells[row, WorksheetColumns.Task]);
        if (station == cells[table.HeaderRow, WorksheetColumns.Station] || station.Text.StartsWith('#') && task.IsEmpty)
            return true;
        return !station.Text.Any(char.IsDigit)
            && (task.IsEmpty || TaskRows.IsSummary(task.Text))
            && cells[row, WorksheetColumns.ExportedPosition].IsEmpty;
    }

    private Entry EntryOf(Row row, string? task, string? type, string? vehicle, WorksheetCells cells)
    {
        if (table.Sheet.Separator is not null && row.Cells.Length > table.HeaderRow.Width)
            _faults.Add(table.Sheet.PlaceOf(row, row.Cells.Length - 1), table.Sheet.OverrunFault(row.Cells[^1]));
        if (cells[row, WorksheetColumns.Station].IsEmpty)
            cells.Refuse(row, WorksheetColumns.Station, "The row has no station. Give it one, or delete the row.");
        var position = new Position(
            cells.WholeNumber(row, WorksheetColumns.Station, least: 1) ?? 0,
            cells.WholeNumber(row, WorksheetColumns.Robot, least: 1) ?? (task is null && type is null ? 0 : 1),
            cells.WholeNumber(row, WorksheetColumns.Step, least: 1) ?? 0
        );
        var work = task is null
            ? null
            : new Assignment
            {
                Task = task,
                Vehicle = vehicle ?? "",
                Copies = cells.WholeNumber(row, WorksheetColumns.Copies, least: 1) ?? 0,
                Share = cells.WholeNumber(row, WorksheetColumns.Share, least: 1) ?? 0,
            };
        return new Entry(row, position, cells.ExportedPosition(row), type, work)
        {
            Turn = cells.WholeNumber(row, WorksheetColumns.Turn, least: 1),
        };
    }

    // A station whose work was given to others stays, idle, since the later ones still count on its number.
    private static IEnumerable<Entry> LeftBehind(List<Entry> entries)
    {
        var stayed = entries
            .Where(entry => entry.Exported?.Station == entry.Position.Station)
            .Select(entry => entry.Position.Station)
            .ToHashSet();
        var (occupied, last) = (
            entries.Select(entry => entry.Position.Station).ToHashSet(),
            stayed.DefaultIfEmpty().Max()
        );
        return from entry in entries
            where entry.Exported is { Station: var old } && old < last && !occupied.Contains(old)
            group entry by entry.Exported!.Value.Station into station
            where station.All(entry => stayed.Contains(entry.Position.Station))
            from entry in station
            select entry with
            {
                Position = entry.Exported!.Value,
                Work = null,
            };
    }

    private static Station StationOf(List<Entry> entries, WorksheetCells cells)
    {
        var own = OwnRows(entries, exported => exported.Station == entries[0].Position.Station);
        T? Stated<T>(string column, Func<Row, string, T?> read) =>
            Agreed(own, column, entry => read(entry.Row, column), cells);

        return new Station
        {
            Doubled = Stated(WorksheetColumns.Doubled, cells.Truth) ?? false,
            SecondRobot = Stated(WorksheetColumns.SecondRobot, cells.Truth) ?? false,
            Turntable = Stated(WorksheetColumns.Turntable, cells.Truth) ?? false,
            Loading = Stated(WorksheetColumns.Loading, cells.Handler) ?? Handler.Unspecified,
            Transfer = Stated(WorksheetColumns.Transfer, cells.Handler) ?? Handler.Unspecified,
            Robots =
            {
                entries
                    .Where(entry => entry.Position.Robot > 0)
                    .GroupBy(entry => entry.Position.Robot)
                    .OrderBy(robot => robot.Key)
                    .Select(robot => RobotOf([.. robot], cells)),
            },
        };
    }

    private static Robot RobotOf(List<Entry> entries, WorksheetCells cells)
    {
        var (station, robot, _) = entries[0].Position;
        var own = OwnRows(entries, exported => (exported.Station, exported.Robot) == (station, robot));
        return new Robot
        {
            Type = Agreed(own, WorksheetColumns.RobotType, entry => entry.RobotType, cells) ?? "",
            Tasks = { InWorkingOrder(entries.FindAll(entry => entry.Work is not null)).Select(entry => entry.Work!) },
        };
    }

    // Where no row stayed, the station or robot was renumbered or is new, and its rows bring their equipment along.
    private static List<Entry> OwnRows(List<Entry> entries, Func<Position, bool> isHere) =>
        entries.Exists(entry => entry.Exported is { } exported && isHere(exported))
            ? entries.FindAll(entry => entry.Exported is not { } exported || isHere(exported))
            : entries;

    private static T? Agreed<T>(List<Entry> entries, string column, Func<Entry, T?> read, WorksheetCells cells)
    {
        var stated = entries
            .Select(entry => (entry.Row, Value: read(entry)))
            .Where(cell => cell.Value is not null)
            .ToList();
        if (stated is not [var first, ..])
            return default;
        foreach (var (row, _) in stated.Where(cell => !Equals(cell.Value, first.Value)).Take(1))
            cells.Refuse(
                row,
                column,
                $"Station {entries[0].Position.Station} has {FileFaults.Quote(cells[row, column].Text)} here and "
                    + $"{FileFaults.Quote(cells[first.Row, column].Text)} in row {first.Row.Number}. Make them agree, or empty one."
            );
        return first.Value;
    }

    // The exported order puts a task from an earlier station first, as precedence asks. Its old step would not.
    // On a batch line, products do not pass the stations in order, so the turn in the schedule does that.
    private static IEnumerable<Entry> InWorkingOrder(List<Entry> entries)
    {
        if (!entries.TrueForAll(entry => entry.KeepsItsStep))
            return entries.OrderBy(entry => (entry.Position.Step == 0, entry.Position.Step, entry.KeepsItsStep));
        return
            entries.Exists(entry => entry.Exported != entry.Position)
            && entries.TrueForAll(entry => entry.Turn is not null)
            ? entries.OrderBy(entry => entry.Turn)
            : entries.OrderBy(entry => (entry.Exported?.Station, entry.Exported?.Robot, entry.Position.Step));
    }

    private sealed record Entry(Row Row, Position Position, Position? Exported, string? RobotType, Assignment? Work)
    {
        public int? Turn { get; init; }

        public bool KeepsItsStep => Exported?.Step == Position.Step;
    }
}
