using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Benchmarks.RobotRules;

/// <summary>Constructed lines of any size, each with another mix of rules and objective.</summary>
internal sealed class RuleScenarios
{
    private const int CycleTime = 200;
    private const int LongestTask = 80;
    private const int Reach = 20;

    private static readonly (string Name, Action<RuleScenarios> Apply)[] All =
    [
        ("zones", line => line.Zones().Pins()),
        ("variants", line => line.Variants()),
        ("three-robots", line => line.Robots(3, StationOrder.AnyRobot)),
        ("same-robot", line => line.Robots(3, StationOrder.SameRobot)),
        ("cost", line => line.Types().Minimise(Objective.Cost)),
        ("cycle", line => line.Zones().Types().Variants().Shortest()),
        ("everything", line =>
            line.Zones().Pins().Types().Variants().Robots(2, StationOrder.SameRobot).Minimise(Objective.Cost)
        ),
        ("moves", line => line.Rebalanced()),
        ("even", line => line._options.EvenLoads = true),
    ];

    private readonly Random _random;
    private readonly Design _design = new() { CycleTime = CycleTime, RobotLine = new() };
    private readonly SolveOptions _options = new() { Objective = Objective.Stations };

    // Each task follows a few of the tasks shortly before it.
    private RuleScenarios(int tasks, int seed)
    {
        _random = new Random(seed);
        for (var task = 0; task < tasks; task++)
        {
            var before = Enumerable.Range(0, _random.Next(1, 3)).Select(_ => task - _random.Next(1, Reach));
            _design.Tasks.Add(
                new LineTask
                {
                    Id = $"{task}",
                    Time = _random.Next(5, LongestTask + 1),
                    Predecessors = { before.Where(other => other >= 0).Distinct().Select(other => $"{other}") },
                }
            );
        }
    }

    public static IEnumerable<string> Names => All.Select(scenario => scenario.Name);

    public static (Design Design, SolveOptions Options) Construct(string name, int tasks, int seed)
    {
        var line = new RuleScenarios(tasks, seed);
        All.Single(scenario => scenario.Name == name).Apply(line);
        return (line._design, line._options);
    }

    // Rules are read off a loose layout of the tasks in their order, so that they can all hold.
    private List<LineTask[]> LooseStations()
    {
        var (stations, station) = (new List<LineTask[]>(), new List<LineTask>());
        foreach (var task in _design.Tasks)
        {
            if (station.Sum(other => other.Time) + task.Time > 0.9 * CycleTime)
            {
                stations.Add([.. station]);
                station.Clear();
            }
            station.Add(task);
        }
        return [.. stations, [.. station]];
    }

    private RuleScenarios Zones()
    {
        var stations = LooseStations();
        foreach (var (at, station) in stations.Index().Skip(1))
        {
            if (station.Length > 1 && _random.Next(4) == 0)
                _design.RobotLine.Together.Add(new TaskGroup { Tasks = { station[0].Id, station[1].Id } });
            foreach (var task in station.Where(_ => _random.Next(2) == 0))
                _design.RobotLine.Apart.Add(
                    new TaskGroup { Tasks = { task.Id, _random.GetItems(stations[at - 1], 1)[0].Id } }
                );
        }
        return this;
    }

    // Only the first third, as the loose layout soon runs far behind a tight one.
    private RuleScenarios Pins()
    {
        var stations = LooseStations();
        foreach (var (at, station) in stations.Index().Take(stations.Count / 3))
            if (at % 4 == 1)
                station[0].PinnedStation = at + 1;
            else
                station[^1].AllowedStations.Add(Enumerable.Range(Math.Max(1, at - 3), 6));
        return this;
    }

    private RuleScenarios Types()
    {
        (string Id, double Price, double Pace)[] types = [("light", 40, 1), ("medium", 52, 0.8), ("fast", 70, 0.6)];
        _design.RobotLine.StationPrice = 15;
        _design.RobotLine.RobotTypes.Add(types.Select(type => new RobotType { Id = type.Id, Price = type.Price }));
        _design.RobotLine.RobotTypes[^1].Supply = _design.Tasks.Count / 25;
        foreach (var task in _design.Tasks)
        {
            foreach (var type in types.Where(type => type.Id == "medium" || _random.Next(8) > 0))
                task.Times[type.Id] = Math.Ceiling(task.Time * type.Pace * (0.7 + 0.4 * _random.NextDouble()));
            task.ClearTime();
        }
        return this;
    }

    private RuleScenarios Variants()
    {
        foreach (var id in (string[])["base", "sport", "estate"])
        {
            _design.RobotLine.Variants.Add(new ProductVariant { Id = id });
            foreach (var task in _design.Tasks.Where(_ => _random.Next(3) == 0))
                task.Variants[id] = new VariantWork { Time = _random.Next(0, 3 * LongestTask / 4) };
        }
        return this;
    }

    private RuleScenarios Robots(int count, StationOrder order)
    {
        (_design.RobotLine.RobotsPerStation, _design.RobotLine.StationOrder) = (count, order);
        return this;
    }

    private void Minimise(Objective objective) => _options.Objective = objective;

    private void Shortest()
    {
        _design.ClearPace();
        _design.MaxStations = _design.Tasks.Count / 6;
        Minimise(Objective.CycleTime);
    }

    // The line was balanced with a little room, and then every tenth task became a third slower.
    private void Rebalanced()
    {
        _design.CycleTime = 0.97 * CycleTime;
        _options.BaselineLayout = LineSolver.Solve(_design, new SolveOptions { Threads = 1, WorkLimit = 1 }).Layout;
        _design.CycleTime = CycleTime;
        foreach (var task in _design.Tasks.Where(_ => _random.Next(10) == 0))
            task.Time = Math.Ceiling(task.Time * 4 / 3);
        Minimise(Objective.Moves);
    }
}
