using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Engine.Tests.RobotLine.Uncertain.RiskyLines;

namespace EventSourcedLines.Engine.Tests.RobotLine.Uncertain;

public class RiskSolverTests
{
    [Theory]
    [InlineData(0.01, RiskScope.Robot, 3)]
    [InlineData(0.02, RiskScope.Robot, 2)]
    [InlineData(0.02, RiskScope.Station, 3)]
    [InlineData(0.03, RiskScope.Unspecified, 2)]
    [InlineData(0.03, RiskScope.Line, 3)]
    [InlineData(0.05, RiskScope.Line, 2)]
    public void Forty_welds_need_the_reference_stations(double limit, RiskScope scope, int stations)
    {
        var result = Solve(FortyWelds(limit, scope));

        Assert.Equal((stations, Quality.Optimal), (result.Objective, result.Quality));
    }

    [Fact]
    public void Forty_welds_are_proved_too_when_each_has_a_series_of_its_own()
    {
        var design = FortyWelds(0.02, RiskScope.Station);
        double[] samples =
        [
            .. Enumerable.Repeat(0.45, 12),
            .. Enumerable.Repeat(0.458, 5),
            .. Enumerable.Repeat(0.469, 3),
        ];
        var set = new TimeSet
        {
            Series = { design.Tasks.Select(task => new TimeSeries { Id = task.Id, Samples = { samples } }) },
        };

        var result = Solve(MeasuredTimes.Resolve(MeasuredTimes.Use(design, set), set));

        Assert.Equal((3, Quality.Optimal), (result.Objective, result.Quality));
    }

    [Fact]
    public void At_a_limit_of_one_half_normal_times_need_the_stations_of_fixed_ones()
    {
        var design = Longer(40, 0.5, seed: 3, time => Normal(time / 20));
        var withFixedTimes = design.Clone();
        withFixedTimes.Tasks.ToList().ForEach(task => task.Distribution = null);
        var result = Solve(design);

        Assert.Equal((Solve(withFixedTimes).Objective, Quality.Optimal), (result.Objective, result.Quality));
    }

    [Fact]
    public void Without_a_limit_the_line_is_balanced_on_means_and_its_risk_is_reported()
    {
        var result = Solve(Line(10, null, (5, Normal(1)), (0, Samples(4, 6)), (10, Normal(1))));

        Assert.Equal((2, Quality.Optimal), (result.Objective, result.Quality));
        Assert.Equal(0.75, result.Evaluation.Risk.Overrun, 1e-9);
    }

    [Fact]
    public void A_normal_time_at_zero_risk_is_refused_until_it_is_cut_off()
    {
        var design = Line(12, 0, (5, Normal(0.5)), (5, Normal(0.5)));
        var fault = Assert.Single(Assert.Throws<BadInputException>(() => Solve(design)).Faults);
        Assert.Contains("tasks 1 and 2", fault.Description);

        design.Tasks.ToList().ForEach(task => task.Distribution.Truncate = 2);
        Assert.Equal(1, Solve(design).Objective);
        design.Tasks[0].Distribution.Truncate = 2.01;
        Assert.Equal(2, Solve(design).Objective);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("genetic")]
    public void A_task_that_is_too_risky_alone_is_named(string method)
    {
        var result = Solve(Line(10, 0.05, (2, null), (9, Normal(1))), new SolveOptions { Method = method });

        Assert.Equal(Quality.Infeasible, result.Quality);
        Assert.Contains("task 2 (15.87%)", result.Explanation);
    }

    [Fact]
    public void Too_few_stations_for_the_limit_are_told_from_too_few_for_the_means()
    {
        var design = FortyWelds(0.02, RiskScope.Station);
        design.MaxStations = 2;
        Assert.Contains("within 2%, though the mean times fit", Solve(design).Explanation);
        design.MaxStations = 1;
        Assert.Contains("none exists at mean times either", Solve(design).Explanation);
    }

    [Fact]
    public void The_meter_brackets_the_evaluators_risk()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 12; trial++)
        {
            var times = Enumerable.Range(0, 9).Select(_ => Math.Round(1 + 4 * random.NextDouble(), 2));
            var design = Line(40, 0.99, times.Select(time => (time, (TimeDistribution?)AnyAround(time, random))));
            var meter = new RiskGrid(new RiskLine(new TaskLaws(design)), 40_000_000).Meter;
            // One meter serves loads that share their first tasks, as in a search.
            foreach (var load in new int[][] { [0, 1, 2, 3, 4], [0, 1, 5], [0, 1, 5, 3, 4], [0, 6, 2, 3, 7, 8] })
            {
                var layout = new Layout
                {
                    Stations =
                    {
                        new Station
                        {
                            Robots =
                            {
                                new Robot { Tasks = { load.Select(task => new Assignment { Task = $"{task + 1}" }) } },
                            },
                        },
                    },
                };
                design.CycleTime = LineModels.Evaluate(design, layout).Risk.P95;
                var strain = RiskLine.StrainOf(LineModels.Evaluate(design, layout).Risk.Overrun);
                var deadline = new Deadline(Ticks.FromSeconds(design.CycleTime), 0.99);

                Assert.InRange(meter.Strain(0, load, deadline) - strain, -1e-9, 0.02);
                Assert.InRange(strain - meter.Strain(0, load, deadline with { IsHopeful = true }), -1e-9, 0.02);
            }
        }
    }

    [Theory]
    [InlineData(1, RiskScope.Robot, 0.05)]
    [InlineData(3, RiskScope.Station, 0.1)]
    [InlineData(2, RiskScope.Line, 0.2)]
    public void The_default_method_is_no_worse_than_the_genetic_one(int robots, RiskScope scope, double limit)
    {
        var design = Longer(30, limit, seed: robots, _ => new TimeDistribution { Shape = "weld" });
        (design.RobotLine.RobotsPerStation, design.RobotLine.Risk.Scope) = (robots, scope);
        var genetic = Solve(design, new SolveOptions { Method = "genetic", WorkLimit = 100_000 });

        Assert.InRange(
            Solve(design, new SolveOptions { WorkLimit = 500_000 }).Evaluation.Figure("z"),
            genetic.Bound,
            genetic.Evaluation.Figure("z")
        );
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("genetic")]
    public void A_seed_and_a_work_limit_give_the_same_layout(string method)
    {
        var design = Longer(50, 0.05, seed: 9, time => Samples(time, time, 1.1 * time));
        design.RobotLine.RobotsPerStation = 2;
        design.RobotLine.StationOrder = StationOrder.SameRobot;
        var options = new SolveOptions
        {
            Method = method,
            Seed = 4,
            WorkLimit = 40_000,
        };

        var first = Solve(design, options).Layout;
        Assert.NotNull(first);
        Assert.Equal(first, Solve(design, options).Layout);
    }

    [Fact]
    public void The_genetic_method_refuses_what_it_does_not_know()
    {
        var design = Line(10, 0.1, (2, Normal(0.1)), (2, null));
        design.Tasks[0].PinnedStation = 2;

        Assert.Equal(
            "options.method",
            Assert
                .Throws<BadInputException>(() => Solve(design, new SolveOptions { Method = "genetic" }))
                .Faults[0]
                .Field
        );
    }

    [Theory]
    [InlineData(Objective.Stations)]
    [InlineData(Objective.CycleTime)]
    [InlineData(Objective.Cost)]
    public void A_longer_line_with_types_and_rules_gets_a_layout_within_the_limit(Objective objective)
    {
        var design = Longer(45, 0.05, seed: 2, _ => new TimeDistribution { Shape = "weld" });
        design.RobotLine.RobotsPerStation = 2;
        design.RobotLine.RobotTypes.Add([
            new RobotType { Id = "slow", Price = 2 },
            new RobotType
            {
                Id = "fast",
                Price = 3,
                Supply = 2,
            },
        ]);
        design.RobotLine.Apart.Add(new TaskGroup { Tasks = { "3", "4" } });
        foreach (var task in design.Tasks)
        {
            (task.Times["slow"], task.Times["fast"]) = (task.Time, 0.8 * task.Time);
            task.ClearTime();
        }
        design.MaxStations = 6;
        var result = Solve(design, new SolveOptions { Objective = objective, WorkLimit = 150_000 });

        Assert.Empty(result.Evaluation.Violations);
        Assert.InRange(result.Bound, 0.6 * result.Objective, result.Objective);
    }

    [Fact]
    public void Even_loads_are_sought_among_the_layouts_within_the_limit()
    {
        var design = Line(10, 0.05, Enumerable.Repeat((1.0, (TimeDistribution?)Normal(0.1)), 12));

        Assert.Equal([9, 3], Solve(design).Evaluation.Stations.Select(station => station.Load));
        Assert.Equal(
            [6, 6],
            Solve(design, new SolveOptions { EvenLoads = true, WorkLimit = 300_000 })
                .Evaluation.Stations.Select(station => station.Load)
        );
    }

    [Fact]
    public void A_cancelled_search_ends_without_a_claim()
    {
        var result = LineSolver.Solve(
            FortyWelds(0.02, RiskScope.Station),
            cancellation: new CancellationToken(canceled: true)
        );

        Assert.Equal(Quality.Unknown, result.Quality);
    }

    private static Design Longer(int tasks, double limit, int seed, Func<double, TimeDistribution> spread)
    {
        var random = new Random(seed);
        var design = Line(
            40,
            limit,
            Enumerable
                .Range(0, tasks)
                .Select(_ => random.Next(10, 140) / 10.0)
                .Select(time => (time, (TimeDistribution?)spread(time)))
        );
        foreach (var (index, task) in design.Tasks.Index().Skip(3))
            task.Predecessors.Add($"{1 + random.Next(index)}");
        return design;
    }
}
