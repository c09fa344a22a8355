using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Tests.RobotLine.Plain;

public sealed class PlainRobotLineTests
{
    private static readonly Design Hard = SmallLine.Hard(400).ToDesign();

    [Theory]
    [InlineData(0.3, new[] { 0.1, 0.2 }, 1)]
    [InlineData(5, new[] { 0.0, 0, 0 }, 1)]
    [InlineData(5, new[] { 5.0, 0, 5, 0 }, 2)]
    [InlineData(5, new[] { 5.0 }, 1)]
    [InlineData(1e7, new[] { 9_999_999.999999, 0.000001, 0.000001 }, 2)]
    public void Odd_times_get_their_fewest_stations(double cycle, double[] times, int stations)
    {
        var design = Chain(times);
        design.CycleTime = cycle;

        var result = Solve(design);

        Assert.Equal((Quality.Optimal, stations), (result.Quality, result.Objective));
    }

    [Theory]
    [InlineData(9, new[] { 3.0, 4.5 }, 4.5)]
    [InlineData(2, new[] { 0.0, 0, 0 }, 0)]
    [InlineData(1, new[] { 0.1, 0.2 }, 0.3)]
    [InlineData(2, new[] { 1e7, 0.000001, 1e7 }, 10_000_000.000001)]
    public void Odd_times_get_their_shortest_cycle(int stations, double[] times, double cycle)
    {
        var design = Chain(times);
        design.MaxStations = stations;

        var result = Solve(design);

        Assert.Equal((Quality.Optimal, cycle), (result.Quality, result.Objective));
    }

    [Fact]
    public void A_task_longer_than_the_cycle_is_named()
    {
        var design = Chain([3, 12.5, 4]);
        design.CycleTime = 10;

        var result = Solve(design);

        Assert.Equal(Quality.Infeasible, result.Quality);
        Assert.Equal("Task 1 (12.5 s) is longer than the cycle time of 10 s.", result.Explanation);
    }

    [Theory]
    [InlineData(Objective.Stations)]
    [InlineData(Objective.CycleTime)]
    public void Too_few_stations_for_the_cycle_are_infeasible(Objective objective)
    {
        var design = Chain([4, 8, 4]);
        (design.CycleTime, design.MaxStations) = (10, 2);

        var result = Solve(design, new SolveOptions { Objective = objective });

        Assert.Equal(Quality.Infeasible, result.Quality);
        Assert.Contains("2 stations at a cycle time of 10 s", result.Explanation);
    }

    [Fact]
    public void One_thread_with_a_seed_and_a_work_limit_repeats_its_layout()
    {
        var options = new SolveOptions
        {
            Threads = 1,
            Seed = 7,
            WorkLimit = 3_000_000,
        };

        var result = Solve(Hard, options);

        Assert.Equal(Quality.Feasible, result.Quality);
        Assert.Equal(result.Layout, Solve(Hard, options).Layout);
    }

    [Fact]
    public void A_cancelled_search_still_has_a_layout_and_a_bound()
    {
        var result = LineSolver.Solve(Hard, cancellation: new CancellationToken(canceled: true));

        Assert.Equal(Quality.Feasible, result.Quality);
        Assert.InRange(result.Bound, 1, result.Objective - 1);
    }

    [Fact]
    public void Little_memory_and_many_threads_still_improve_on_the_first_layout()
    {
        var first = Solve(Hard, new SolveOptions { WorkLimit = 1 });
        var options = new SolveOptions
        {
            Threads = 5,
            MemoryLimit = 1,
            WorkLimit = 10_000_000,
        };

        Assert.InRange(Solve(Hard, options).Objective, first.Bound, first.Objective - 1);
    }

    [Theory]
    [InlineData(Objective.Stations)]
    [InlineData(Objective.CycleTime)]
    public void An_optimal_starting_layout_is_proved_and_kept(Objective objective)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var small = SmallLine.Draw(seed);
            if (small.Cycle > Ticks.MaxSeconds)
                continue;
            var design = small.ToDesign();
            design.MaxStations = small.FewestStations(small.Cycle);
            var start = Solve(design, new SolveOptions { Objective = objective }).Layout;

            var result = Solve(design, new SolveOptions { Objective = objective, StartingLayout = start });

            Assert.Equal((Quality.Optimal, start), (result.Quality, result.Layout));
        }
    }

    [Fact]
    public void Many_equal_welds_between_two_tasks_are_proved_with_little_work()
    {
        var design = Chain([3]);
        design.CycleTime = 100;
        var last = new LineTask { Id = "last", Time = 95 };
        for (var weld = 0; weld < 200; weld++)
        {
            design.Tasks.Add(
                new LineTask
                {
                    Id = $"weld {weld}",
                    Time = 7 + weld % 2 * 14,
                    Predecessors = { "0" },
                }
            );
            last.Predecessors.Add($"weld {weld}");
        }
        design.Tasks.Add(last);

        var result = Solve(design, new SolveOptions { Threads = 1, WorkLimit = 50_000_000 });

        // A station holds 14 sevens, the first one 13, and the welds make 400.
        Assert.Equal((Quality.Optimal, 30), (result.Quality, result.Objective));
    }

    private static SolveResult Solve(Design design, SolveOptions? options = null) =>
        LineSolver.Solve(design, options, cancellation: TestContext.Current.CancellationToken);

    private static Design Chain(double[] times)
    {
        var design = new Design();
        foreach (var (index, time) in times.Index())
        {
            design.Tasks.Add(new LineTask { Id = $"{index}", Time = time });
            if (index > 0)
                design.Tasks[index].Predecessors.Add($"{index - 1}");
        }
        return design;
    }
}
