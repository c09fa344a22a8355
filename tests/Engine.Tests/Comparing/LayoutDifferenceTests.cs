using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Fields;

namespace EventSourcedLines.Engine.Tests.Comparing;

public sealed class LayoutDifferenceTests
{
    private static readonly Design RobotLine = Design.Parser.ParseJson(
        """{"cycleTime": 9, "robotLine": {}, "tasks": [{"id": "a", "time": 1}, {"id": "b", "time": 1}, {"id": "c", "time": 1}]}"""
    );

    private static readonly Design BodyShop = Design.Parser.ParseJson(
        """
        {"cycleTime": 9, "tasks": [{"id": "a", "time": 1, "copies": 5}],
         "bodyShop": {"transporterSlowdown": 1, "tools": [{"id": "gun", "platformRobotPrice": 1, "transporterPrice": 1}]}}
        """
    );

    [Fact]
    public void Another_working_order_is_a_difference_and_moves_no_task()
    {
        var comparison = Compare(RobotLine, "a b c", "b a c");

        Assert.Equal(["Changed the working order of station 1 from a, b, c to b, a, c."], comparison.Sentences);
        Assert.Empty(comparison.MovedTasks);
    }

    [Fact]
    public void A_task_that_leaves_does_not_change_the_order_of_the_rest()
    {
        var comparison = Compare(RobotLine, "a b c", "a c|b");

        Assert.Equal("b", Assert.Single(comparison.MovedTasks).Task);
        Assert.Empty(comparison.OrderChanges);
    }

    [Fact]
    public void A_copy_that_changes_its_station_moves_the_task() =>
        Assert.Contains(
            "Moved task a from station 1 ×2 and station 2 ×3 to station 1 ×1 and station 2 ×4.",
            Compare(BodyShop, "a*2|a*3|", "a*1|a*4|").Sentences
        );

    [Fact]
    public void Spelling_out_all_copies_is_no_difference() => Assert.Empty(Compare(BodyShop, "a", "a*5").Sentences);

    [Fact]
    public void A_choice_is_named_as_a_planner_types_it()
    {
        var changed = RobotLine.Clone();
        Settings.Apply(changed, [FieldPath.ParseSetting("robot_line.station_order=same-robot")]);

        Assert.Equal(
            ["Set robot_line.station_order to same-robot."],
            LineComparer.Compare(new(RobotLine, null), new(changed, null)).Sentences
        );
    }

    private static Comparison Compare(Design design, string old, string @new) =>
        LineComparer.Compare(new(design, LayoutOf(design, old)), new(design, LayoutOf(design, @new)));

    private static Layout LayoutOf(Design design, string stations)
    {
        var layout = new Layout();
        foreach (var station in stations.Split('|'))
        {
            var robot = new Robot { Type = design.BodyShop is null ? "" : "gun" };
            foreach (var work in station.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                robot.Tasks.Add(new Assignment { Task = work[..1], Copies = work.Length > 1 ? work[2] - '0' : 0 });
            layout.Stations.Add(new Station { Robots = { robot } });
        }
        return layout;
    }
}
