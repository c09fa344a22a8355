using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Tasks;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>A 0/1 matrix of precedence: on its own sheet, with or without labels, or as columns of the task table.</summary>
internal sealed class RelationMatrix(
    Sheet sheet,
    List<(Row Row, int Task)> rows,
    Dictionary<int, int> taskOfColumn,
    TableReading reading
) : IRelationSource
{
    private const int RowsSearched = 20;

    /// <summary>Labels that name no task, which are faults only once this sheet is chosen.</summary>
    private readonly List<(Row Row, int Column)> _strangers = [];

    public IEnumerable<int> Columns => taskOfColumn.Keys;

    public static RelationMatrix? InTaskTable(TaskTable tasks, TaskLookup lookup, TableReading reading)
    {
        var header = tasks.Table.HeaderRow;
        var columns = TasksAcross(header, tasks.Table.Unclaimed.Select(column => column.Index), lookup);
        return tasks.Table.HasHeader && CoversMost(columns.Count, lookup)
            ? new RelationMatrix(
                tasks.Table.Sheet,
                [.. tasks.Rows.Select((row, task) => (row, task))],
                columns,
                reading
            )
            : null;
    }

    public static RelationMatrix? OnSheet(Sheet sheet, TaskLookup lookup, TableReading reading)
    {
        var left = sheet.Rows[0].FirstColumn;
        var isBare =
            lookup.Count > 2
            && sheet.Rows.Count == lookup.Count
            && sheet.Rows.All(row =>
                row.Cells.Length == left + lookup.Count && row.Cells.Skip(left).All(cell => cell.Text is "0" or "1")
            );
        if (isBare)
            return new RelationMatrix(
                sheet,
                [.. sheet.Rows.Select((row, task) => (row, task))],
                Enumerable.Range(0, lookup.Count).ToDictionary(task => left + task),
                reading
            );

        foreach (var (index, header) in sheet.Rows.Take(RowsSearched).Index())
        {
            var body = sheet.Rows.Skip(index + 1).ToList();
            if (body.Count == 0)
                break;
            var labels = body[0].FirstColumn;
            var columns = TasksAcross(header, header.FilledColumns.Where(column => column > labels), lookup);
            if (!CoversMost(columns.Count, lookup) || !columns.Keys.All(column => Mark(body[0][column]) is not null))
                continue;

            var labelled = body.Select(row => (Row: row, Task: lookup.Find(row[labels].Text))).ToList();
            var matrix = new RelationMatrix(
                sheet,
                [.. labelled.Where(row => row.Task is not null).Select(row => (row.Row, row.Task!.Value))],
                columns,
                reading
            );
            var first = columns.Keys.Min();
            matrix._strangers.AddRange(
                labelled
                    .Where(row =>
                        row.Task is null && row.Row.FilledColumns.Any(columns.ContainsKey) && !IsTotal(row.Row[labels])
                    )
                    .Select(row => (row.Row, labels))
            );
            matrix._strangers.AddRange(
                header
                    .FilledColumns.Where(column =>
                        column > labels
                        && !columns.ContainsKey(column)
                        && (column > first || TaskRows.IsCode(header[column].Text))
                        && !IsTotal(header[column])
                    )
                    .Select(column => (header, column))
            );
            return matrix;
        }
        return null;
    }

    public void ReadInto(RelationSet relations)
    {
        foreach (var (row, column) in _strangers)
            reading.Faults.Add(
                sheet.PlaceOf(row, column),
                $"The matrix has the label {FileFaults.Quote(row[column].Text)}, and there is no such task."
            );

        var marks = new List<(Row Row, int Column, int RowTask, int ColumnTask)>();
        foreach (var (row, task) in rows)
        {
            foreach (
                var column in row.FilledColumns.Where(column => taskOfColumn.GetValueOrDefault(column, task) != task)
            )
            {
                if (Mark(row[column]) is not { } isSet)
                    reading.Faults.Add(
                        sheet.PlaceOf(row, column),
                        $"A precedence matrix holds 1, x, 0 or nothing, not {FileFaults.Quote(row[column].Text)}."
                    );
                else if (isSet)
                    marks.Add((row, column, task, taskOfColumn[column]));
            }
        }

        var rowsComeFirst = RowsComeFirst(marks.Count > 0 && marks.TrueForAll(mark => mark.RowTask > mark.ColumnTask));
        foreach (var (row, column, rowTask, columnTask) in marks)
            relations.Add(rowsComeFirst ? rowTask : columnTask, rowsComeFirst ? columnTask : rowTask, () =>
                sheet.PlaceOf(row, column)
            );
        var (earlier, later) = rowsComeFirst ? ("row", "column") : ("column", "row");
        reading.Notes.Add(
            $"Precedence is from the matrix in {sheet.Title}: a {earlier}'s task comes before a {later}'s. "
                + $"--column predecessors={later}s turns it round."
        );
    }

    private static bool CoversMost(int columns, TaskLookup lookup) => columns >= 2 && 2 * columns > lookup.Count;

    private static bool IsTotal(Cell label) => new Header(label.Text).Says(Meanings.Total);

    private static Dictionary<int, int> TasksAcross(Row header, IEnumerable<int> columns, TaskLookup lookup) =>
        columns
            .Select(column => (Column: column, Task: lookup.Find(header[column].Text)))
            .Where(label => label.Task is not null)
            .DistinctBy(label => label.Task)
            .ToDictionary(label => label.Column, label => label.Task!.Value);

    private static bool? Mark(Cell cell) =>
        cell.Text.ToLowerInvariant() switch
        {
            "1" or "1.0" or "1,0" or "x" or "true" or "yes" or "✓" => true,
            "" or "0" or "0.0" or "0,0" or "-" or "." or "false" or "no" => false,
            _ => null,
        };

    // The usual reading is row before column. Where that would run the whole task list backwards, it is in doubt.
    private bool RowsComeFirst(bool runsBackwards)
    {
        if (
            reading.Options.NamedColumns.GetValueOrDefault(ColumnKind.Predecessors)
            is ("rows" or "columns")
                and var side
        )
        {
            reading.AnsweredColumns.Add(ColumnKind.Predecessors);
            return side == "rows";
        }
        return runsBackwards
            ? throw new BadInputException(
                sheet.Place,
                "The matrix can be read both ways. Say where the earlier tasks are with --column predecessors=rows or --column predecessors=columns."
            )
            : true;
    }
}
