using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Engine.Tests.RobotLine.Rules.Written;

namespace EventSourcedLines.Engine.Tests.RobotLine.Rules;

public sealed class RuleSolvingTests
{
    [Theory]
    [InlineData(
        """
            'tasks': [{'id': 'a', 'time': 1, 'pinnedStation': 3}, {'id': 'b', 'time': 1, 'predecessors': ['a', 'd']},
              {'id': 'c', 'time': 1, 'predecessors': ['b'], 'allowedStations': [1, 2]}, {'id': 'd', 'time': 1, 'pinnedStation': 1}]
            """,
        "These rules cannot hold together: task a is pinned to station 3; task c is allowed only on stations 1 and 2; "
            + "task a comes before task b; task b comes before task c."
    )]
    [InlineData(
        """
            'robotLine': {'together': [{'tasks': ['a', 'b']}, {'tasks': ['c', 'd']}], 'apart': [{'tasks': ['a', 'c']}]},
            'tasks': [{'id': 'a', 'time': 1}, {'id': 'b', 'time': 1}, {'id': 'c', 'time': 6}, {'id': 'd', 'time': 5}]
            """,
        "These rules cannot hold together: the cycle time is 10 s; tasks c and d must share a station."
    )]
    [InlineData(
        """
            'robotLine': {'robotTypes': [{'id': 'A', 'supply': 1}, {'id': 'B', 'supply': 4}], 'apart': [{'tasks': ['a', 'b']}]},
            'tasks': [{'id': 'a', 'times': {'A': 1}}, {'id': 'b', 'times': {'A': 1}}, {'id': 'c', 'times': {'B': 1}}]
            """,
        "These rules cannot hold together: the supply of robot type A is 1; tasks a and b must not share a station; "
            + "only A can do task a; only A can do task b."
    )]
    [InlineData(
        "'robotLine': {'handlingTime': 2}, 'tasks': [{'id': 'a', 'time': 9}, {'id': 'b', 'time': 8}]",
        "Task a (11 s) is longer than the cycle time of 10 s, handling included."
    )]
    [InlineData(
        "'robotLine': {'handlingTime': 12}, 'tasks': [{'id': 'a', 'time': 0}]",
        "The handling time of 12 s is longer than the cycle time of 10 s."
    )]
    public void A_conflict_is_named_by_the_rules_that_cause_it_and_no_others(string fields, string expected)
    {
        var design = DesignOf($"{{'cycleTime': 10, 'maxStations': 9, {fields}}}");

        var result = LineSolver.Solve(design, new SolveOptions { Threads = 1, WorkLimit = 50_000_000 });

        Assert.Equal((Quality.Infeasible, expected), (result.Quality, result.Explanation));
    }

    [Fact]
    public void A_local_conflict_is_proved_on_a_line_too_long_for_the_exact_model()
    {
        var design = LongLine();
        foreach (var id in "abc")
            design.Tasks.Add(new LineTask { Id = $"{id}", Time = 60 });
        design.RobotLine.Together.Add(new TaskGroup { Tasks = { "a", "b", "c" } });

        var result = LineSolver.Solve(design, new SolveOptions { Threads = 1, WorkLimit = 5_000_000 });

        Assert.Equal(
            "These rules cannot hold together: the cycle time is 100 s, of which handling takes 4 s; "
                + "tasks a, b and c must share a station.",
            result.Explanation
        );
    }

    [Fact]
    public void Rebalancing_moves_the_fewest_tasks_and_keeps_the_robots()
    {
        var design = DesignOf(
            """
            {'cycleTime': 10, 'robotLine': {'robotTypes': [{'id': 'A'}, {'id': 'B'}], 'robotsPerStation': 2}, 'tasks': [
              {'id': 'a', 'time': 8}, {'id': 'b', 'time': 3}, {'id': 'c', 'time': 9},
              {'id': 'd', 'time': 7}, {'id': 'e', 'time': 8}, {'id': 'new', 'time': 2, 'predecessors': ['b']}]}
            """
        );
        var baseline = LayoutOf("B:a b|A:c gone", "A:d|B:e");

        var result = LineSolver.Solve(
            design,
            new SolveOptions
            {
                Objective = Objective.Moves,
                BaselineLayout = baseline,
                Threads = 1,
                WorkLimit = 50_000_000,
            }
        );

        Assert.Equal((Quality.Optimal, 1), (result.Quality, result.Objective));
        Assert.Equal(["B:a|A:c", "A:b d|B:e new"], Words(result.Layout));
    }

    [Fact]
    public void A_weighted_mean_of_thirds_fills_the_cycle_exactly()
    {
        var design = DesignOf(
            """
            {'cycleTime': 2, 'robotLine': {'variantRule': 'VARIANT_RULE_WEIGHTED_MEAN',
              'variants': [{'id': 'x', 'share': 2}, {'id': 'y', 'share': 1}]}}
            """
        );
        foreach (var id in "abc")
            design.Tasks.Add(
                new LineTask
                {
                    Id = $"{id}",
                    Time = 1,
                    Variants = { ["y"] = new VariantWork { Time = 0 } },
                }
            );

        Assert.Equal(1, LineSolver.Solve(design).Objective);
        design.CycleTime = 1.999999;
        Assert.Equal(2, LineSolver.Solve(design).Objective);
    }

    [Fact]
    public void A_far_pin_leaves_stations_empty()
    {
        var design = DesignOf(
            "{'cycleTime': 5, 'tasks': [{'id': 'a', 'time': 5, 'pinnedStation': 5000}, {'id': 'b', 'time': 5, 'predecessors': ['a']}]}"
        );

        var result = LineSolver.Solve(design);

        Assert.Equal((Quality.Optimal, 5001, 2), (result.Quality, result.Objective, result.Evaluation.Equipment.Count));
    }

    [Theory]
    [InlineData(Objective.Stations)]
    [InlineData(Objective.CycleTime)]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Moves)]
    public void A_long_line_with_every_rule_gets_a_layout_at_once_and_improves_repeatably(Objective objective)
    {
        var (design, options) = (
            LongLine(),
            new SolveOptions
            {
                Objective = objective,
                Threads = 1,
                WorkLimit = 1,
            }
        );
        if (objective == Objective.Moves)
            options.BaselineLayout = LineSolver.Solve(design, new SolveOptions { Threads = 1, WorkLimit = 1 }).Layout;
        design.CycleTime -= 2;
        if (objective == Objective.CycleTime)
            design.MaxStations = 100;

        var first = LineSolver.Solve(design, options);
        options.WorkLimit = 200_000;
        var (later, again) = (LineSolver.Solve(design, options), LineSolver.Solve(design, options));

        Assert.Equal(Quality.Feasible, first.Quality);
        Assert.InRange(later.Objective, later.Bound, first.Objective - 1);
        Assert.Equal(later.Layout, again.Layout);
    }

    [Fact]
    public void Several_threads_with_little_memory_stop_when_cancelled_and_keep_their_layout()
    {
        using var stop = new CancellationTokenSource();
        var (options, costs) = (
            new SolveOptions
            {
                Objective = Objective.Cost,
                Threads = 2,
                MemoryLimit = 1,
            },
            new HashSet<double>()
        );

        var result = LineSolver.Solve(
            LongLine(),
            options,
            progress =>
            {
                if (progress.HasObjective && costs.Add(progress.Objective) && costs.Count == 6)
                    stop.Cancel();
            },
            stop.Token
        );

        Assert.True(stop.IsCancellationRequested);
        Assert.Equal((Quality.Feasible, costs.Min()), (result.Quality, result.Objective));
    }

    [Theory]
    [InlineData(Objective.Cost, "robot_line.robot_types")]
    [InlineData(Objective.Moves, "options.baseline_layout")]
    public void An_objective_that_lacks_its_inputs_is_refused(Objective objective, string field)
    {
        var design = DesignOf("{'cycleTime': 5, 'tasks': [{'id': 'a', 'time': 5}]}");

        var refusal = Assert.Throws<BadInputException>(() =>
            LineSolver.Solve(design, new SolveOptions { Objective = objective })
        );

        Assert.Equal(field, Assert.Single(refusal.Faults).Field);
    }

    private static Design LongLine()
    {
        var random = new Random(1);
        var design = DesignOf(
            """
            {'cycleTime': 100, 'maxStations': 150, 'robotLine': {
              'robotTypes': [{'id': 'A', 'price': 5}, {'id': 'B', 'price': 7, 'supply': 20}], 'stationPrice': 2,
              'robotsPerStation': 2, 'stationOrder': 'STATION_ORDER_SAME_ROBOT', 'handlingTime': 4,
              'variants': [{'id': 'x'}, {'id': 'y'}]}}
            """
        );
        for (var number = 0; number < 500; number++)
        {
            var task = new LineTask
            {
                Id = $"{number}",
                Times = { ["A"] = random.Next(5, 45), ["B"] = random.Next(5, 30) },
            };
            task.Variants["y"] = new VariantWork { Time = random.Next(0, 30) };
            if (number >= 20)
                task.Predecessors.Add($"{number - random.Next(5, 20)}");
            design.Tasks.Add(task);
        }
        design.RobotLine.Together.Add(new TaskGroup { Tasks = { "101", "102" } });
        design.RobotLine.Apart.Add(
            new TaskGroup { Tasks = { Enumerable.Range(1, 33).Select(number => $"{number * 15}") } }
        );
        design.Tasks[3].PinnedStation = 2;
        design.Tasks[60].AllowedStations.Add([9, 11, 13]);
        return design;
    }
}
