using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Charts;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Tasks;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Writing;

/// <summary>A design as sheets that read back to it: its tasks, its parameters, and one for each list of things.</summary>
internal static class DesignSheets
{
    public const string Tasks = "Tasks";
    public const string Parameters = "Parameters";

    /// <summary>Whether text starts as these sheets do, so that none of its cells can make it pass for another format.</summary>
    public static bool Start(string text) =>
        text.StartsWith("id,name,", StringComparison.Ordinal)
        || text.StartsWith("id\tname\t", StringComparison.Ordinal);

    public static List<OutputSheet> Of(Design design)
    {
        var cells = new FieldCells([.. design.Tasks.Select(task => task.Id)]);
        var rest = design.Clone();
        rest.Tasks.Clear();
        var lists = new List<OutputSheet>();
        foreach (var list in DesignList.AllOf(rest))
        {
            if (list.In(rest) is not { Count: > 0 } entries)
                continue;
            lists.Add(ListSheet(list.Field, entries.Cast<IMessage>(), cells));
            entries.Clear();
        }
        return [TaskSheet(design, cells), ParameterSheet(rest, cells), .. lists];
    }

    private static OutputSheet TaskSheet(Design design, FieldCells cells)
    {
        var rows = design
            .Tasks.Select(task => (task.Id, Cells: cells.Of(task).ToList()))
            .Select(row =>
                NeedsExactId(row.Id, row.Cells) ? row.Cells.Skip(1).Prepend(new("id", ExactText.Of(row.Id))) : row.Cells
            );
        string[] always =
            design.Tasks.Count > 0 && design.Tasks.All(task => !task.HasTime && task.Times.Count > 0)
                ? ["id", "name", "predecessors"]
                : ["id", "name", "time", "predecessors"];
        return Sheet(Tasks, LineTask.Descriptor, always, rows);
    }

    // A row with an id such as "Total" or "4.0" is not taken as it stands.
    private static bool NeedsExactId(string id, List<FieldCell> row) =>
        TaskRows.MayBeSkipped(id)
        || IdCells.MayLoseItsEnd(id)
        || (
            !TaskRows.IsCode(id)
            && row.Exists(cell => cell.Value is string text && TaskRows.IsSummary(Cell.OfText(text).Text))
        );

    private static OutputSheet ParameterSheet(Design rest, FieldCells cells)
    {
        var model = LineModelFields.Of(rest);
        return new OutputSheet(
            Parameters,
            ["parameter", "value"],
            [
                [LineModelFields.Parameter, LineModelFields.NameOf(model)],
                .. cells
                    .Of(rest)
                    .Where(cell => cell.Path != model.Name)
                    .Select(cell => new object?[] { ExactText.Spell(cell.Path), cell.Value }),
            ]
        );
    }

    // Entries without ids are numbered, since one may have no other cell.
    private static OutputSheet ListSheet(FieldDescriptor list, IEnumerable<IMessage> entries, FieldCells cells) =>
        MessageFields.IdField(list) is null
            ? Sheet(
                Amounts.Label(list.Name),
                list.MessageType,
                ["no", list.MessageType.Fields.InDeclarationOrder()[0].Name],
                entries.Select((entry, index) => cells.Of(entry).Prepend(new("no", index + 1)))
            )
            : Sheet(
                Amounts.Label(list.Name),
                list.MessageType,
                ["id"],
                entries.Select(entry => cells.Of(entry).Select(Unmistakable))
            );

    private static FieldCell Unmistakable(FieldCell cell) =>
        cell is { Path: "id", Value: string id and [not '\'', ..] } && TaskRows.MayBeSkipped(id)
            ? cell with
            {
                Value = ExactText.Of(id),
            }
            : cell;

    private static OutputSheet Sheet(
        string name,
        MessageDescriptor type,
        string[] always,
        IEnumerable<IEnumerable<FieldCell>> entries
    )
    {
        var rows = entries.Select(entry => entry.ToList()).ToList();
        var columns = always
            .Select(path => (Path: path, Part: 0))
            .Union(rows.SelectMany(row => row.Select(cell => (cell.Path, cell.Part))))
            .OrderBy(column => Position(type, column.Path))
            .ToList();
        if (columns.Count > FileLimits.MostColumns || (long)columns.Count * rows.Count > FileLimits.MostCells)
            throw new BadInputException(
                "format",
                $"The sheet \"{name}\" would have {rows.Count} rows of {columns.Count} columns, which is more than a table may hold. Write a design file instead."
            );

        var indexOf = columns.Index().ToDictionary(column => column.Item, column => column.Index);
        return new OutputSheet(
            name,
            columns.ConvertAll(column => ExactText.Spell(column.Path)),
            rows.ConvertAll(Spread)
        );

        object?[] Spread(List<FieldCell> row)
        {
            var spread = new object?[columns.Count];
            row.ForEach(cell => spread[indexOf[(cell.Path, cell.Part)]] = cell.Value);
            return spread;
        }
    }

    // The schema's order, with the planner's own columns last.
    private static int Position(MessageDescriptor type, string path) =>
        type.FindFieldByName(path.Split('.', '[')[0]) switch
        {
            null => -1,
            { Name: "attributes" } => int.MaxValue,
            var field => field.Index,
        };
}
