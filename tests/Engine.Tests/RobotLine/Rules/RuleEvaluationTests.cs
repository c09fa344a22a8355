using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf.WellKnownTypes;
using static EventSourcedLines.Engine.Tests.RobotLine.Rules.Written;

namespace EventSourcedLines.Engine.Tests.RobotLine.Rules;

public sealed class RuleEvaluationTests
{
    [Fact]
    public void A_station_lasts_its_handling_and_its_slowest_robot_on_the_worst_variant()
    {
        var evaluation = LineModels.Evaluate(Plant(), LayoutOf("A:a b|B:c", "A:d e"));

        Assert.Empty(evaluation.Violations);
        Assert.Equal([9, 5], evaluation.Stations.Select(station => station.Load));
        Assert.Equal([3, 5], evaluation.Stations[0].Robots[0].TaskTimes);
        Assert.Equal(
            [("small", 6), ("large", 9)],
            evaluation.Stations[0].VariantLoads.Select(one => (one.Key, one.Value))
        );
        Assert.Equal((3, 40.6), (evaluation.Figure("robots"), evaluation.Figure("cost")));
        Assert.Equal(Math.Sqrt(6 * 6 + 4 * 4), evaluation.Figure("robot_smoothness"));
        Assert.Equal(
            [(1, "station", 0.2), (1, "robot A", 10.1), (1, "robot B", 20), (2, "station", 0.2), (2, "robot A", 10.1)],
            evaluation.Equipment.Select(one => (one.Station, one.Item, one.UnitPrice))
        );
    }

    [Fact]
    public void The_weighted_mean_lets_a_rare_variant_overrun()
    {
        var (design, layout) = (Plant(), LayoutOf("A:a b|B:c", "A:d e"));
        design.CycleTime = 6.75;
        Assert.Equal("cycle_time", Assert.Single(LineModels.Evaluate(design, layout).Violations).Rule);

        design.RobotLine.VariantRule = VariantRule.WeightedMean;
        var evaluation = LineModels.Evaluate(design, layout);

        Assert.Empty(evaluation.Violations);
        Assert.Equal((6.75, 9), (evaluation.Stations[0].Load, evaluation.Stations[0].VariantLoads["large"]));
    }

    [Theory]
    [InlineData("incapable_robot", "A:a b|A:c", "A:d e")]
    [InlineData("unknown_robot", "A:a b|C:c", "A:d e")]
    [InlineData("unknown_robot", "A:a b|c", "A:d e")]
    [InlineData("robot_supply", "A:a b|B:c", "B:d e")]
    [InlineData("robots_per_station", "A:a b|B:c|A:", "A:d e")]
    [InlineData("same_robot", "A:a|B:b c", "A:d e")]
    [InlineData("together", "A:a b|B:c", "A:d", "A:e")]
    [InlineData("apart", "A:a b", "B:c|A:d e")]
    [InlineData("allowed_stations", "A:a b", "A:d e", "B:c")]
    [InlineData("pinned_station", "B:c", "A:a b", "A:d e")]
    public void Each_broken_rule_is_named_alone(string rule, params string[] stations) =>
        Assert.Equal(rule, Assert.Single(LineModels.Evaluate(Plant(), LayoutOf(stations)).Violations).Rule);

    [Fact]
    public void A_move_to_a_new_robot_gives_it_a_type_that_can_do_the_task()
    {
        var (design, layout) = (Plant(), LayoutOf("A:a b c", "A:d e"));

        LineModels
            .Of(design)
            .Move(
                design,
                layout,
                new Move
                {
                    Task = "c",
                    Station = 1,
                    Robot = 2,
                }
            );

        Assert.Equal(["A:a b|B:c", "A:d e"], Words(layout));
    }

    [Theory]
    [InlineData(
        "robot_line.robots_per_station",
        "0",
        "robot_line.robots_per_station: The number of robots a station is 0"
    )]
    [InlineData("robot_line.handling_time", "-1", "robot_line.handling_time: The handling time is -1 s")]
    [InlineData("robot_line.station_price", "1e11", "robot_line.station_price: The price of a station is 100000000000")]
    [InlineData("robot_line.robot_types[A].price", "-2", "robot_types[0].price: The price of robot type A is -2")]
    [InlineData("robot_line.robot_types[B].supply", "-1", "robot_types[1].supply: The supply of robot type B is -1")]
    [InlineData(
        "robot_line.robot_types[A].id",
        "'B'",
        "robot_types[1].id: The id B is used by more than one robot type"
    )]
    [InlineData("robot_line.variants[small].share", "-1", "variants[0].share: The share of variant small is -1")]
    [InlineData("robot_line.together", "[{'tasks': ['a']}]", "together[0].tasks: The group has 1 task")]
    [InlineData("robot_line.apart", "[{'tasks': ['a', 'z']}]", "apart[0].tasks[1]: The group names task z, which")]
    [InlineData("robot_line.apart", "[{'tasks': ['a', 'a']}]", "apart[0].tasks[1]: The group names task a twice")]
    [InlineData("tasks[c].time", "1", "tasks[2].times: Task c has both")]
    [InlineData("tasks[c].times[C]", "1", "tasks[2].times[C]: Task c has a time for robot type C, which is not in")]
    [InlineData("tasks[c].variants[large]", "{'times': {'A': 1}}", "robot type A, which cannot do the task")]
    [InlineData("tasks[c].variants[large]", "{}", "variants[large]: Task c names variant large and gives no time")]
    [InlineData("tasks[c].variants[huge]", "{'time': 1}", "variant huge, which is not in robot_line.variants")]
    [InlineData("tasks[a].pinned_station", "0", "tasks[0].pinned_station: Task a names station 0")]
    [InlineData("tasks[a].allowed_stations", "[1, 2000000]", "allowed_stations[1]: Task a names station 2000000")]
    public void A_meaningless_setting_is_refused_with_its_field(string path, string json, string expected)
    {
        var design = Plant();
        FieldSlot.At(design, path).Write(Value.Parser.ParseJson(json.Replace('\'', '"')));

        Assert.Contains(expected, string.Join('\n', DesignValidator.Validate(design)));
    }

    [Theory]
    [InlineData(0, 0, "needs a variant with a share above zero")]
    [InlineData(999999999.000001, 1, "too many digits")]
    public void Shares_that_give_no_exact_mean_are_refused(double small, double large, string expected)
    {
        var design = Plant();
        design.RobotLine.VariantRule = VariantRule.WeightedMean;
        (design.RobotLine.Variants[0].Share, design.RobotLine.Variants[1].Share) = (small, large);

        Assert.Contains(expected, Assert.Single(DesignValidator.Validate(design)).Description);
    }

    private static Design Plant() =>
        DesignOf(
            """
            {'cycleTime': 10,
             'robotLine': {
               'robotTypes': [{'id': 'A', 'price': 10.1}, {'id': 'B', 'price': 20, 'supply': 1}],
               'robotsPerStation': 2, 'stationOrder': 'STATION_ORDER_SAME_ROBOT', 'handlingTime': 1, 'stationPrice': 0.2,
               'together': [{'tasks': ['d', 'e']}], 'apart': [{'tasks': ['c', 'd']}],
               'variants': [{'id': 'small', 'share': 75}, {'id': 'large', 'share': 25}]},
             'tasks': [
               {'id': 'a', 'time': 3, 'pinnedStation': 1},
               {'id': 'b', 'time': 2, 'predecessors': ['a'], 'variants': {'large': {'time': 5}}},
               {'id': 'c', 'times': {'B': 2}, 'allowedStations': [1, 2]},
               {'id': 'd', 'time': 2}, {'id': 'e', 'time': 2}]}
            """
        );
}
