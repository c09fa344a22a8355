using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using static EventSourcedLines.Engine.Tests.RobotLine.Uncertain.RiskyLines;

namespace EventSourcedLines.Engine.Tests.RobotLine.Uncertain;

/// <summary>Puts every layout of small random lines through the evaluator, and compares the best with the search's.</summary>
public class RiskBruteForceTests
{
    private const int Stations = 3;

    [Theory]
    [InlineData(Objective.Stations)]
    [InlineData(Objective.CycleTime)]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Moves)]
    public void The_search_proves_the_optimum_under_every_mix_of_rules(Objective objective)
    {
        var solvable = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(100 * (int)objective + seed);
            var design = AnyLine(random, objective);
            var options = new SolveOptions
            {
                Objective = objective,
                BaselineLayout = objective == Objective.Moves ? InOrder(design, 2) : null,
            };
            var model = LineModels.Of(design);
            var valid = AllLayouts(design)
                .Select(layout => (Layout: layout, Evaluation: model.Evaluate(design, layout)))
                .Where(judged => judged.Evaluation.Violations.Count == 0)
                .Select(judged =>
                    (
                        Value: model.ValueOf(design, options, judged.Layout, judged.Evaluation),
                        Z: model.TieBreakOf(options, judged.Evaluation)
                    )
                )
                .ToList();
            var result = Solve(design, options);

            Assert.True(
                result.Quality == (valid.Count > 0 ? Quality.Optimal : Quality.Infeasible),
                $"{result.Quality} for {design}"
            );
            if (valid.Count == 0)
                continue;
            solvable++;
            var found = (result.Objective, model.TieBreakOf(options, result.Evaluation));
            Assert.True(valid.Min() == found, $"{found}, not {valid.Min()}, for {design}");
        }
        Assert.InRange(solvable, 7, 20);
    }

    [Fact]
    public void The_relaxation_admits_every_load_that_meets_the_limit()
    {
        var random = new Random(11);
        double[] limits = [0.001, 0.02, 0.1, 0.5, 0.9];
        for (var trial = 0; trial < 100; trial++)
        {
            var times = Enumerable
                .Range(0, random.Next(1, 5))
                .Select(_ => Math.Round(0.5 + 4 * random.NextDouble(), 2));
            var design = Line(
                1,
                limits[trial % limits.Length],
                times.Select(time => (time, (TimeDistribution?)AnyAround(time, random)))
            );
            var tightest = Ticks.FromSeconds(OnOneRobot(design).Figure("shortest_cycle_time"));
            var relaxation = new FixedTimeRelaxation(new RiskLine(new TaskLaws(design)), tightest);

            Assert.True(relaxation.TotalTime <= relaxation.CapacityAt(tightest), $"{design}");
        }
    }

    // Exact times, or normal ones: the search is sure to settle only those.
    private static Design AnyLine(Random random, Objective objective)
    {
        var (isNormal, hasTypes) = (random.Next(3) == 0, objective == Objective.Cost || random.Next(4) == 0);
        var robots = random.Next(1, 3);
        double[] limits = isNormal ? [0.01, 0.1, 0.5] : [0, 0.1, 0.25, 0.6];
        var times = Enumerable.Range(0, robots == 1 ? 5 : 4).Select(_ => (double)random.Next(2, 5)).ToList();
        var design = Line(
            random.Next(6, 12) - robots,
            limits[random.Next(limits.Length)],
            times.Select(time =>
                (
                    time,
                    random.Next(5) == 0 ? null
                    : isNormal ? Normal(time / 8)
                    : Samples(time - 1, time - 0.5, time, time + 1.5)
                )
            )
        );
        var line = design.RobotLine;
        (design.MaxStations, line.RobotsPerStation) = (hasTypes && robots > 1 ? 2 : Stations, robots);
        (line.Risk.Scope, line.StationOrder, line.HandlingTime) = (
            (RiskScope)random.Next(1, 4),
            (StationOrder)random.Next(1, 3),
            random.Next(2) / 2.0
        );
        if (objective == Objective.CycleTime && random.Next(2) == 0)
            design.ClearCycleTime();
        foreach (var (index, task) in design.Tasks.Index().Skip(1).Where(_ => random.Next(2) == 0))
            task.Predecessors.Add($"{1 + random.Next(index)}");
        if (random.Next(4) == 0)
            (random.Next(2) == 0 ? line.Together : line.Apart).Add(new TaskGroup { Tasks = { "1", "3" } });
        if (random.Next(5) == 0)
            design.Tasks[1].PinnedStation = 2;
        if (random.Next(4) == 0)
        {
            line.Variants.Add([new ProductVariant { Id = "a", Share = 1 }, new ProductVariant { Id = "b", Share = 3 }]);
            line.VariantRule = (VariantRule)random.Next(1, 3);
            (design.Tasks[0].Variants["a"], design.Tasks[2].Variants["b"]) = (
                new() { Time = 0 },
                new() { Time = 2 * times[2] }
            );
        }
        if (hasTypes)
            AddTypes(design, random);
        return design;
    }

    private static void AddTypes(Design design, Random random)
    {
        design.RobotLine.StationPrice = random.Next(3);
        design.RobotLine.RobotTypes.Add([
            new RobotType { Id = "slow", Price = 2 },
            new RobotType
            {
                Id = "fast",
                Price = 3,
                Supply = 1,
            },
        ]);
        foreach (var task in design.Tasks)
        {
            task.Times["slow"] = task.Time;
            if (random.Next(4) > 0)
                task.Times["fast"] = task.Time / 2;
            task.ClearTime();
        }
    }

    // Predecessors have lower numbers, so the design's order is a working order. A station's robots come in one order.
    private static IEnumerable<Layout> AllLayouts(Design design)
    {
        var types = design.RobotLine.RobotTypes.Select(type => type.Id).DefaultIfEmpty("").ToList();
        IEnumerable<Layout> layouts = [new Layout()];
        foreach (var task in design.Tasks)
            layouts = layouts.SelectMany(layout => WithTask(layout, task)).ToList();
        return layouts;

        IEnumerable<Layout> WithTask(Layout layout, LineTask task)
        {
            var earliest = layout
                .Stations.ToList()
                .FindLastIndex(station =>
                    station.Robots.Any(robot => robot.Tasks.Any(placed => task.Predecessors.Contains(placed.Task)))
                );
            for (var station = Math.Max(0, earliest); station < design.MaxStations; station++)
            {
                var robots = layout.Stations.ElementAtOrDefault(station)?.Robots.Count ?? 0;
                for (
                    var choice = 0;
                    choice < robots + (robots < design.RobotLine.RobotsPerStation ? types.Count : 0);
                    choice++
                )
                {
                    var next = layout.Clone();
                    while (next.Stations.Count <= station)
                        next.Stations.Add(new Station());
                    if (choice >= robots)
                        next.Stations[station].Robots.Add(new Robot { Type = types[choice - robots] });
                    next.Stations[station]
                        .Robots[Math.Min(choice, robots)]
                        .Tasks.Add(new Assignment { Task = task.Id });
                    yield return next;
                }
            }
        }
    }
}
