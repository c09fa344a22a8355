using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Tests;

public class DesignFileTests
{
    [Fact]
    public void The_example_has_the_same_tasks_as_YAML_and_as_CSV()
    {
        var design = Files.Parse(Files.Sample("door-module.yaml")).Design;

        Assert.Equal(25, design.Tasks.Count);
        Assert.Equal(60 * Ticks.PerSecond, Ticks.CycleOf(design));
        Assert.Equal(design.Tasks, Files.Parse(Files.Sample("door-module.csv")).Design.Tasks);
    }

    [Fact]
    public void Unquoted_ids_stay_as_spelled()
    {
        var design = Files.Read(
            "tasks:\n- {id: 1.10, time: 1}\n- {id: 007, time: 2, predecessors: 1.10}\n- {id: no, time: 3, predecessors: [007]}"
        );

        Assert.Equal("1.10=1 007=2<1.10 no=3<007", design.Outline());
    }

    [Theory]
    [InlineData("""{"cycleTime": 5, "tasks": [{"id": 1, "time": "2"},]} // JSON""")]
    [InlineData("```yaml\ncycle_time:\u00A05\ntasks:\n- id: 1\n\u00A0\u00A0time: 2\n```")]
    [InlineData("{cycle_time: 5, tasks: [{id: 1, time: 2}]}")]
    [InlineData("---\nCycle time: 5\ntasks:\n  - id: 1\n    name:\n    time: 2\n...\n")]
    [InlineData("cycle_time: 5\ntasks:\n  - <<: {id: 9, time: 2}\n    id: 1\n")]
    public void Every_spelling_gives_the_same_design(string text) =>
        Assert.Equal(Files.Read("cycle_time: 5\ntasks: [{id: '1', time: 2}]\nrobot_line: {}"), Files.Read(text));

    [Theory]
    [InlineData("title: x\ncycle_tme: 5", "line 2: The key \"cycle_tme\" is not known. Did you mean \"cycle_time\"?")]
    [InlineData("{\n\"tasks\": [\n{\"id\": 1, \"tme\": 2}]}", "line 3, tasks[0]: The key \"tme\"")]
    [InlineData("cycle_time: 5\ncycleTime: 6", "line 2, cycle_time: The key \"cycleTime\" is given twice")]
    [InlineData("cycle_time: 5\ndemand: {units: 1}", "line 2, demand: Give either cycle_time (line 1) or demand")]
    [InlineData("tasks:\n- id: a\n  time: -1", "line 3, tasks[0].time: The time of task a is -1 s")]
    [InlineData("tasks:\n- id: a\n  time: 1,5", "line 3, tasks[0].time: Expected a number such as 12.5, not \"1,5\"")]
    [InlineData("tasks:\n- {id: a, time: NaN}", "line 2, tasks[0].time: NaN is not a finite number")]
    [InlineData("tasks:\n- {id: a, time: 1, name: \"x\\0\"}", "line 2, tasks[0].name: The text holds a NUL")]
    [InlineData("tasks:\n- {id: a, time: 1\n- {id: b}", "not valid YAML")]
    [InlineData("{\"title\": \"a\"\n\"tasks\": []}", "line 2: This is not valid JSON")]
    [InlineData(
        "taks:\n- id: 1\n  predecessors: [\n    2]",
        "line 1: The key \"taks\" is not known. Did you mean \"tasks\"?"
    )]
    [InlineData("title: a\n---\ntitle: b", "line 2: A second document")]
    public void A_fault_is_placed_on_its_line(string text, string expected) =>
        Assert.Contains(expected, Files.Refusal(text).Message);

    [Fact]
    public void A_wrong_number_does_not_hide_the_other_faults()
    {
        var refusal = Files.Refusal("tasks:\n- {id: a, time: tbd}\n- {id: b, time: 1, predecessors: [c]}");

        Assert.Equal(
            ["line 2, tasks[0].time", "line 3, tasks[1].predecessors"],
            refusal.Faults.Select(fault => fault.Field)
        );
    }

    [Theory]
    [InlineData("cycle-time")]
    [InlineData("Cycle time")]
    [InlineData("OBJECTIVE_CYCLE_TIME")]
    [InlineData("2")]
    public void An_enum_value_is_read_by_any_name_and_written_short(string name)
    {
        var options = MessageFile.Read<SolveOptions>(Files.Of($"objective: {name}"));

        Assert.Equal("objective: cycle-time\n", MessageFile.ToYaml(options));
    }

    [Fact]
    public void A_wrong_enum_value_gets_the_choices()
    {
        var refusal = Assert.Throws<BadInputException>(() => MessageFile.Read<SolveOptions>(Files.Of("objective: x")));

        Assert.Contains("one of stations", refusal.Message);
    }

    [Fact]
    public void A_layout_may_list_its_tasks_by_id_alone() =>
        Assert.Equal(
            MessageFile.Read<Layout>(Files.Of("stations: [{robots: [{tasks: [{task: 1}, {task: b}]}]}]")),
            MessageFile.Read<Layout>(Files.Of("stations: [{robots: [{tasks: [1, b]}]}]"))
        );

    [Fact]
    public void A_design_is_written_with_one_task_a_line()
    {
        const string yaml = """
            demand: {units: 900, working_time: 54000}
            tasks:
              - {id: 1, name: Load frame, time: 0}
              - {id: "007", time: 2.5, predecessors: [1], attributes: {owner: "no"}}
            robot_line: {}

            """;
        const string json = """
            {
              "demand": {"units": 900, "working_time": 54000},
              "tasks": [
                {"id": "1", "name": "Load frame", "time": 0},
                {"id": "007", "time": 2.5, "predecessors": ["1"], "attributes": {"owner": "no"}}
              ],
              "robot_line": {}
            }

            """;

        Assert.Equal(yaml, MessageFile.ToYaml(Files.Read(json)));
        Assert.Equal(json, MessageFile.ToJson(Files.Read(yaml)));
    }
}
