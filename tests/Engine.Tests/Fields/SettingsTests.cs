using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.Fields;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("cycle_time=12.5", """{"cycleTime":12.5,"tasks":[{"id":"1.1"}]}""")]
    [InlineData("cycle-time = null", """{"tasks":[{"id":"1.1"}]}""")]
    [InlineData(
        "robot_line.risk.limit=7%",
        """{"cycleTime":1,"tasks":[{"id":"1.1"}],"robotLine":{"risk":{"limit":0.07}}}"""
    )]
    [InlineData("demand.workingTime=8", """{"demand":{"workingTime":8},"tasks":[{"id":"1.1"}]}""")]
    [InlineData("""demand={"units":3}""", """{"demand":{"units":3},"tasks":[{"id":"1.1"}]}""")]
    [InlineData("tasks[1.1].name=007", """{"cycleTime":1,"tasks":[{"id":"1.1","name":"007"}]}""")]
    [InlineData(
        "tasks[1.1].predecessors=[4, 05]",
        """{"cycleTime":1,"tasks":[{"id":"1.1","predecessors":["4","05"]}]}"""
    )]
    [InlineData(
        "tasks[1.1].attributes[a=b]=c=d",
        """{"cycleTime":1,"tasks":[{"id":"1.1","attributes":{"a=b":"c=d"}}]}"""
    )]
    public void A_value_is_read_by_the_type_of_its_field(string setting, string expected) =>
        Assert.Equal(Design.Parser.ParseJson(expected), Apply(setting));

    [Theory]
    [InlineData("cycle_time", "path=value")]
    [InlineData("cycle_time=1,5", "not a finite number")]
    [InlineData("cycle_time=NaN", "not a finite number")]
    [InlineData("cycle_time=5%", "not a finite number")]
    [InlineData("max_stations=1.5", "does not fit")]
    [InlineData("demand={", "does not fit")]
    [InlineData("stations=3", "Did you mean max_stations?")]
    [InlineData("tasks[9].time=1", "no entry with the id 9")]
    [InlineData("tasks.time=1", "in brackets")]
    [InlineData("title.size=1", "no fields inside")]
    [InlineData("title[1]=1", "no entries")]
    [InlineData("tasks[1.1.time=1", "not a path")]
    public void A_setting_that_does_not_fit_is_refused_with_the_cause(string setting, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Apply(setting)).Message);

    private static Design Apply(string setting)
    {
        var design = new Design { CycleTime = 1, Tasks = { new LineTask { Id = "1.1" } } };
        Settings.Apply(design, [FieldPath.ParseSetting(setting)]);
        return design;
    }
}
