using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.Validation;

public class FaultPathTests
{
    private static readonly string[] Ids = ["2", "0", "twin", "twin", "", "a]b", "nul\0"];

    [Theory]
    [InlineData("tasks[0].time", "tasks[2].time")]
    [InlineData("tasks[1]", "tasks[0]")]
    [InlineData("tasks[3].id", "tasks[#4].id")]
    [InlineData("tasks[4].id", "tasks[#5].id")]
    [InlineData("tasks[5].times[7]", @"tasks[a\]b].times[7]")]
    [InlineData("tasks[6].id", "tasks[#7].id")]
    [InlineData("tasks[0].predecessors[0]", "tasks[2].predecessors[#1]")]
    [InlineData("robot_line.robot_types[0].price", "robot_line.robot_types[R1].price")]
    [InlineData("options.time_limit", "options.time_limit")]
    public void An_entry_is_named_as_a_setting_would_name_it(string byIndex, string expected)
    {
        var design = new Design
        {
            Tasks = { Ids.Select(id => new LineTask { Id = id, Predecessors = { "0" } }) },
            RobotLine = new() { RobotTypes = { new RobotType { Id = "R1" } } },
        };

        Assert.Equal(expected, FaultPaths.ById(design, [new Fault(byIndex, "Wrong.")]).Single().Field);
    }
}
