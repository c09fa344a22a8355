using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Sheets;

namespace EventSourcedLines.Formats.Tables.Tasks;

/// <summary>Keeps the columns that no reader has claimed as task attributes.</summary>
internal static class AttributeColumns
{
    public static void Read(TaskTable tasks, TableReading reading)
    {
        var table = tasks.Table;
        var keys = new Dictionary<int, string>();
        foreach (var column in table.Unclaimed)
        {
            var key = table.HasHeader ? column.Header.Text : Sheet.Letter(column.Index);
            while (!tasks.FieldColumns.TryAdd($"attributes[{key}]", column))
                key += $" ({Sheet.Letter(column.Index)})";
            keys[column.Index] = key;
        }

        var kept = new SortedSet<int>();
        var unheaded = new SortedSet<int>();
        foreach (var (index, row) in tasks.Rows.Index())
        {
            foreach (
                var column in row.FilledColumns.Where(column =>
                    !table.IsClaimed(column) && row[column].Kind != CellKind.Uncalculated
                )
            )
            {
                if (keys.TryGetValue(column, out var key))
                {
                    tasks.Design.Tasks[index].Attributes[key] = row[column].Text;
                    kept.Add(column);
                }
                else if (table.Sheet.Separator is not null && column >= table.HeaderRow.Width)
                {
                    reading.Faults.Add(table.Sheet.PlaceOf(row, column), table.Sheet.OverrunFault(row[column]));
                    break;
                }
                else
                    unheaded.Add(column);
            }
        }
        if (kept.Count > 0)
            reading.Notes.Add(
                $"Kept as attributes: {Wording.List(kept.Select(column => FileFaults.Quote(keys[column])))}."
            );
        if (unheaded.Count > 0)
            reading.Notes.Add($"Skipped for want of a header: column {Wording.List(unheaded.Select(Sheet.Letter))}.");
    }
}
