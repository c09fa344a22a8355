using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Parameters;
using EventSourcedLines.Formats.Tables.Relations;
using EventSourcedLines.Formats.Tables.Tasks;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Reads a task table from separated text or a workbook. Each step claims the columns or sheets that it knows.</summary>
internal static class TaskTableReader
{
    /// <param name="text">The file's text, or null for a workbook.</param>
    public static DesignDraft Read(DesignSource source, TextFile? text, FileFaults faults)
    {
        var reading = new TableReading(source, faults);
        reading.Design = LineModelFields.Blank(reading.Options.LineModel ?? LineModelFields.Default);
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
        TableRefusals.RefuseWorksheet(sheets, reading);

        var parameters = new TableParameters(sheets, reading);
        var design = reading.Design = parameters.Design;
        var table = sheets.Take("tasks", sheet =>
            Table.Find(StackedHeaders.Join(sheet), reading) is { HoldsTasks: true } found ? found : null
        ) ?? throw TableRefusals.NoTaskTable(sheets, reading);
        var tasks = TaskColumns.Read(table, design, reading);
        if (tasks.Rows.Count == 0 && !parameters.IsModelStated)
            throw new BadInputException(table.Sheet.PlaceOf(table.HeaderRow), "There are no tasks below this header.");
        if (design.RobotLine is not null)
            SpreadColumns.Read(tasks, reading);
        var asBuilt = StationColumn.Read(tasks, reading);
        var otherSheets = sheets.Left.ToList();
        var relations = RelationReader.Read(tasks, sheets, secondFile, reading);
        parameters.ReadAround(tasks, otherSheets);
        TableRefusals.RefuseUnitlessTimes(reading);
        if (!parameters.IsModelStated)
            TableNotes.NoteOtherModels(table, reading);
        AttributeColumns.Read(tasks, reading);
        sheets.Finish();
        secondFile?.Finish();
        TableRefusals.RefuseUnansweredColumns(table, reading);

        var parsed = new ParsedDesign
        {
            Design = tasks.Design,
            AsBuilt = asBuilt,
            Notes = { TableNotes.Summary(tasks), reading.Notes },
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
}
