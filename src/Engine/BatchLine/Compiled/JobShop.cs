using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.BatchLine.Compiled;

/// <summary>
/// A batch line as search sees it: a flexible job shop. Its nodes are the tasks, and after them the milestones, which
/// need no robot and no time and carry the order of products. Times count in the largest unit that divides them all.
/// </summary>
internal sealed class JobShop
{
    private readonly Design _design;
    private readonly IReadOnlyDictionary<string, int> _taskIndex;
    private readonly long _ticksPerUnit;

    public JobShop(Design design)
    {
        _design = design;
        Tasks = design.Tasks.Count;
        Robots = design.BatchLine.Robots.Count;

        var graph = new PrecedenceGraph(design);
        _taskIndex = graph.IndexOf;
        Predecessors = WithMilestones(design, graph);
        Successors = Graphs.Reversed(Predecessors);
        Arcs = Predecessors.Sum(list => list.Length);
        Order = OrderBy(task => task);

        Modes = new Mode[Nodes][];
        Array.Fill(Modes, [new Mode(Mode.NoRobot, 0, 0, 0)]);
        _ticksPerUnit = ReadModes(design);
    }

    public int Tasks { get; }

    public int Nodes => Predecessors.Length;

    public int Arcs { get; }

    public int Robots { get; }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    /// <summary>Every node after its predecessors.</summary>
    public int[] Order { get; }

    /// <summary>For each node, the robots that can do it, in the design's order.</summary>
    public Mode[][] Modes { get; }

    public double Seconds(long time) => Ticks.ToSeconds(time * _ticksPerUnit);

    public Layout LayoutOf(Plan plan)
    {
        var robots = _design.BatchLine.Robots.Select(robot => new Robot { Type = robot.Id }).ToList();
        foreach (var node in plan.Order)
            if (node < Tasks)
                robots[plan.Modes[node].Robot].Tasks.Add(new Assignment { Task = _design.Tasks[node].Id });
        return new Layout { Stations = { robots.Select(robot => new Station { Robots = { robot } }) } };
    }

    /// <summary>The plan of a valid layout, from the schedule that the evaluator made of it.</summary>
    public Plan PlanOf(BatchSchedule schedule)
    {
        var robots = _design.BatchLine.Robots;
        var (modes, turns) = (new Mode[Nodes], new int[Tasks]);
        foreach (var (turn, scheduled) in schedule.Tasks.Index())
        {
            var task = _taskIndex[scheduled.Task];
            modes[task] = Modes[task].First(mode => robots[mode.Robot].Id == scheduled.Robot);
            turns[task] = turn;
        }
        return Plan.InTurn(this, modes, task => turns[task]);
    }

    /// <summary>Every node after its predecessors: milestones as soon as possible, and tasks by their turns.</summary>
    public int[] OrderBy<TTurn>(Func<int, TTurn> turnOf)
    {
        var waitingFor = Array.ConvertAll(Predecessors, list => list.Length);
        var order = new List<int>(Nodes);
        var ready = new PriorityQueue<int, TTurn>();
        for (var node = 0; node < Nodes; node++)
            if (waitingFor[node] == 0)
                Release(node);
        for (var done = 0; done < Nodes; done++)
        {
            if (done == order.Count)
                order.Add(ready.Dequeue());
            foreach (var successor in Successors[order[done]])
                if (--waitingFor[successor] == 0)
                    Release(successor);
        }
        return [.. order];

        void Release(int node)
        {
            if (node < Tasks)
                ready.Enqueue(node, turnOf(node));
            else
                order.Add(node);
        }
    }

    private static int[][] WithMilestones(Design design, PrecedenceGraph graph)
    {
        var products = design.BatchLine.Products;
        if (products.All(product => product.Predecessors.Count == 0))
            return graph.Predecessors;

        List<int[]> predecessors = [.. graph.Predecessors];
        var tasksOf = Enumerable.Range(0, design.Tasks.Count).ToLookup(task => design.Tasks[task].Product);
        var completed = products
            .Index()
            .ToDictionary(product => product.Item.Id, product => design.Tasks.Count + 2 * product.Index + 1);
        foreach (var product in products)
        {
            var opened = predecessors.Count;
            predecessors.Add([.. product.Predecessors.Select(earlier => completed[earlier])]);
            predecessors.Add([opened, .. tasksOf[product.Id].Where(task => graph.Successors[task].Length == 0)]);
            foreach (var task in tasksOf[product.Id].Where(task => graph.Predecessors[task].Length == 0))
                predecessors[task] = [opened];
        }
        return [.. predecessors];
    }

    /// <summary>Fills in the modes of the tasks, and returns the ticks in their unit.</summary>
    private long ReadModes(Design design)
    {
        var line = design.BatchLine;
        var sizes = line.ProductsOrDefault().ToDictionary(product => product.Id, line.BatchSizeOf);
        var modes = new List<Mode>();
        long unit = 0;
        for (var index = 0; index < Tasks; index++)
        {
            var task = design.Tasks[index];
            var pieces = sizes[task.Product];
            modes.Clear();
            for (var robot = 0; robot < Robots; robot++)
            {
                if (task.PieceTimeOn(line.Robots[robot].Id) is not { } seconds)
                    continue;
                var (setup, piece) = (
                    Ticks.FromSeconds(task.SetupTimeOn(line.Robots[robot].Id)),
                    Ticks.FromSeconds(seconds)
                );
                var mode = new Mode(
                    robot,
                    setup,
                    pieces * piece,
                    line.HandOver == HandOver.Piece ? (pieces - 1) * piece : 0
                );
                modes.Add(mode);
                foreach (var time in (ReadOnlySpan<long>)[mode.Setup, mode.Run, mode.Overlap])
                    unit = Divisors.GreatestCommon(time, unit);
            }
            Modes[index] = [.. modes];
        }

        unit = Math.Max(1, unit);
        foreach (var ways in Modes.AsSpan(0, Tasks))
        foreach (ref var mode in ways.AsSpan())
            mode = new Mode(mode.Robot, mode.Setup / unit, mode.Run / unit, mode.Overlap / unit);
        return unit;
    }
}
