using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Relations;

namespace EventSourcedLines.Formats.Tables.Tasks;

/// <summary>A table whose task rows are known. Row <c>i</c> of <paramref name="Rows"/> is the design's task <c>i</c>.</summary>
internal sealed record TaskTable(Table Table, List<Row> Rows, Design Design)
{
    /// <summary>The column of each task field, by its path within the task, for placing a validator's faults.</summary>
    public Dictionary<string, Column> FieldColumns { get; } = [];

    /// <summary>For a task whose cells count within its product: how to find that product's tasks, and their indexes.</summary>
    public Dictionary<int, (TaskLookup Lookup, int[] Tasks)> Scopes { get; } = [];

    public string PlaceOf(int task, string field) =>
        FieldColumns.TryGetValue(field, out var column) || FieldColumns.TryGetValue(field.Split('[')[0], out column)
            ? Table.PlaceOf(Rows[task], column)
            : Table.Sheet.PlaceOf(Rows[task]);
}
