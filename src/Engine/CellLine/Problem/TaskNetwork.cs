using System.Collections;
using EventSourcedLines.Engine.Precedence;

namespace EventSourcedLines.Engine.CellLine.Problem;

/// <summary>Numbers a design's tasks for search, and works out what their precedence implies.</summary>
internal static class TaskNetwork
{
    /// <param name="problem">Complete but for its tasks. The process types of its parts are filled in.</param>
    public static CellTask[] Compile(Design design, CellProblem problem)
    {
        var graph = new PrecedenceGraph(design);
        var order = SearchOrder(design, graph);
        var numberOf = new int[order.Count];
        foreach (var (number, index) in order.Index())
            numberOf[index] = number;

        var partOf = problem.Parts.Index().ToDictionary(part => part.Item.Id, part => part.Index);
        var tasks = new CellTask[order.Count];
        var ancestors = new BitArray[order.Count];
        foreach (var (number, index) in order.Index())
        {
            tasks[number] = Compile(design.Tasks[index], design.CellLine, problem, partOf);
            ancestors[number] = new BitArray(order.Count);
            var direct = new List<int>();
            foreach (var predecessor in graph.Predecessors[index].Select(other => numberOf[other]).OrderDescending())
            {
                if (ancestors[number][predecessor])
                    continue;
                direct.Add(predecessor);
                ancestors[number].Or(ancestors[predecessor])[predecessor] = true;
            }
            tasks[number].Predecessors = [.. direct];
        }

        LinkForward(tasks, ancestors, problem);
        PlaceParts(tasks, ancestors, problem.Parts);
        FindTwins(tasks);
        return tasks;
    }

    // Critical and long tasks come first, because deciding on them cuts off the most.
    private static List<int> SearchOrder(Design design, PrecedenceGraph graph)
    {
        var waitingFor = Array.ConvertAll(graph.Predecessors, predecessors => predecessors.Length);
        var ready = new PriorityQueue<int, (bool, double, int)>();
        void Admit(int task) => ready.Enqueue(task, (!design.Tasks[task].Critical, -design.Tasks[task].Time, task));

        foreach (var task in graph.Order.Where(task => waitingFor[task] == 0))
            Admit(task);
        var order = new List<int>();
        while (ready.TryDequeue(out var task, out _))
        {
            order.Add(task);
            foreach (var successor in graph.Successors[task])
                if (--waitingFor[successor] == 0)
                    Admit(successor);
        }
        return order;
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

    private static void LinkForward(CellTask[] tasks, BitArray[] ancestors, CellProblem problem)
    {
        var successors = tasks
            .Index()
            .SelectMany(task => task.Item.Predecessors, (task, predecessor) => (predecessor, task.Index))
            .ToLookup(arc => arc.predecessor, arc => arc.Index);
        foreach (var (number, task) in tasks.Index())
        {
            task.Successors = [.. successors[number]];
            task.TimeAfter = new long[problem.Types.Length];
            var time = task.Positioning + task.WorkTime(100, problem.AllowsTwoRobots(task.Type));
            for (var earlier = 0; earlier < number; earlier++)
                if (ancestors[number][earlier])
                    tasks[earlier].TimeAfter[task.Type] += time;
        }
    }

    // A task cannot be the one that brings a part if a task before it needs that part too.
    private static void PlaceParts(CellTask[] tasks, BitArray[] ancestors, Part[] parts)
    {
        var bringers = Array.ConvertAll(parts, _ => new List<int>());
        foreach (var (number, task) in tasks.Index())
        foreach (var part in task.Parts)
            if (!bringers[part].Exists(earlier => ancestors[number][earlier]))
                bringers[part].Add(number);

        foreach (var (number, task) in tasks.Index())
        {
            task.OwnParts = [.. task.Parts.Where(part => bringers[part] is [var only] && only == number)];
            task.PartsSoFar =
            [
                .. Enumerable
                    .Range(0, parts.Length)
                    .Where(part => bringers[part].Exists(bringer => bringer == number || ancestors[number][bringer])),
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
