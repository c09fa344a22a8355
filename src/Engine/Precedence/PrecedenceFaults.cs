using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Precedence;

/// <summary>Finds predecessors that are unknown or repeated, and spells out loops.</summary>
internal static class PrecedenceFaults
{
    private const int MostLoops = 5;

    private enum Visit : byte
    {
        NotYet,
        OnPath,
        Done,
    }

    /// <param name="list">The field that holds them, where things other than tasks are checked.</param>
    /// <param name="noun">What one of them is called at the start of a sentence.</param>
    public static List<Fault> Find(IReadOnlyList<LineTask> tasks, string list = "tasks", string noun = "Task")
    {
        var indexOf = new Dictionary<string, int>(tasks.Count);
        foreach (var (index, task) in tasks.Index())
            indexOf.TryAdd(task.Id, index);

        var faults = new List<Fault>();
        var lastListedBy = new int[tasks.Count];
        Array.Fill(lastListedBy, -1);
        foreach (var (index, task) in tasks.Index())
        {
            foreach (var id in task.Predecessors)
            {
                if (!indexOf.TryGetValue(id, out var predecessor))
                    faults.Add(
                        At(
                            list,
                            index,
                            $"{noun} {task.Id} comes after {noun.ToLowerInvariant()} {id}, which does not exist."
                        )
                    );
                else if (lastListedBy[predecessor] == index)
                    faults.Add(At(list, index, $"{noun} {task.Id} lists predecessor {id} twice."));
                else
                    lastListedBy[predecessor] = index;
            }
        }
        faults.AddRange(Loops(tasks, indexOf, list).Take(MostLoops));
        return faults;
    }

    // Depth-first with its own stack, because a chain may be as long as the design.
    private static IEnumerable<Fault> Loops(IReadOnlyList<LineTask> tasks, Dictionary<string, int> indexOf, string list)
    {
        var visits = new Visit[tasks.Count];
        var nextPredecessor = new int[tasks.Count];
        var path = new Stack<int>();
        for (var root = 0; root < tasks.Count; root++)
        {
            if (visits[root] == Visit.NotYet)
                path.Push(root);
            while (path.TryPeek(out var task))
            {
                visits[task] = Visit.OnPath;
                if (nextPredecessor[task] == tasks[task].Predecessors.Count)
                {
                    visits[path.Pop()] = Visit.Done;
                    continue;
                }
                if (!indexOf.TryGetValue(tasks[task].Predecessors[nextPredecessor[task]++], out var predecessor))
                    continue;
                if (visits[predecessor] == Visit.NotYet)
                    path.Push(predecessor);
                else if (visits[predecessor] == Visit.OnPath)
                {
                    int[] loop = [predecessor, .. path.TakeWhile(step => step != predecessor), predecessor];
                    yield return At(list, predecessor, $"The precedence has a loop: {Spell(loop, tasks)}.");
                }
            }
        }
    }

    private static string Spell(int[] loop, IReadOnlyList<LineTask> tasks)
    {
        var ids = loop.Select(task => tasks[task].Id).ToList();
        return string.Join(" -> ", ids.Count <= 60 ? ids : [.. ids[..40], $"({ids.Count - 50} more)", .. ids[^10..]]);
    }

    private static Fault At(string list, int task, string description) =>
        new($"{list}[{task}].predecessors", description);
}
