using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Tasks;

/// <summary>Makes a task of each row, with its id, name, time and the fields of the line model.</summary>
internal static class TaskColumns
{
    public static TaskTable Read(Table table, Design design, TableReading reading)
    {
        var fields = new TaskFields(table, reading);
        var time = ClaimTime(table, reading) is { } column ? new TimeColumn(table, column, reading) : null;
        List<TimeColumn> times = time is null ? [.. fields.WorkTimes] : [time, .. fields.WorkTimes];
        var id = IdColumn.Claim(table);
        var name = table.Best(ColumnKind.Name) is [var first, ..] ? table.Claim(first, ColumnKind.Name) : null;
        var rows = TaskRows.Of(table, id, times, reading);
        RefuseUncalculated(table, rows, reading);
        var byRobot = RowsByRobot.Find(table, id, rows, design);
        var tasks = new TaskTable(table, byRobot?.FirstRows ?? rows, design);
        tasks.FieldColumns["id"] = id;
        if (name is not null)
            tasks.FieldColumns["name"] = name;
        foreach (var (row, taskId) in tasks.Rows.Zip(IdCells.Read(id.CellsIn(tasks.Rows))))
            design.Tasks.Add(new LineTask { Id = taskId, Name = name is null ? "" : row[name.Index].Text });

        if (byRobot is not null)
            byRobot.ReadTimes(design, times[0], reading);
        else if (time is not null)
            ReadTimes(
                tasks,
                time,
                isOptional: design.BodyShop is not null || table.Fields.Exists(field => field.DescribesWork),
                reading
            );
        fields.Read(tasks);
        tasks.FieldColumns.TryAdd("time", times[0].Column);
        reading.TaskUnit = times
            .Select(read => read.Unit)
            .FirstOrDefault(unit => unit != TimeUnit.Second, TimeUnit.Second);
        if (design.BatchLine is not null)
            ProductColumns.FillDown(design);
        new NamedThings(design, reading).Link(table);
        if (design.BatchLine is not null)
        {
            ProductColumns.QualifyIds(tasks, reading);
            ProductColumns.ReadBatchSizes(tasks, reading);
        }
        return tasks;
    }

    private static Column? ClaimTime(Table table, TableReading reading)
    {
        if (reading.Options.NamedColumns.ContainsKey(ColumnKind.Time))
            return table.ClaimOnly(ColumnKind.Time);
        var best = table.Best(ColumnKind.Time);
        // Beside "time_max", "time_min" is a least time and not one in minutes.
        if (
            best is [{ Header.Words: [.., "min"] } least]
            && table.Columns.Find(column => column.Header.Key == least.Header.Key[..^3] + "max") is { } most
        )
            throw table.Ambiguous(ColumnKind.Time, [least, most]);
        // Where a task has copies or pieces, its time is for one of them.
        if (reading.Design is { BodyShop: not null } or { BatchLine: not null })
        {
            var single = best.FindAll(column => !column.Header.Says(Meanings.Total));
            if (single is [var only] && best.Count > 1)
                return table.Claim(only, ColumnKind.Time);
            if (single.Count == 0 && best is [var total, ..] && !table.Fields.Exists(field => field.IsWorkTime))
                reading.Faults.Add(
                    table.PlaceOf(table.HeaderRow, total),
                    $"A time is for one copy or piece, and this looks like a total. If it is for one, use --column time={total}."
                );
        }
        // Beside times by robot or variant, "Mean time" or "Manual time" is the planner's own.
        var isBeside =
            table.Fields.Exists(field => field.IsWorkTime)
            && best is [var other, ..]
            && (other.Header.Says(Meanings.Statistic) || ColumnKind.Time.Rank(other.Header) >= ColumnKind.Doubtful);
        return isBeside ? null : table.ClaimOnly(ColumnKind.Time);
    }

    // What such a cell would hold is not known, so further faults would be phantoms.
    private static void RefuseUncalculated(Table table, List<Row> rows, TableReading reading)
    {
        var needed = new[] { ColumnKind.Predecessors, ColumnKind.Successors, ColumnKind.Station }
            .SelectMany(table.Best)
            .Union(table.Columns.Except(table.Unclaimed))
            .OrderBy(column => column.Index)
            .ToList();
        var cells =
            from row in rows
            where row.Cells.Contains(Cell.Uncalculated)
            from column in needed
            where row[column.Index].Kind == CellKind.Uncalculated
            select table.PlaceOf(row, column);
        foreach (var place in cells)
            reading.Faults.Add(place, Cell.UncalculatedFault);
        if (cells.Any())
            reading.Faults.ThrowIfAny();
    }

    private static void ReadTimes(TaskTable tasks, TimeColumn times, bool isOptional, TableReading reading)
    {
        tasks.FieldColumns["time"] = times.Column;
        foreach (var (index, task) in tasks.Design.Tasks.Index())
        {
            var cell = tasks.Rows[index][times.Column.Index];
            if (isOptional && FieldValues.IsBlank(cell))
                continue;
            var seconds = times.Read(cell, out var fault);
            task.Time = seconds ?? 0;
            if (seconds is null)
                reading.Faults.Add(
                    tasks.PlaceOf(index, "time"),
                    cell.IsEmpty
                        ? $"Task {task.Id} has no time."
                        : $"The time of task {task.Id} is {FileFaults.Quote(cell.Text)}, {fault}"
                );
        }
        if (times.Forms.Length > 0)
            reading.Notes.Add(times.Note);
    }
}
