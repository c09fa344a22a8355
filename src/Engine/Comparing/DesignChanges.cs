using EventSourcedLines.Engine.Fields;

namespace EventSourcedLines.Engine.Comparing;

/// <summary>The changes between two valid designs, and their replay. Every edit is recorded in this form.</summary>
public static class DesignChanges
{
    public static bool IsEmpty(Changes changes) => changes.CalculateSize() == 0;

    public static Changes Between(Design old, Design @new)
    {
        var changes = new Changes { Parameters = { FieldDifferences.Between(old, @new, except: "tasks") } };
        var unmatched = old.Tasks.ToDictionary(task => task.Id);
        foreach (var (index, task) in @new.Tasks.Index())
        {
            if (!unmatched.Remove(task.Id, out var before))
            {
                changes.AddedTasks.Add(new AddedTask { Task = WithoutPredecessors(task), Index = index });
                changes.AddedPrecedence.Add(Relations(task.Predecessors, task));
            }
            else if (!FieldDifferences.AreSurelySame(before, task))
            {
                var path = FieldPath.OfTask(task.Id);
                changes.TaskFields.Add(FieldDifferences.Between(before, task, path, except: "predecessors"));
                changes.AddedPrecedence.Add(Relations(task.Predecessors.Except(before.Predecessors), task));
                changes.RemovedPrecedence.Add(Relations(before.Predecessors.Except(task.Predecessors), task));
            }
        }
        foreach (var task in old.Tasks.Where(task => unmatched.ContainsKey(task.Id)))
        {
            changes.RemovedTasks.Add(WithoutPredecessors(task));
            changes.RemovedPrecedence.Add(Relations(task.Predecessors, task));
        }
        return changes;
    }

    /// <summary>Changes the design in place.</summary>
    public static void Apply(Changes changes, Design design)
    {
        foreach (var change in changes.Parameters)
            FieldSlot.At(design, change.Path).Write(change.NewValue);
        if (changes.AddedTasks.Count + changes.RemovedTasks.Count > 0)
            ReplaceTasks(changes, design);
        if (changes.TaskFields.Count + changes.AddedPrecedence.Count + changes.RemovedPrecedence.Count == 0)
            return;

        var tasks = design.Tasks.ToDictionary(task => task.Id);
        foreach (var change in changes.TaskFields)
        {
            var steps = FieldPath.Parse(change.Path);
            FieldSlot.At(tasks[steps[0].Key!], string.Join('.', steps.Skip(1))).Write(change.NewValue);
        }
        foreach (var relation in changes.RemovedPrecedence)
            tasks.GetValueOrDefault(relation.Successor)?.Predecessors.Remove(relation.Predecessor);
        foreach (var relation in changes.AddedPrecedence)
            tasks[relation.Successor].Predecessors.Add(relation.Predecessor);
    }

    /// <summary>The path of every field that the changes touch.</summary>
    public static IEnumerable<string> Paths(Changes changes) =>
        changes
            .Parameters.Concat(changes.TaskFields)
            .Select(change => change.Path)
            .Concat(changes.AddedTasks.Select(added => FieldPath.OfTask(added.Task.Id)))
            .Concat(changes.RemovedTasks.Select(task => FieldPath.OfTask(task.Id)))
            .Concat(
                changes
                    .AddedPrecedence.Concat(changes.RemovedPrecedence)
                    .Select(relation => $"{FieldPath.OfTask(relation.Successor)}.predecessors")
            )
            .Distinct();

    private static void ReplaceTasks(Changes changes, Design design)
    {
        var removed = changes.RemovedTasks.Select(task => task.Id).ToHashSet();
        var kept = new Queue<LineTask>(design.Tasks.Where(task => !removed.Contains(task.Id)));
        design.Tasks.Clear();
        foreach (var added in changes.AddedTasks)
        {
            while (design.Tasks.Count < added.Index)
                design.Tasks.Add(kept.Dequeue());
            design.Tasks.Add(added.Task.Clone());
        }
        design.Tasks.Add(kept);
    }

    private static LineTask WithoutPredecessors(LineTask task)
    {
        var copy = task.Clone();
        copy.Predecessors.Clear();
        return copy;
    }

    private static IEnumerable<PrecedenceRelation> Relations(IEnumerable<string> predecessors, LineTask successor) =>
        predecessors.Select(id => new PrecedenceRelation { Predecessor = id, Successor = successor.Id });
}
