using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Engine.Tests.BodyShop.Shops;

namespace EventSourcedLines.Engine.Tests.BodyShop;

public sealed class BodyShopSolverTests
{
    [Theory]
    [InlineData("vehicle-1", 531.7)]
    [InlineData("vehicle-2", 549.6)]
    [InlineData("vehicle-3", 627.9)]
    [InlineData("all-vehicles", 630.2)]
    [InlineData("vehicle-3", 680.9, "body_shop.allow_doubling=false")]
    [InlineData("vehicle-1", 531.7, "body_shop.capacity_rule=per-robot")]
    [InlineData("vehicle-2", 549.6, "body_shop.capacity_rule=per-robot")]
    [InlineData("vehicle-3", 627.9, "body_shop.capacity_rule=per-robot")]
    public void The_examples_have_their_reference_costs(string example, double cost, params string[] settings)
    {
        var result = Solve(Changed(Example(example), settings));

        Assert.Equal((Quality.Optimal, cost), (result.Quality, result.Objective));
        Assert.Equal(cost, result.Evaluation.Equipment.Sum(line => line.Count * line.UnitPrice), 9);
    }

    [Fact]
    public void Without_a_station_limit_a_long_line_is_found_and_proved()
    {
        var design = With("id: g, kind: geometry, time: 60, copies: 81");
        var result = Solve(design);

        Assert.Equal((Quality.Optimal, 43), (result.Quality, result.Layout.Stations.Count));
        Assert.Equal(81 * 20.7 + 21 * 4.2 + 22 * 19.8, result.Objective, 9);
    }

    [Theory]
    [InlineData(CapacityRule.Pooled, 2)]
    [InlineData(CapacityRule.PerRobot, 3)]
    public void Three_copies_of_40_s_in_60_s_take_two_robots_pooled_and_three_whole(CapacityRule rule, int robots)
    {
        var design = With("id: g, kind: geometry, time: 40, copies: 3");
        design.BodyShop.CapacityRule = rule;
        var result = Solve(design);

        Assert.Equal(robots, result.Layout.Stations[1].Robots.Count);
        Assert.Equal(
            rule == CapacityRule.Pooled,
            result.Evaluation.Figures.Any(figure => figure is { Name: "fits_whole_robots", Value: 0 })
        );
    }

    [Fact]
    public void A_pooled_result_is_shared_among_whole_robots_where_dealing_the_longest_first_fails()
    {
        var result = Solve(
            With("id: a, kind: geometry, time: 30, copies: 2", "id: b, kind: geometry, time: 20, copies: 3")
        );

        Assert.Equal((2, 1), (result.Layout.Stations[1].Robots.Count, result.Evaluation.Figure("fits_whole_robots")));
    }

    [Fact]
    public void Decimal_times_fill_a_robot_exactly()
    {
        var design = Changed(
            With("id: a, kind: geometry, time: 0.1", "id: b, kind: geometry, time: 0.2"),
            "cycle_time=0.4",
            "body_shop.handling_time=0.1"
        );

        Assert.Single(Solve(design).Layout.Stations[1].Robots);
    }

    [Fact]
    public void A_fixed_line_is_checked_against_each_vehicle_and_can_be_extended_for_the_rest()
    {
        var line = Solve(Example("vehicle-1")).Layout;
        var (own, all) = (Example("vehicle-1"), Example("all-vehicles"));
        Install(own, line);
        Install(all, line);

        var kept = Solve(Changed(own, "body_shop.fixed_line=true"));
        Assert.Equal((Quality.Optimal, 0), (kept.Quality, kept.Objective));

        var refused = Solve(Changed(all, "body_shop.fixed_line=true"));
        Assert.Equal(Quality.Infeasible, refused.Quality);
        Assert.Contains("cannot build vehicle vehicle-3", refused.Explanation);
        Assert.DoesNotContain("vehicle-1", refused.Explanation);

        var extended = Solve(all);
        Assert.Equal(Quality.Optimal, extended.Quality);
        Assert.InRange(extended.Objective, 630.2 - 531.7, 630.2 / 3);
    }

    [Theory]
    [InlineData(
        "The handling time of 200 s leaves no time to work in a cycle of 100 s, even on a doubled",
        "body_shop.handling_time=200"
    )]
    [InlineData(
        "The handling time of 100 s leaves no time to work in a cycle of 100 s, and doubling",
        "body_shop.handling_time=100",
        "body_shop.allow_doubling=false"
    )]
    [InlineData(
        "Task g takes 50 s, and the handling time of 100 s leaves a robot on a single station no time",
        "body_shop.handling_time=100"
    )]
    [InlineData("No station has time for one copy of task h", "tasks[h].time=241")]
    [InlineData("No tool can do task s", "body_shop.tools[stud].kinds=[finishing]")]
    [InlineData("Too few stations: geometry tasks g and h follow one another", "max_stations=4")]
    [InlineData(
        "Too few stations: no line within max_stations, 5, can do the work. A line of",
        "max_stations=5",
        "tasks[g].copies=9"
    )]
    public void What_stands_in_the_way_of_any_line_is_named(string explanation, params string[] settings)
    {
        var result = Solve(Changed(ThreeTasks(), settings));

        Assert.Equal(Quality.Infeasible, result.Quality);
        Assert.Contains(explanation, result.Explanation);
    }

    [Theory]
    [InlineData("body_shop.handling_time", "body_shop.handling_time=-1")]
    [InlineData("body_shop.track_price", "body_shop.track_price=1e9")]
    [InlineData("body_shop.robots_per_station", "body_shop.robots_per_station=0")]
    [InlineData("body_shop.transporter_slowdown", "body_shop.transporter_slowdown=0")]
    [InlineData("body_shop.tools[stud].time_factor", "body_shop.tools[stud].time_factor=-2")]
    [InlineData("body_shop.tools[#2].id", "body_shop.tools[stud].id=weld")]
    [InlineData("body_shop.vehicles[#2]", "body_shop.vehicles=[car, car]")]
    [InlineData("body_shop.fixed_line", "body_shop.fixed_line=true")]
    [InlineData("tasks[g].copies", "tasks[g].copies=10001")]
    [InlineData("tasks[g].times", "tasks[g].times[weld]=3")]
    [InlineData("tasks[g].apart_from", "tasks[g].apart_from=[x]")]
    [InlineData("tasks[g].vehicles[van]", "tasks[g].vehicles[van].copies=1")]
    public void Bad_input_is_refused_at_its_field(string field, string setting) =>
        Assert.Equal(
            field,
            Assert.Throws<BadInputException>(() => Solve(Changed(ThreeTasks(), setting))).Faults.Single().Field
        );

    [Theory]
    [InlineData("body_shop.existing_line", "-", "weld")]
    [InlineData("body_shop.existing_line[0].tools", "weld|weld")]
    [InlineData("body_shop.existing_line[1].tools", "-", "glue", "-")]
    public void An_existing_line_that_cannot_be_is_refused(string field, params string[] stations)
    {
        var design = ThreeTasks();
        Install(design, Line(stations));

        Assert.Equal(field, DesignValidator.Validate(design).Single().Field);
    }

    [Fact]
    public void A_work_limit_gives_the_same_layout_each_time_and_a_valid_bound()
    {
        var options = new SolveOptions
        {
            Threads = 1,
            WorkLimit = 20_000,
            Seed = 7,
        };
        var (first, second) = (
            LineSolver.Solve(Example("all-vehicles"), options),
            LineSolver.Solve(Example("all-vehicles"), options)
        );

        Assert.Equal((Quality.Feasible, first.Layout), (second.Quality, second.Layout));
        Assert.InRange(630.2, first.Bound, first.Objective);
    }

    [Fact]
    public void A_starting_layout_and_very_little_memory_still_lead_to_the_proof()
    {
        var start = Solve(Changed(Example("vehicle-2"), "body_shop.allow_doubling=false")).Layout;
        var result = LineSolver.Solve(
            Example("vehicle-2"),
            new SolveOptions
            {
                Threads = 2,
                MemoryLimit = 1,
                StartingLayout = start,
                TimeLimit = 600,
            }
        );

        Assert.Equal((Quality.Optimal, 549.6), (result.Quality, result.Objective));
    }

    private static Design ThreeTasks() =>
        With(
            "id: g, kind: geometry, time: 50",
            "id: h, kind: geometry, time: 50, predecessors: [g]",
            "id: s, kind: stud, time: 5"
        );

    private static Design Changed(Design design, params string[] settings) =>
        StudyPlans.DesignFor(
            design,
            settings
                .Select(setting => setting.Split('=', 2))
                .Select(parts => new Setting { Path = parts[0], Value = parts[1] })
        );
}
