namespace EventSourcedLines.Engine.Tests.RobotLine.Rules;

/// <summary>A small random design with one combination of features, and an objective for it.</summary>
internal sealed record RandomCase(Design Design, SolveOptions Options)
{
    /// <summary>Three kinds each of robot types, robots a station and variants, and five features that are on or off.</summary>
    public const int Combinations = 3 * 3 * 3 * 32;

    /// <summary>No rule and no baseline names a later station.</summary>
    public const int LastNamedStation = 3;

    public static readonly Objective[] Objectives =
    [
        Objective.Stations,
        Objective.CycleTime,
        Objective.Cost,
        Objective.Moves,
    ];

    public static RandomCase Make(int combination, Objective objective, int seed = 0)
    {
        var random = new Random((seed * Combinations + combination) * 10 + (int)objective);
        var (types, robots, variants, switches) = (
            combination % 3,
            combination / 3 % 3,
            combination / 9 % 3,
            combination / 27
        );
        var line = new RobotLineParameters { StationPrice = random.Next(types == 0 ? 1 : 0, 4) * 1.5 };
        var design = new Design { RobotLine = line };
        if (types > 0)
            AddTypes(line, isLimited: types == 2, random);
        if (robots > 0)
            (line.RobotsPerStation, line.StationOrder) = (random.Next(6) == 0 ? 3 : 2, (StationOrder)robots);
        if (variants > 0)
        {
            line.VariantRule = (VariantRule)variants;
            line.Variants.Add(new ProductVariant { Id = "small", Share = random.Next(1, 4) });
            line.Variants.Add(new ProductVariant { Id = "large", Share = random.Next(0, 3) });
        }
        AddTasks(design, random.Next(types > 0 && robots > 0 ? 3 : 4, types > 0 ? 6 : 7), random);
        AddRules(design, switches, random);

        if (objective != Objective.CycleTime || random.Next(4) == 0)
            design.CycleTime = random.Next(8, robots > 0 ? 14 : 19) / 10.0 + line.HandlingTime;
        if (objective == Objective.CycleTime || random.Next(3) == 0)
            design.MaxStations = random.Next(2, 5);
        var options = new SolveOptions
        {
            Objective = objective,
            EvenLoads = random.Next(3) == 0,
            Threads = 1,
            Seed = random.Next(),
        };
        if (objective == Objective.Moves)
            options.BaselineLayout = RandomLayout(design, random);
        return new RandomCase(design, options);
    }

    /// <summary>It lacks some tasks and keeps no rule.</summary>
    public static Layout RandomLayout(Design design, Random random)
    {
        var types = design.RobotLine.RobotTypes.Select(type => type.Id).DefaultIfEmpty("").ToArray();
        var layout = new Layout();
        for (var station = 0; station < LastNamedStation; station++)
            layout.Stations.Add(new Station { Robots = { new Robot { Type = types[random.Next(types.Length)] } } });
        foreach (var task in design.Tasks.Where(_ => random.Next(8) > 0))
            layout.Stations[random.Next(LastNamedStation)].Robots[0].Tasks.Add(new Assignment { Task = task.Id });
        return layout;
    }

    public override string ToString() => $"{Design}\n{Options}";

    private static void AddTypes(RobotLineParameters line, bool isLimited, Random random)
    {
        var count = isLimited ? 3 : random.Next(1, 3);
        line.RobotSupply = isLimited ? RobotSupply.Once : RobotSupply.Reusable;
        for (var number = 1; number <= count; number++)
        {
            var type = new RobotType { Id = $"R{number}", Price = random.Next(number == 1 ? 1 : 0, 9) / 10.0 };
            if (isLimited && random.Next(2) == 0)
                type.Supply = random.Next(0, 4);
            line.RobotTypes.Add(type);
        }
    }

    private static void AddTasks(Design design, int count, Random random)
    {
        var (line, density) = (design.RobotLine, random.Next(0, 6));
        var tasks = new List<LineTask>();
        for (var number = 0; number < count; number++)
        {
            var task = new LineTask { Id = $"t{number}" };
            task.Predecessors.Add(tasks.Where(_ => random.Next(10) < density).Select(other => other.Id));
            foreach (var type in line.RobotTypes.Where(_ => random.Next(4) > 0))
                task.Times[type.Id] = Time();
            if (task.Times.Count == 0)
                task.Time = Time();
            foreach (var variant in line.Variants.Where(_ => random.Next(3) > 0))
            {
                var own = task.Variants[variant.Id] = new VariantWork();
                foreach (var type in task.Times.Keys.Where(_ => random.Next(2) == 0))
                    own.Times[type] = Time();
                if (own.Times.Count == 0 || random.Next(2) == 0)
                    own.Time = Time();
            }
            tasks.Add(task);
        }
        design.Tasks.Add(tasks.OrderBy(_ => random.Next()));

        double Time() => random.Next(0, 9) / 10.0;
    }

    private static void AddRules(Design design, int switches, Random random)
    {
        var line = design.RobotLine;
        if ((switches & 1) != 0)
            line.HandlingTime = 0.25;
        if ((switches & 2) != 0)
            line.Together.Add(Group(2));
        if ((switches & 4) != 0)
            line.Apart.Add(Enumerable.Range(0, random.Next(1, 3)).Select(_ => Group(random.Next(6) == 0 ? 3 : 2)));
        if ((switches & 8) != 0)
            AnyTask().AllowedStations.Add([random.Next(1, LastNamedStation + 1), random.Next(1, LastNamedStation + 1)]);
        if ((switches & 16) != 0)
            AnyTask().PinnedStation = random.Next(1, LastNamedStation + 1);

        LineTask AnyTask() => design.Tasks[random.Next(design.Tasks.Count)];

        TaskGroup Group(int size) =>
            new() { Tasks = { design.Tasks.OrderBy(_ => random.Next()).Take(size).Select(task => task.Id) } };
    }
}
