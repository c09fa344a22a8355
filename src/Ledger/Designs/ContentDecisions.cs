using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>
/// Decides the edits of a design's content. Each one edits a copy, validates the whole, and records the difference;
/// null means that nothing changed.
/// </summary>
internal static class ContentDecisions
{
    public static IMessage? ChangeParameters(
        Design current,
        ChangeParametersRequest request,
        Func<Design, Design>? useTimes = null
    )
    {
        if (request.Parameters is { Tasks.Count: > 0 })
            throw new BadInputException(
                "parameters.tasks",
                "Tasks are changed by AddTasks, ChangeTasks and RemoveTasks."
            );
        return Edit(
            current,
            design =>
            {
                UpdateMasks.Apply(request.Parameters ?? new Design(), request.UpdateMask, design, except: "tasks");
                Settings.Apply(design, request.Settings);
            },
            useTimes
        );
    }

    public static IMessage? AddTasks(Design current, AddTasksRequest request) =>
        Edit(current, design => design.Tasks.Add(request.Tasks));

    public static IMessage? ChangeTasks(Design current, ChangeTasksRequest request) => Edit(current, design =>
        {
            var tasks = Known(design, request.Tasks.Select(task => (task.Id, FieldPath.OfTask(task.Id))));
            foreach (var task in request.Tasks)
                UpdateMasks.Apply(task, request.UpdateMask, tasks[task.Id], except: "id");
        });

    public static IMessage? RemoveTasks(Design current, RemoveTasksRequest request)
    {
        Known(current, request.Tasks.Select(id => (id, FieldPath.OfTask(id))));
        var gone = request.Tasks.ToHashSet();
        return Edit(current, design =>
        {
            var kept = design.Tasks.Where(task => !gone.Contains(task.Id)).ToList();
            design.Tasks.Clear();
            design.Tasks.Add(kept);
            foreach (var task in kept)
            foreach (var id in task.Predecessors.Where(gone.Contains).ToList())
                task.Predecessors.Remove(id);
        });
    }

    public static IMessage? ChangePrecedence(Design current, ChangePrecedenceRequest request) => Edit(current, design =>
        {
            var tasks = Known(design, [.. Ends(request.Remove, "remove"), .. Ends(request.Add, "add")]);
            foreach (var (at, relation) in request.Remove.Index())
                if (!tasks[relation.Successor].Predecessors.Remove(relation.Predecessor))
                    throw new BadInputException(
                        $"remove[#{at + 1}]",
                        $"Task {relation.Predecessor} is not a direct predecessor of task {relation.Successor}."
                    );
            foreach (var relation in request.Add)
                if (!tasks[relation.Successor].Predecessors.Contains(relation.Predecessor))
                    tasks[relation.Successor].Predecessors.Add(relation.Predecessor);
        });

    public static ContentReplaced? Replace(DesignRevision current, DesignContent content, bool keepsLayout)
    {
        var adopted = current.Adoption;
        var asBuilt = keepsLayout && adopted is { AsBuilt: false } ? null : content.AsBuiltAdoption();
        if (asBuilt is not null && asBuilt.Layout.Equals(adopted?.Layout) && asBuilt.InputsHash == adopted.InputsHash)
            asBuilt = null;
        var changes = Difference(current.Design, content.Design);
        return changes is null && asBuilt is null
            ? null
            : new ContentReplaced
            {
                Changes = changes ?? new Changes(),
                File = content.File,
                AsBuilt = asBuilt,
            };
    }

    // The kind follows what changed and not the command, so that a reader who filters by kind misses nothing.
    private static IMessage? EventFor(Changes? changes) =>
        changes switch
        {
            null => null,
            { Parameters.Count: > 0 } => new ParametersChanged { Changes = changes },
            { AddedTasks.Count: > 0 } => new TasksAdded { Changes = changes },
            { RemovedTasks.Count: > 0 } => new TasksRemoved { Changes = changes },
            { TaskFields.Count: > 0 } => new TasksChanged { Changes = changes },
            _ => new PrecedenceChanged { Changes = changes },
        };

    private static IMessage? Edit(Design current, Action<Design> edit, Func<Design, Design>? useTimes = null)
    {
        var edited = current.Clone();
        edit(edited);
        edited = useTimes?.Invoke(edited) ?? edited;
        LineModels.ApplyDefault(edited);
        DesignValidator.Ensure(edited);
        return EventFor(Difference(current, edited));
    }

    private static Changes? Difference(Design old, Design @new) =>
        DesignChanges.Between(old, @new) is var changes && DesignChanges.IsEmpty(changes) ? null : changes;

    private static Dictionary<string, LineTask> Known(Design design, IEnumerable<(string Id, string Field)> named)
    {
        var tasks = design.Tasks.ToDictionary(task => task.Id);
        BadInputException.ThrowIfAny(
            named
                .Where(name => !tasks.ContainsKey(name.Id))
                .Select(name => new Fault(name.Field, $"The design has no task {name.Id}."))
        );
        return tasks;
    }

    private static IEnumerable<(string, string)> Ends(IEnumerable<PrecedenceRelation> relations, string field) =>
        relations.SelectMany<PrecedenceRelation, (string, string)>(
            (relation, at) =>
                [
                    (relation.Predecessor, $"{field}[#{at + 1}].predecessor"),
                    (relation.Successor, $"{field}[#{at + 1}].successor"),
                ]
        );
}
