using EventSourcedLines.Engine.Precedence;

namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>
/// The sets of tasks that stand on one station in every layout: those that must share one, with all that precedence
/// puts between them. Most groups are one task. A group's number is above those of its predecessors.
/// </summary>
internal sealed class TaskGroups
{
    public TaskGroups(PrecedenceGraph graph, IEnumerable<int[]> together)
    {
        // "No later than" runs along precedence and round each set that shares a station; a loop of it is a group.
        var after = Array.ConvertAll(graph.Successors, tasks => tasks.ToList());
        var before = Array.ConvertAll(graph.Predecessors, tasks => tasks.ToList());
        foreach (var tasks in together)
        foreach (var (index, task) in tasks.Index())
        {
            var next = tasks[(index + 1) % tasks.Length];
            after[task].Add(next);
            before[next].Add(task);
        }

        GroupOf = new int[after.Length];
        var members = Loops(after, before).Select(_ => new List<int>()).ToList();
        foreach (var task in graph.Order)
            members[GroupOf[task]].Add(task);
        Tasks = [.. members.Select(tasks => tasks.ToArray())];
        Predecessors = Between(graph.Predecessors);
        Successors = Between(graph.Successors);
    }

    public int Count => Tasks.Length;

    public int[] GroupOf { get; }

    /// <summary>The tasks of each group, in a working order.</summary>
    public int[][] Tasks { get; }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    private int[][] Between(int[][] arcs)
    {
        var lastSeenBy = new int[Count];
        Array.Fill(lastSeenBy, -1);
        var result = new int[Count][];
        var others = new List<int>();
        for (var group = 0; group < Count; group++)
        {
            others.Clear();
            lastSeenBy[group] = group;
            foreach (var task in Tasks[group])
            foreach (var other in arcs[task])
                if (lastSeenBy[GroupOf[other]] != group)
                {
                    lastSeenBy[GroupOf[other]] = group;
                    others.Add(GroupOf[other]);
                }
            result[group] = [.. others];
        }
        return result;
    }

    // Kosaraju's method, which meets the loops in order of precedence. It fills GroupOf and yields each new number.
    private IEnumerable<int> Loops(List<int>[] after, List<int>[] before)
    {
        Array.Fill(GroupOf, -1);
        var pending = new Stack<int>();
        var count = 0;
        foreach (var root in LastFinishedFirst(after))
        {
            if (GroupOf[root] >= 0)
                continue;
            GroupOf[root] = count;
            for (pending.Push(root); pending.TryPop(out var task); )
                foreach (var other in before[task])
                    if (GroupOf[other] < 0)
                    {
                        GroupOf[other] = count;
                        pending.Push(other);
                    }
            yield return count++;
        }
    }

    private static Stack<int> LastFinishedFirst(List<int>[] after)
    {
        var finished = new Stack<int>();
        var seen = new bool[after.Length];
        var path = new Stack<(int Task, int NextArc)>();
        for (var root = after.Length - 1; root >= 0; root--)
        {
            if (!seen[root])
                path.Push((root, 0));
            while (path.TryPop(out var step))
            {
                seen[step.Task] = true;
                if (step.NextArc == after[step.Task].Count)
                {
                    finished.Push(step.Task);
                    continue;
                }
                path.Push((step.Task, step.NextArc + 1));
                if (after[step.Task][step.NextArc] is var next && !seen[next])
                    path.Push((next, 0));
            }
        }
        return finished;
    }
}
