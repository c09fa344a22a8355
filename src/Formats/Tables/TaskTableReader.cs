using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Samples;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Relations;
using EventSourcedLines.Formats.Tables.Times;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Reads a task table from separated text or a workbook. Each step claims the columns or sheets that it knows.</summary>
internal static class TaskTableReader
{
    /// <param name="text">The file's text, or null for a workbook.</param>
    public static DesignDraft Read(DesignSource source, TextFile? text, FileFaults faults)
    {
        var reading = new TableReading(source, faults);
        var allSheets = reading.SheetsOf(source.File, text);
        var sheets = new SheetChoice(allSheets, reading);
        var secondFile = source.PrecedenceFile is { } file ? new SheetChoice(reading.SheetsOf(file), reading) : null;
        foreach (var name in source.Sheets.Where(name => !sheets.Has(name) && secondFile?.Has(name) != true))
            faults.Add(
                source.File.Name,
                $"--sheet {FileFaults.Quote(name)} names no sheet. "
                    + (text is null ? $"The sheets are {SheetChoice.Names(allSheets)}." : "The file is text.")
            );
        faults.ThrowIfAny();

        var table = sheets.Take("tasks", sheet =>
            Table.Find(sheet, reading) is { HoldsTasks: true } found ? found : null
        ) ?? throw NoTaskTable(sheets, reading);
        var tasks = ReadTasks(table, reading);
        SpreadColumns.Read(tasks, reading);
        var asBuilt = StationColumn.Read(tasks, reading);
        var relations = RelationReader.Read(tasks, sheets, secondFile, reading);
        AttributeColumns.Read(tasks, reading);
        sheets.Finish();
        secondFile?.Finish();
        RefuseUnansweredColumns(table, reading);

        var parsed = new ParsedDesign
        {
            Design = tasks.Design,
            AsBuilt = asBuilt,
            Notes = { Summary(tasks), reading.Notes },
        };
        return new DesignDraft(parsed, path => DesignDraft.TaskOf(path) switch
            {
                (var task, "predecessors") => relations.PlaceOf(task),
                var (task, field) => tasks.PlaceOf(task, field),
                null => table.Sheet.Place,
            });
    }

    private static TaskTable ReadTasks(Table table, TableReading reading)
    {
        // Beside "time_max", "time_min" is a least time and not one in minutes.
        if (
            table.Best(ColumnKind.Time) is [{ Header.Words: [.., "min"] } least]
            && !reading.NamedColumns.ContainsKey(ColumnKind.Time)
            && table.Columns.Find(column => column.Header.Key == least.Header.Key[..^3] + "max") is { } most
        )
            throw table.Ambiguous(ColumnKind.Time, [least, most]);

        var times = new TimeColumn(table, table.ClaimOnly(ColumnKind.Time)!, reading);
        var id = IdColumn.Claim(table);
        var name = table.Best(ColumnKind.Name) is [var first, ..] ? table.Claim(first, ColumnKind.Name) : null;
        var tasks = new TaskTable(table, TaskRows.Of(table, id, times, reading), new Design());
        if (tasks.Rows.Count == 0)
            throw new BadInputException(table.Sheet.PlaceOf(table.HeaderRow), "There are no tasks below this header.");
        tasks.FieldColumns["id"] = id;
        tasks.FieldColumns["time"] = times.Column;
        if (name is not null)
            tasks.FieldColumns["name"] = name;

        foreach (var (index, taskId) in IdColumn.Read(id, tasks.Rows).Index())
        {
            var row = tasks.Rows[index];
            var cell = row[times.Column.Index];
            var seconds = times.Read(cell, out var fault);
            if (seconds is null)
                reading.Faults.Add(
                    tasks.PlaceOf(index, "time"),
                    cell.IsEmpty
                        ? $"Task {taskId} has no time."
                        : $"The time of task {taskId} is {FileFaults.Quote(cell.Text)}, {fault}"
                );
            tasks.Design.Tasks.Add(
                new LineTask
                {
                    Id = taskId,
                    Name = name is null ? "" : row[name.Index].Text,
                    Time = seconds ?? 0,
                }
            );
        }
        reading.Notes.Add(times.Note);
        return tasks;
    }

    private static string[] Summary(TaskTable tasks)
    {
        var sheet = tasks.Table.Sheet;
        var source = sheet.Separator switch
        {
            null => sheet.Title,
            '\t' => "text separated by tabs",
            var sign => $"text separated by \"{sign}\"",
        };
        var relations = Wording.Count(tasks.Design.Tasks.Sum(task => task.Predecessors.Count), "relation");
        return
        [
            $"Read {Wording.Count(tasks.Rows.Count, "task")} and {relations} from {source}.",
            $"Columns: {Wording.List(tasks.Table.Claims.Distinct())}.",
        ];
    }

    private static void RefuseUnansweredColumns(Table table, TableReading reading)
    {
        foreach (
            var (kind, header) in reading.NamedColumns.Where(named =>
                named.Value.Length > 0 && !reading.AnsweredColumns.Contains(named.Key)
            )
        )
            reading.Faults.Add(
                table.Sheet.PlaceOf(table.HeaderRow),
                $"--column {kind.Field}={FileFaults.Quote(header)} names no column that can hold it. {HeadersOf(table.HeaderRow)}"
            );
    }

    private static BadInputException NoTaskTable(SheetChoice sheets, TableReading reading)
    {
        var named = sheets.Left.Where(sheets.IsNamed).ToList();
        var (sheet, table) = (named.Count > 0 ? named : sheets.Left)
            .Select(sheet => (Sheet: sheet, Table: Table.Find(sheet, reading)))
            .OrderByDescending(pair => (pair.Table?.Score ?? 0, pair.Sheet.Rows.Count))
            .FirstOrDefault();
        if (sheet is null)
            return new BadInputException(reading.Source.File.Name, "The file holds no cells.");
        if (table?.HoldsTasks == true)
            return new BadInputException(sheet.Place, "The only sheet with tasks is hidden. Name it with --sheet.");

        var header = table?.HeaderRow ?? sheet.Rows.Take(20).MaxBy(row => row.FilledColumns.Count())!;
        var advice = (
            table?.Has(ColumnKind.Time),
            table?.Has(ColumnKind.Id) == true || table?.Has(ColumnKind.Name) == true
        ) switch
        {
            _ when sheet.Separator == ' ' || (header.Cells.Length == 1 && sheet.Separator is not null) =>
                "This is no design file, alb or IN2, and no table with a task id and a time. For a table, use --separator and --column.",
            (true, _) => "No column of task ids was found. Name it with --column id=HEADER.",
            (_, true) => "No column of task times was found. Name it with --column time=HEADER.",

            _ =>
                "No header with a task id and a time was found. Name them with --column id=HEADER --column time=HEADER, or by letter, as in --column time=C.",
        };
        return new BadInputException(sheet.PlaceOf(header), $"{advice} {HeadersOf(header)}");
    }

    private static string HeadersOf(Row row) =>
        $"The row holds {Wording.List(row.FilledColumns.Select(column => FileFaults.Quote(row[column].Text)), most: 20)}.";
}
