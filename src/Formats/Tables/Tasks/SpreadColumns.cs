using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Tasks;

/// <summary>Reads the columns of a task table that say how times vary. An empty cell or a zero leaves a time fixed.</summary>
internal static class SpreadColumns
{
    public static void Read(TaskTable tasks, TableReading reading)
    {
        Read(tasks, reading, ColumnKind.Deviation, "normal.sd", seconds =>
            new() { Normal = new Spread { Sd = seconds } }
        );
        Read(tasks, reading, ColumnKind.Range, "standard.range", seconds =>
            new() { Standard = new StandardTime { Range = seconds } }
        );
    }

    private static void Read(
        TaskTable tasks,
        TableReading reading,
        ColumnKind kind,
        string path,
        Func<double, TimeDistribution> describe
    )
    {
        if (tasks.Table.ClaimOnly(kind) is not { } column)
            return;
        var field = $"distribution.{path}";
        tasks.FieldColumns[field] = column;

        // A column that states no unit has that of the times.
        var time = tasks.FieldColumns["time"];
        var unitRow = tasks
            .Table.Rows.Take(1)
            .FirstOrDefault(row => HeaderUnit.IsOnlyAUnit(new Header(row[time.Index].Text)));
        var timeHeader = unitRow is null ? time.Header : new Header(unitRow[time.Index].Text);
        var inherits = column.Header.Unit is null && timeHeader.Unit is not null;
        var spreads = new TimeColumn(tasks.Table, inherits ? column with { Header = timeHeader } : column, reading);
        foreach (var (index, task) in tasks.Design.Tasks.Index())
        {
            var cell = tasks.Rows[index][column.Index];
            if (cell.IsEmptyOrDash)
                continue;
            if (spreads.Read(cell, out var fault) is not { } seconds)
                reading.Faults.Add(
                    tasks.PlaceOf(index, field),
                    $"The {kind.Field} of task {task.Id} is {FileFaults.Quote(cell.Text)}, {fault}"
                );
            else if (seconds != 0 && task.Distribution is not null)
                reading.Faults.Add(
                    tasks.PlaceOf(index, field),
                    $"Task {task.Id} has both an sd and a standard range. Give one of them."
                );
            else if (seconds != 0)
                task.Distribution = describe(seconds);
        }
    }
}
