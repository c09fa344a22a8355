using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Tasks;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>Reads the task table's <see cref="FieldColumn"/>s, with what a planner means by an empty cell or a dash.</summary>
internal sealed class TaskFields
{
    private readonly List<(FieldColumn Field, FieldValues Values)> _columns;
    private readonly TableReading _reading;

    public TaskFields(Table table, TableReading reading)
    {
        _reading = reading;
        FileLimits.EnsureCells(table.Sheet, table.Rows.Count(), table.Fields.Count);
        foreach (var same in table.Fields.Where(field => !field.Route.IsList).GroupBy(field => field.Route.Path))
            if (same.Count() > 1)
                throw table.Ambiguous(same.Key, [.. same.Select(field => field.Column)]);
        _columns = table.Fields.ConvertAll(field =>
            (
                field,
                new FieldValues(
                    field.Route,
                    field.Column.Header,
                    field.Column.CellsIn(table.Rows),
                    table.Sheet,
                    reading,
                    field.Route.IsDuration ? new TimeColumn(table, field.Column, reading, field.Unit) : null
                )
            )
        );
    }

    public IEnumerable<TimeColumn> WorkTimes =>
        _columns.Where(column => column.Field.IsWorkTime).Select(column => column.Values.Times!);

    public void Read(TaskTable tasks)
    {
        foreach (var (field, _) in _columns)
            tasks.FieldColumns.TryAdd(field.Route.FaultPath, field.Column);
        if (_columns.Count == 0)
            return;

        var typed = _columns.Select(column => column.Field).Where(field => !field.IsPath).ToList();
        foreach (var (index, row) in tasks.Rows.Index())
        {
            var task = tasks.Design.Tasks[index];
            foreach (var (field, values) in _columns)
                values.Read(row[field.Column.Index], task, () => tasks.Table.PlaceOf(row, field.Column));
            typed.ForEach(field => ReadAbsence(field, row[field.Column.Index], task));
            // The task's own time only serves variants that are not named, and here all are.
            if (!task.HasTime && task.Times.Count == 0 && task.Variants.Count > 0)
                task.Time = task.Variants.Values.Max(variant => variant.Time);
            RefuseDoubts(tasks, index, typed);
        }
        foreach (var same in WorkTimes.GroupBy(times => times.Forms).Where(same => same.Key.Length > 0))
            _reading.Notes.Add(
                $"The times in {Wording.List(same.Select(times => $"{times.Column}"))} were read as {same.Key}."
            );
    }

    // A dash says that the variant or vehicle lacks the task. So does an empty cell, if the task has no time of its own.
    private static void ReadAbsence(FieldColumn field, Cell cell, LineTask task)
    {
        var hasOwnTime = task.HasTime || task.Times.Count > 0;
        if (!FieldValues.IsBlank(cell) || (cell.IsEmpty && hasOwnTime && field.IsWorkTime))
            return;
        switch (field.Route.Steps)
        {
            case [({ Name: "copies" }, _)] when !cell.IsEmpty:
                task.Copies = 0;
                break;
            // Under a time of its own, a cross ticks the variants that need the task.
            case [({ Name: "variants" }, _), _] when !(hasOwnTime && cell.Text is "x" or "X"):
                field.Route.Put(task, 0.0);
                break;
            case [({ Name: "vehicles" }, { } vehicle), _]
                when task.Vehicles.GetValueOrDefault(vehicle) is null
                    || (!cell.IsEmpty && field.Route.Leaf.Name == "copies"):
                if (!cell.IsEmpty || !task.HasCopies)
                    ((VehicleWork)field.Route.OpenOwner(task)).Copies = 0;
                break;
        }
    }

    private void RefuseDoubts(TaskTable tasks, int index, List<FieldColumn> typed)
    {
        var (task, row) = (tasks.Design.Tasks[index], tasks.Rows[index]);
        foreach (var field in typed.Where(field => field.Route.Root.Name == "times"))
        {
            var place = () => tasks.Table.PlaceOf(row, field.Column);
            if (task.HasTime && task.Times.Count > 0 && tasks.FieldColumns.TryGetValue("time", out var plain))
            {
                tasks.FieldColumns.TryAdd("times", field.Column);
                _reading.Faults.Add(
                    tasks.Table.PlaceOf(row, field.Column),
                    $"Task {task.Id} has a time in {plain} and times by robot. Use --column time={plain} for the first, or --column time= for the others."
                );
                return;
            }
            if (row[field.Column.Index].Text == "0" && task.Times.Values.Any(seconds => seconds > 0))
                _reading.Faults.Add(
                    place(),
                    $"The time of task {task.Id} is 0, which could mean that this robot cannot do it. Write a dash for that, or 0 s for no time."
                );
        }
    }
}
