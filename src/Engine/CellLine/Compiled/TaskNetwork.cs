using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>Numbers a design's tasks for search, and works out what their precedence implies.</summary>
internal static class TaskNetwork
{
    /// <param name="problem">Complete but for its tasks. The process types of its parts are filled in.</param>
    public static CellTask[] Compile(Design design, CellProblem problem)
    {
        var graph = new PrecedenceGraph(design);
        // Critical and long tasks come first, because deciding on them cuts off the most.
        var order = graph.OrderBy(task => (!design.Tasks[task].Critical, -design.Tasks[task].Time, task));
        var numberOf = Orders.PlacesIn(order);
        var before = Array.ConvertAll(order, task =>
            Array.ConvertAll(graph.Predecessors[task], other => numberOf[other])
        );
        var ancestry = new Ancestry([.. Enumerable.Range(0, order.Length)], before);

        var partOf = problem.Parts.Index().ToDictionary(part => part.Item.Id, part => part.Index);
        var tasks = Array.ConvertAll(order, task => Compile(design.Tasks[task], design.CellLine, problem, partOf));
        foreach (var (number, task) in tasks.Index())
            task.Predecessors = WithoutImplied(before[number], ancestry);
        LinkForward(tasks, ancestry, problem);
        PlaceParts(tasks, ancestry, problem.Parts);
        FindTwins(tasks);
        return tasks;
    }

    private static int[] WithoutImplied(int[] predecessors, Ancestry ancestry)
    {
        var direct = new List<int>();
        foreach (var predecessor in predecessors.OrderDescending())
            if (!direct.Exists(later => ancestry.Precedes(predecessor, later)))
                direct.Add(predecessor);
        return [.. direct];
    }

    private static CellTask Compile(
        LineTask task,
        CellLineParameters line,
        CellProblem problem,
        Dictionary<string, int> partOf
    )
    {
        var type = Array.FindIndex(problem.Types, type => type.Id == task.ProcessType);
        return new CellTask
        {
            Id = task.Id,
            Type = type,
            PercentTime = Ticks.FromSeconds(task.Time),
            Positioning = problem.Types[type].WithoutRobots ? 0 : CellProblem.Units(line.PositioningTime),
            IsDivisible = problem.Types[type].Divisible && problem.MinShare <= 50,
            IsCritical = task.Critical,
            Parts = [.. task.Parts.Select(id => partOf[id]).Order()],
        };
    }

    private static void LinkForward(CellTask[] tasks, Ancestry ancestry, CellProblem problem)
    {
        var successors = Graphs.Reversed(Array.ConvertAll(tasks, task => task.Predecessors));
        foreach (var (number, task) in tasks.Index())
        {
            task.Successors = successors[number];
            task.TimeAfter = new long[problem.Types.Length];
            var time = task.Positioning + task.WorkTime(100, problem.AllowsTwoRobots(task.Type));
            for (var earlier = 0; earlier < number; earlier++)
                if (ancestry.Precedes(earlier, number))
                    tasks[earlier].TimeAfter[task.Type] += time;
        }
    }

    // A task cannot be the one that brings a part if a task before it needs that part too.
    private static void PlaceParts(CellTask[] tasks, Ancestry ancestry, Part[] parts)
    {
        var bringers = Array.ConvertAll(parts, _ => new List<int>());
        foreach (var (number, task) in tasks.Index())
        foreach (var part in task.Parts)
            if (!bringers[part].Exists(earlier => ancestry.Precedes(earlier, number)))
                bringers[part].Add(number);

        foreach (var (number, task) in tasks.Index())
        {
            task.OwnParts = [.. task.Parts.Where(part => bringers[part] is [var only] && only == number)];
            task.PartsSoFar =
            [
                .. Enumerable
                    .Range(0, parts.Length)
                    .Where(part =>
                        bringers[part].Exists(bringer => bringer == number || ancestry.Precedes(bringer, number))
                    ),
            ];
        }
        foreach (var (number, part) in parts.Index())
            if (bringers[number].Select(task => tasks[task].Type).Distinct().ToList() is [var type])
                part.Type = type;
    }

    private static void FindTwins(CellTask[] tasks)
    {
        var latest = new Dictionary<(int, long, bool, string), int>();
        foreach (var (number, task) in tasks.Index())
        {
            int[] links = [.. task.Parts, -1, .. task.Predecessors, -1, .. task.Successors];
            var likeness = (task.Type, task.PercentTime, task.IsCritical, string.Join(' ', links));
            task.Twin = latest.GetValueOrDefault(likeness, -1);
            latest[likeness] = number;
        }
    }
}
