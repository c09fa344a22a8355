using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Tasks;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>Reads the predecessor and successor columns of the task table.</summary>
internal sealed class RelationColumns(TaskTable tasks, RelationSet relations, TableReading reading)
{
    private readonly Table _table = tasks.Table;
    private bool? _timesHavePoints;

    /// <returns>Whether the table has such a column, even an empty one.</returns>
    public bool Read() => Read(ColumnKind.Predecessors) | Read(ColumnKind.Successors);

    /// <summary>Precedence under a header that is not known must not pass for an attribute: the line would be wrong.</summary>
    public void RefuseLookalikes()
    {
        if (reading.Options.NamedColumns.ContainsKey(ColumnKind.Predecessors))
            return;
        foreach (var column in _table.Unclaimed.Take(100).Where(LooksLikeRelations))
            reading.Faults.Add(
                _table.PlaceOf(_table.HeaderRow, column),
                $"The column lists task ids, but its header is not known. Use --column predecessors={column} or "
                    + $"--column successors={column}, or --column predecessors= if the tasks have no order."
            );
    }

    private bool Read(ColumnKind kind)
    {
        var columns = _table.Best(kind);
        // "Number of predecessors" or "Follow-up" only sound like precedence; where ids are listed, it shows.
        if (!reading.Options.NamedColumns.ContainsKey(kind))
            columns.RemoveAll(column =>
                kind.Rank(column.Header) >= ColumnKind.Doubtful && !ListsOf(column).Any(list => list.Tasks.Count > 0)
            );
        // "Predecessor 1" and "Predecessor 2" add up. Different headers are rivals.
        if (columns.DistinctBy(column => column.Header.KeyWithoutNumbers).Count() > 1)
            throw _table.Ambiguous(kind, columns);
        if (columns.Count == 0)
            return false;

        var lists = new Dictionary<int, Column>();
        foreach (var column in columns)
            lists[column.Index] = _table.Claim(column, kind);
        var overflow = Overflow(columns[^1]);
        _table.Claim(overflow, $"more {kind.Field} from the cells after {columns[^1]}");
        overflow.ForEach(index => lists[index] = new Column(index, new Header("")));

        foreach (var (task, row) in tasks.Rows.Index())
        {
            foreach (var index in row.FilledColumns.Where(lists.ContainsKey))
                relations.AddListed(task, row[index], kind == ColumnKind.Predecessors, () =>
                    _table.PlaceOf(row, lists[index])
                );
        }
        return true;
    }

    // A list typed without quotes, or under a merged header, runs on into cells that have no header.
    private List<int> Overflow(Column column)
    {
        var end = _table.Columns.Find(next => next.Index > column.Index)?.Index ?? int.MaxValue;
        var spilled = tasks
            .Rows.SelectMany(row =>
                row.FilledColumns.Where(index => index > column.Index && index < end)
                    .Select(index => (Row: row, Index: index))
            )
            .ToList();
        var areIds = spilled.TrueForAll(cell =>
            TaskList.Read(cell.Row[cell.Index], relations.Lookup).Faults.Count == 0 && !cell.Row[cell.Index - 1].IsEmpty
        );
        return areIds && !spilled.Exists(cell => MayBeSplitTime(cell.Row))
            ? [.. spilled.Select(cell => cell.Index).Distinct()]
            : [];
    }

    // In "6,22,8,3" the time may be 22 after tasks 8 and 3, or 22,8 after task 3.
    private bool MayBeSplitTime(Row row)
    {
        var time = tasks.FieldColumns["time"].Index;
        return _table.Sheet.Separator == ','
            && reading.Options.DecimalMark != '.'
            && row.Width > _table.HeaderRow.Width
            && row[time].Text.All(char.IsAsciiDigit)
            && row[time + 1].Text.All(char.IsAsciiDigit)
            && (_timesHavePoints ??= tasks.Rows.Exists(other => other[time].Text.Contains('.'))) == false;
    }

    private IEnumerable<TaskList> ListsOf(Column column) =>
        tasks.Rows.Select(row => TaskList.Read(row[column.Index], relations.Lookup));

    // Some task must be first, and none follows itself: quantities and zones rarely manage both.
    private bool LooksLikeRelations(Column column)
    {
        var (empty, listing, faulty) = (0, 0, 0);
        foreach (var (task, list) in ListsOf(column).Index())
        {
            if (list.Tasks.Contains(task))
                return false;
            if (list.Faults.Count > 0)
                faulty++;
            else if (list.Tasks.Count > 0)
                listing++;
            else
                empty++;
        }
        return empty > 0 && listing > 4 * faulty && 4 * listing >= tasks.Rows.Count;
    }
}
