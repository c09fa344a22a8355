using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>A table with a row for each task and robot type, or each task and variant, as a database exports it.</summary>
internal sealed class RowsByRobot(Table table, Column names, Dimension side, List<List<Row>> rowsOfTask)
{
    public List<Row> FirstRows => rowsOfTask.ConvertAll(rows => rows[0]);

    /// <summary>Null unless ids repeat, and a column such as "Robot type" tells all their rows apart.</summary>
    public static RowsByRobot? Find(Table table, Column id, List<Row> rows, Design design)
    {
        if (design.RobotLine is null || table.Fields.Count > 0)
            return null;
        var columns = table
            .Unclaimed.Select(column => (Column: column, Header: KeyedHeader.Of(column.Header)))
            .Where(named => named.Header is { Measure: Measure.Unstated, By: not null, Key: "" })
            .ToList();
        if (columns is not [var (names, header)] || rows.Exists(row => row[names.Index].IsEmpty))
            return null;
        var tasks = rows.GroupBy(row => row[id.Index].Text).Select(same => same.ToList()).ToList();
        // One repeated id among many is a slip, and is reported as such.
        var isLong =
            4 * tasks.Count(same => same.Count > 1) > tasks.Count
            && tasks.TrueForAll(same => same.DistinctBy(row => row[names.Index].Text).Count() == same.Count);
        if (!isLong)
            return null;
        table.Claim([names.Index], $"{(header.By == Dimension.Robot ? "robot types" : "variants")} from {names}");
        return new RowsByRobot(table, names, header.By!.Value, tasks);
    }

    public void ReadTimes(Design design, TimeColumn times, TableReading reading)
    {
        var known = new IdSpellings(NamedThings.IdsOf(design, side));
        Column[] lists = [.. table.Best(ColumnKind.Predecessors), .. table.Best(ColumnKind.Successors)];
        foreach (var (task, rows) in design.Tasks.Zip(rowsOfTask))
        foreach (var row in rows)
        {
            var (name, cell) = (known.Find(row[names.Index].Text) ?? row[names.Index].Text, row[times.Column.Index]);
            known.Add(name);
            foreach (
                var list in lists.Where(list => !row[list.Index].IsEmpty && row[list.Index] != rows[0][list.Index])
            )
                reading.Faults.Add(
                    table.PlaceOf(row, list),
                    $"Task {task.Id} has another list here than in row {rows[0].Number}. Give its whole list there."
                );
            if (FieldValues.IsBlank(cell))
                continue;
            if (times.Read(cell, out var fault) is not { } seconds)
                reading.Faults.Add(
                    table.PlaceOf(row, times.Column),
                    $"The time of task {task.Id} is {FileFaults.Quote(cell.Text)}, {fault}"
                );
            else if (side == Dimension.Robot)
                task.Times[name] = seconds;
            else
                task.Variants[name] = new VariantWork { Time = seconds };
        }
        // A variant with no row for a task does not need it.
        foreach (var task in design.Tasks.Where(_ => side == Dimension.Variant))
            task.Time = 0;
        reading.Notes.Add(times.Note);
    }
}
