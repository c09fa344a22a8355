using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Parameters;
using EventSourcedLines.Formats.Tables.Relations;
using EventSourcedLines.Formats.Tables.Times;
using EventSourcedLines.Formats.Text;
using EventSourcedLines.Formats.Worksheets;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Reads a task table from separated text or a workbook. Each step claims the columns or sheets that it knows.</summary>
internal static class TaskTableReader
{
    /// <param name="text">The file's text, or null for a workbook.</param>
    public static DesignDraft Read(DesignSource source, TextFile? text, FileFaults faults)
    {
        var reading = new TableReading(source, faults);
        reading.Design = LineModelFields.Blank(reading.LineModel ?? LineModelFields.Of(new Design()));
        var allSheets = reading.SheetsOf(source.File, text).SelectMany(TextSections.Split).ToList();
        var sheets = new SheetChoice(allSheets, reading);
        var secondFile = source.PrecedenceFile is { } file ? new SheetChoice(reading.SheetsOf(file), reading) : null;
        foreach (var name in source.Sheets.Where(name => !sheets.Has(name) && secondFile?.Has(name) != true))
            faults.Add(
                source.File.Name,
                $"--sheet {FileFaults.Quote(name)} names no sheet. "
                    + (text is null ? $"The sheets are {SheetChoice.Names(allSheets)}." : "The file is text.")
            );
        faults.ThrowIfAny();
        RefuseWorksheet(sheets, reading);

        var parameters = new TableParameters(sheets, reading);
        var design = reading.Design = parameters.Design;
        var table = sheets.Take("tasks", sheet =>
            Table.Find(StackedHeaders.Join(sheet), reading) is { HoldsTasks: true } found ? found : null
        ) ?? throw NoTaskTable(sheets, reading);
        var tasks = TaskColumns.Read(table, design, reading);
        if (tasks.Rows.Count == 0 && !parameters.IsModelStated)
            throw new BadInputException(table.Sheet.PlaceOf(table.HeaderRow), "There are no tasks below this header.");
        if (design.RobotLine is not null)
            SpreadColumns.Read(tasks, reading);
        var asBuilt = StationColumn.Read(tasks, reading);
        var otherSheets = sheets.Left.ToList();
        var relations = RelationReader.Read(tasks, sheets, secondFile, reading);
        parameters.ReadAround(tasks, otherSheets);
        RefuseUnitlessTimes(reading);
        if (!parameters.IsModelStated)
            NoteOtherModels(table, reading);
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
                null => path == "tasks"
                    ? table.Sheet.Place
                    : parameters.PlaceOf(path) ?? FileFaults.Place(source.File.Name, path),
            });
    }

    // It would pass for a task table. Beside the sheet that --sheet names, it is only skipped.
    private static void RefuseWorksheet(SheetChoice sheets, TableReading reading)
    {
        var offered = sheets.Left.Where(sheet =>
            reading.Source.Sheets.Count > 0 ? sheets.IsNamed(sheet) : !sheet.IsHidden
        );
        if (offered.FirstOrDefault(sheet => WorksheetTable.Find(sheet) is { IsExported: true }) is { } worksheet)
            throw new BadInputException(
                worksheet.Place,
                "This is a station worksheet. It holds a layout and no design: it lacks the precedence and the parameters. "
                    + "Use `lines design adopt NAME --layout FILE` to make it a design's layout, or `lines design export` without --layout-only for a table of the design."
            );
    }

    private static void RefuseUnitlessTimes(TableReading reading)
    {
        foreach (var place in reading.UnitlessTimes.Where(_ => reading.TaskUnit.Seconds != 1))
            reading.Faults.Add(
                place,
                $"This time states no unit, and the task times are in {reading.TaskUnit.Name}. Put the unit in its label, as in [s], or use --time-unit."
            );
    }

    // Such columns are common in plain tables too, so they are no reason to refuse one.
    private static void NoteOtherModels(Table table, TableReading reading)
    {
        var (model, columns) = LineModelFields
            .All.Select(model => (Model: model, Design: LineModelFields.Blank(model)))
            .Select(other =>
                (
                    other.Model,
                    Columns: table
                        .Unclaimed.Take(100)
                        .Where(column => FieldHeaders.ByName(other.Design, column.Header) is not null)
                        .ToList()
                )
            )
            .MaxBy(other => other.Columns.Count);
        if (columns.Count > 0)
            reading.Notes.Add(
                $"A robot line does not use {Wording.List(columns.Select(column => $"{column}"))}. If this is another kind of line, say so, as in --model {LineModelFields.NameOf(model)}."
            );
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
        var model = tasks.Design.RobotLine is null ? $", as a {Wording.Name(tasks.Design.LineModelCase)}" : "";
        var relations = Wording.Count(tasks.Design.Tasks.Sum(task => task.Predecessors.Count), "relation");
        return
        [
            $"Read {Wording.Count(tasks.Rows.Count, "task")} and {relations} from {source}{model}.",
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
        foreach (
            var (route, header) in reading.NamedFields.Where(named =>
                named.Header.Length > 0 && table.Named(named.Header) is null
            )
        )
            reading.Faults.Add(
                table.Sheet.PlaceOf(table.HeaderRow),
                $"--column {route.Path}={FileFaults.Quote(header)} names no column. {HeadersOf(table.HeaderRow)}"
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
        var advice = (table?.HasTimes, table?.Has(ColumnKind.Id) == true || table?.Has(ColumnKind.Name) == true) switch
        {
            _ when sheet.Separator == ' ' || (header.Cells.Length == 1 && sheet.Separator is not null) =>
                "This is no design file, alb or IN2, and no table with a task id and a time. For a table, use --separator and --column.",
            (true, _) => "No column of task ids was found. Name it with --column id=HEADER.",
            (_, true) => $"No column of task times was found. Name it with --column time=HEADER. {Table.TimesByAdvice}",
            _ =>
                "No header with a task id and a time was found. Name them with --column id=HEADER --column time=HEADER, or by letter, as in --column time=C. "
                    + Table.TimesByAdvice,
        };
        return new BadInputException(sheet.PlaceOf(header), $"{advice} {HeadersOf(header)}");
    }

    private static string HeadersOf(Row row) =>
        $"The row holds {Wording.List(row.FilledColumns.Select(column => FileFaults.Quote(row[column].Text)), most: 20)}.";
}
