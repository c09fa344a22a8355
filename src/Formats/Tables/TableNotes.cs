using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Tasks;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Tells the planner how a task table as a whole was understood.</summary>
internal static class TableNotes
{
    // Such columns are common in plain tables too, so they are no reason to refuse one.
    public static void NoteOtherModels(Table table, TableReading reading)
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

    public static string[] Summary(TaskTable tasks)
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
}
