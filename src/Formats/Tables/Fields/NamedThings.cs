using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Relations;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>Links what the tasks name to the design's lists, and makes up a list that the file does not have.</summary>
internal sealed class NamedThings(Design design, TableReading reading)
{
    public static IEnumerable<string> IdsOf(Design design, Dimension side) =>
        (
            side == Dimension.Variant
                ? design.RobotLine?.Variants.Select(variant => variant.Id) ?? design.BodyShop?.Vehicles
                : design.RobotLine?.RobotTypes.Select(type => type.Id)
                    ?? design.BodyShop?.Tools.Select(tool => tool.Id)
                    ?? design.BatchLine?.Robots.Select(robot => robot.Id)
        ) ?? [];

    public void Link(Table table)
    {
        // The columns give the order, which the first tasks may not show.
        List<string> Keys(params string[] fields) =>
            [
                .. table
                    .Fields.SelectMany(field => field.Route.Steps)
                    .Where(step => fields.Contains(step.Field.Name))
                    .Select(step => step.Key!)
                    .Distinct(),
            ];

        if (design.RobotLine is { } line)
        {
            var types = Keys("times").Union(design.Tasks.SelectMany(task => task.Times.Keys));
            Complete(line.RobotTypes, [.. types], id => new RobotType { Id = id }, "robot types");
            CompleteVariants(
                line,
                [.. Keys("variants").Union(design.Tasks.SelectMany(task => task.Variants.Keys))],
                table
            );
            LinkTasks(line.Together.Concat(line.Apart).Select(group => group.Tasks));
        }
        if (design.BodyShop is { } shop)
        {
            Complete(shop.Vehicles, Keys("vehicles"), id => id, "vehicles");
            LinkTasks(design.Tasks.Select(task => task.ApartFrom));
            if (shop.Tools.Count == 0)
                reading.Notes.Add("The file lists no tools. Give them on a sheet \"Tools\", or with --parameters.");
        }
        if (design.BatchLine is { } batches)
        {
            Complete(batches.Robots, Keys("times", "setup_times"), id => new BatchRobot { Id = id }, "robots");
            var products = Respell(
                batches.Products.Select(product => product.Id),
                task => task.Product,
                (task, id) => task.Product = id
            );
            Complete(batches.Products, products, id => new BatchProduct { Id = id }, "products");
        }
        if (design.CellLine is { } cells)
        {
            var types = Respell(
                cells.ProcessTypes.Select(type => type.Id),
                task => task.ProcessType,
                (task, id) => task.ProcessType = id
            );
            Complete(
                cells.ProcessTypes,
                types,
                id => new ProcessType { Id = id },
                "process types, none of them divisible,"
            );
            var parts = new IdSpellings(cells.Parts.Select(part => part.Id));
            foreach (var task in design.Tasks)
                Replace(task.Parts, name => parts.Find(name) is { } id ? [id] : Words(name, parts));
        }
    }

    private void CompleteVariants(RobotLineParameters line, List<string> ids, Table table)
    {
        var stated = table
            .Fields.Where(field => field.Route.Root.Name == "variants" && !field.IsPath)
            .ToLookup(field => field.Route.Steps[0].Key, field => KeyedHeader.Of(field.Column.Header).Share);
        var areStated = ids.TrueForAll(id => stated[id].FirstOrDefault() is not null);
        Complete(
            line.Variants,
            ids,
            id => new ProductVariant { Id = id, Share = areStated ? stated[id].First()!.Value : 1 },
            areStated ? "variants and their shares" : "variants, in equal shares,"
        );
    }

    // A list parted by spaces alone.
    private static IEnumerable<string> Words(string name, IdSpellings known) =>
        name.Split([' ', '+', '/'], StringSplitOptions.RemoveEmptyEntries).Select(known.Find).ToList() is [_, ..] ids
        && !ids.Contains(null)
            ? ids.OfType<string>()
            : [name];

    private static void Replace(IList<string> list, Func<string, IEnumerable<string>> meaning)
    {
        var meant = list.SelectMany(meaning).ToList();
        list.Clear();
        meant.ForEach(list.Add);
    }

    private void Complete<T>(IList<T> list, List<string> ids, Func<string, T> entry, string things)
    {
        if (list.Count > 0 || ids.Count == 0)
            return;
        ids.ForEach(id => list.Add(entry(id)));
        reading.Notes.Add($"The {things} are taken from the task table: {Wording.List(ids)}.");
    }

    /// <returns>The names that are not listed, each once.</returns>
    private List<string> Respell(
        IEnumerable<string> listed,
        Func<LineTask, string> nameOf,
        Action<LineTask, string> set
    )
    {
        var (known, unlisted) = (new IdSpellings(listed), new List<string>());
        foreach (var task in design.Tasks.Where(task => nameOf(task).Length > 0))
        {
            if (known.Find(nameOf(task)) is { } id)
                set(task, id);
            else
            {
                known.Add(nameOf(task));
                unlisted.Add(nameOf(task));
            }
        }
        return unlisted;
    }

    // What names no task is left for the validator to report.
    private void LinkTasks(IEnumerable<IList<string>> lists)
    {
        var lookup = new Lazy<TaskLookup>(() => new TaskLookup(design.Tasks));
        foreach (var list in lists)
            Replace(list, name =>
                TaskList.Read(new Cell(name), lookup.Value) is { Faults.Count: 0 } found
                    ? found.Tasks.Select(task => design.Tasks[task].Id)
                    : [name]
            );
    }
}
