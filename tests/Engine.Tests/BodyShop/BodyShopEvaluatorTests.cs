using static EventSourcedLines.Engine.Tests.BodyShop.Shops;

namespace EventSourcedLines.Engine.Tests.BodyShop;

public sealed class BodyShopEvaluatorTests
{
    private const string Four = "weld|weld|weld|weld";
    private const string Three = "weld|weld|weld";

    // The captions give the counts, the doubled stations, the tracks and some tools' places. The rest is filled in.
    [Theory]
    [InlineData(
        557.5,
        24,
        0,
        0,
        "-",
        Three,
        "weld",
        Three,
        "weld",
        Three,
        "weld",
        Three,
        "stud",
        Three,
        "-",
        "stud|stud",
        "weld"
    )]
    [InlineData(
        561.5,
        23,
        2,
        2,
        "-",
        Four,
        "2x weld",
        "weld|stud",
        "weld",
        "2x weld|weld",
        "-",
        Four,
        "weld",
        "weld|stud",
        "weld"
    )]
    [InlineData(
        628.6,
        26,
        2,
        1,
        "-",
        Three,
        "weld",
        Three,
        "weld",
        "weld|stud",
        "2x stud",
        "2x weld|weld",
        "weld",
        Three,
        "weld",
        "weld|weld|stud",
        "weld"
    )]
    public void The_published_bills_of_equipment_have_the_published_costs(
        double cost,
        int robots,
        int doubled,
        int tracks,
        params string[] stations
    )
    {
        var evaluation = LineModels.Evaluate(Example("vehicle-1"), Line(stations));

        Assert.Equal(
            [cost, robots, stations.Length, doubled, tracks],
            new[] { "cost", "robots", "stations", "doubled_stations", "tracks" }.Select(evaluation.Figure)
        );
        Assert.Equal(cost, evaluation.Equipment.Sum(line => line.Count * line.UnitPrice), 9);
    }

    [Fact]
    public void Each_station_gets_its_cells_track_working_time_and_utilisation()
    {
        var design = With("id: a, time: 10, copies: 19");
        var evaluation = LineModels.Evaluate(design, Line("weld a*3", "2x weld a*8|weld a*4", "2x weld a*4"));

        Assert.Empty(evaluation.Violations);
        Assert.Equal(
            [
                (false, 1, true, 50, 95, 5, 90),
                (true, 2, false, 160, 100, 100, 37.5),
                (false, 2, false, 160, 100, 100, 37.5),
            ],
            evaluation.Stations.Select(one =>
                (
                    one.BodyShop.Platform,
                    one.BodyShop.Cells,
                    one.BodyShop.Track,
                    one.BodyShop.WorkingTime,
                    one.Load,
                    one.IdleTime,
                    one.Figures[0].Value
                )
            )
        );
        Assert.Equal([80, 40], evaluation.Stations[1].Robots.Select(robot => robot.TaskTimes.Single()));
        Assert.Equal(
            [
                (1, "transporter with weld", 1),
                (1, "track", 1),
                (2, "platform", 2),
                (2, "platform robot with weld", 4),
                (3, "transporter with weld", 2),
            ],
            evaluation.Equipment.Select(line => (line.Station, line.Item, line.Count))
        );
    }

    [Theory]
    [InlineData("", "weld a*2", "weld g|stud s", "weld b")]
    [InlineData("line_ends", "weld a", "weld g b|stud s")]
    [InlineData("max_stations", "weld a", "weld g|stud s", "weld b", "", "-", "", "-")]
    [InlineData("robots_per_station", "weld a|-", "weld g|stud s", "weld b")]
    [InlineData("robots_per_station", "weld a", "weld g|stud s|weld|weld|weld", "weld b")]
    [InlineData("unknown_robot", "weld a", "weld g|stud s|glue", "weld b")]
    [InlineData("unknown_robot", "weld a", "weld g|stud s|-", "weld b")]
    [InlineData("incapable_robot", "weld a", "weld g s", "weld b")]
    [InlineData("incapable_robot", "- a", "weld g|stud s", "weld b")]
    [InlineData("unknown_task", "weld a x", "weld g|stud s", "weld b")]
    [InlineData("unknown_vehicle", "weld a a*1@van", "weld g|stud s", "weld b")]
    [InlineData("missing_task", "weld a", "weld g", "weld b")]
    [InlineData("copies", "weld a*1", "weld g|stud s", "weld b")]
    [InlineData("copies", "weld a a*-1", "weld g|stud s", "weld b")]
    [InlineData("precedence", "weld a*1", "weld g|stud s", "weld b a*1")]
    [InlineData("geometry", "weld a*1", "weld g a*1|stud s", "weld b")]
    [InlineData("geometry", "weld a", "stud s", "weld g b")]
    [InlineData("geometry", "weld a", "2x weld g", "stud s", "weld b", "-")]
    [InlineData("never_doubled", "weld a", "weld g|weld b", "2x stud s")]
    [InlineData("apart", "weld a", "weld g|stud s|weld b", "-")]
    [InlineData("cycle_time copies", "weld a*2147483647 a*2147483647", "weld g|stud s", "weld b")]
    public void Each_broken_rule_is_named(string rules, params string[] stations)
    {
        var design = With(
            "id: a, time: 10, copies: 2",
            "id: none, copies: 0, predecessors: [a]",
            "id: g, time: 10, kind: geometry, predecessors: [none]",
            "id: s, time: 10, kind: stud, never_doubled: true",
            $"id: b, time: 10, predecessors: [g], apart_from: [{(rules == "line_ends" ? "" : "s")}]"
        );
        design.MaxStations = 5;

        Assert.Equal(
            rules,
            string.Join(' ', LineModels.Evaluate(design, Line(stations)).Violations.Select(violation => violation.Rule))
        );
    }

    [Fact]
    public void Pooled_time_accepts_what_a_single_robot_overruns_and_says_so()
    {
        var (design, layout) = (With("id: a, time: 40, copies: 3"), Line("-", "weld a*2|weld a*1", "-"));
        var pooled = LineModels.Evaluate(design, layout);
        design.BodyShop.CapacityRule = CapacityRule.PerRobot;

        Assert.Empty(pooled.Violations);
        Assert.Equal((0, 1), (pooled.Figure("fits_whole_robots"), pooled.Figure("overloaded_robots")));
        Assert.Equal(
            "On station 2, robot 1 has 80 s of work and 60 s to do it.",
            LineModels.Evaluate(design, layout).Violations.Single().Description
        );
    }

    [Fact]
    public void Each_vehicle_is_judged_by_its_own_assignment()
    {
        var design = With("id: a, time: 20, copies: 3, vehicles: {van: {copies: 2, time: 35}}");
        design.BodyShop.Vehicles.Add(["car", "van"]);
        var apart = LineModels.Evaluate(design, Line("weld a*1@van", "weld a*3@car a*1@van", "-"));

        Assert.Empty(apart.Violations);
        Assert.Equal(
            (60, 35, 60),
            (
                apart.Stations[1].Robots[0].VehicleLoads["car"],
                apart.Stations[1].Robots[0].VehicleLoads["van"],
                apart.Stations[1].Robots[0].Load
            )
        );
        Assert.Contains(
            "70 s of work for vehicle van",
            LineModels.Evaluate(design, Line("-", "weld a", "-")).Violations.Single().Description
        );
    }

    [Fact]
    public void Equipment_in_place_is_free_and_must_stay()
    {
        var design = With("id: a, time: 10");
        Install(design, Line("-", "weld", "stud"));
        var extended = LineModels.Evaluate(design, Line("weld", "2x weld a|stud", "2x stud"));

        Assert.Empty(extended.Violations);
        Assert.Equal(10.1 + 10.3 + 4.2 + 20.7 + 2 * 18.4 + 25.8, extended.Figure("cost"), 9);
        Assert.Equal(4, extended.Equipment.Count(line => line is { InPlace: true, UnitPrice: 0 }));
        Assert.Equal(
            "existing_line",
            LineModels.Evaluate(design, Line("-", "weld a", "weld")).Violations.Single().Rule
        );
        design.BodyShop.FixedLine = true;
        Assert.Equal(
            "fixed_line",
            LineModels.Evaluate(design, Line("-", "weld a|weld", "stud")).Violations.Single().Rule
        );
    }

    [Fact]
    public void A_track_that_takes_the_last_of_the_cycle_is_named_and_so_is_forbidden_doubling()
    {
        var design = With("id: a, time: 10");
        (design.BodyShop.TrackTime, design.BodyShop.AllowDoubling) = (61, false);

        Assert.Equal(
            [("allow_doubling", 2), ("allow_doubling", 3), ("handling_time", 1)],
            LineModels
                .Evaluate(design, Line("-", "2x weld a", "2x -"))
                .Violations.Select(one => (one.Rule, one.Station))
        );
    }

    [Fact]
    public void A_design_without_a_pace_runs_at_its_slowest_station_and_an_empty_layout_is_judged()
    {
        var design = With("id: a, time: 110, copies: 2");
        design.ClearPace();

        Assert.Equal(130, LineModels.Evaluate(design, Line("-", "2x weld a", "-")).Figure("cycle_time"));
        Assert.Equal(
            ["line_ends", "missing_task"],
            LineModels.Evaluate(design, Line()).Violations.Select(one => one.Rule)
        );
    }

    [Fact]
    public void A_move_takes_every_copy_of_every_vehicle_and_equips_a_new_station()
    {
        var design = With("id: s, kind: stud, time: 10, copies: 3, vehicles: {van: {copies: 2}, cab: {copies: 0}}");
        design.BodyShop.Vehicles.Add(["car", "van", "cab"]);
        var layout = Line("stud s*1@car s*2@van", "stud s*2@car", "-");
        LineModels.Of(design).Move(design, layout, new Move { Task = "s", Station = 4 });

        Assert.Equal(Line("stud", "stud", "-", "stud s*3@car s*2@van", "-"), layout);
        Assert.Empty(LineModels.Evaluate(design, layout).Violations);
    }
}
