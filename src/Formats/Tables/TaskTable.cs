using EventSourcedLines.Formats.Sheets;

namespace EventSourcedLines.Formats.Tables;

/// <summary>A table whose task rows are known. Row <c>i</c> of <paramref name="Rows"/> is the design's task <c>i</c>.</summary>
internal sealed record TaskTable(Table Table, List<Row> Rows, Design Design)
{
    /// <summary>The column of each task field, by its path within the task, for placing a validator's faults.</summary>
    public Dictionary<string, Column> FieldColumns { get; } = [];

    public string PlaceOf(int task, string field) =>
        FieldColumns.TryGetValue(field, out var column)
            ? Table.PlaceOf(Rows[task], column)
            : Table.Sheet.PlaceOf(Rows[task]);
}
