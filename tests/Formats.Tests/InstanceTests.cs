namespace EventSourcedLines.Formats.Tests;

public class InstanceTests
{
    public const string Alb =
        "<number of tasks>\n3\n\n<cycle time>\n9\n<order strength>\n0,667\n<task times>\n1 4\n2 5\n3 6\n"
        + "<precedence relations>\n1,2\n1,3\n<end>";

    public const string In2 = "3\r\n4\r\n5\r\n6\r\n1,2\r\n1,3\r\n-1,-1\r\n2,3\r\n* a remark\r\n\u001a";

    private const string Matrix = "3\r\nInf 4 \r\n5 2.5\r\n6 inf\r\n1 2\r\n1 3\r\n";

    [Fact]
    public void An_alb_file_gives_its_tasks_and_cycle_time()
    {
        var design = Files.Read(Alb);

        Assert.Equal("1=4 2=5<1 3=6<1", design.Outline());
        Assert.Equal(9, design.CycleTime);
    }

    [Fact]
    public void An_IN2_file_ends_at_its_mark_and_has_no_cycle_time()
    {
        var design = Files.Read(In2);

        Assert.Equal("1=4 2=5<1 3=6<1", design.Outline());
        Assert.False(design.HasCycleTime);
    }

    [Theory]
    [InlineData("2 5", "2 five", "line 10: The time of task 2 is \"five\"")]
    [InlineData("2 5", "2 -5", "line 10: The time of task 2 is -5 s")]
    [InlineData("3 6\n", "", "line 2: The file states 3 tasks and gives times for 2.")]
    [InlineData("1,3", "1,4", "line 14: The relation names task \"4\"")]
    [InlineData("1,3", "2,1", "loop: 1 -> 2 -> 1")]
    [InlineData("\n9\n", "\n0\n", "line 5: The cycle time is 0 s")]
    [InlineData("<end>", "<linked tasks>\n1,2", "line 15: The section \"<linked tasks>\" is not supported")]
    public void A_fault_in_an_alb_file_is_placed_on_its_line(string clean, string faulty, string expected) =>
        Assert.Contains(expected, Files.Refusal(Alb.Replace(clean, faulty)).Message);

    [Theory]
    [InlineData("")]
    [InlineData("-1 -1\r\n2 3\r\n")]
    public void A_robot_matrix_gives_types_and_times_with_or_without_its_end_mark(string end)
    {
        var design = Files.Read(Matrix + end);

        Assert.Equal(["R1", "R2"], design.RobotLine.RobotTypes.Select(type => type.Id));
        Assert.Equal(
            ["R2=4", "R1=5 R2=2.5", "R1=6"],
            design.Tasks.Select(task => string.Join(' ', task.Times.Select(time => $"{time.Key}={time.Value}")))
        );
        Assert.Equal(["", "1", "1"], design.Tasks.Select(task => string.Concat(task.Predecessors)));
    }

    [Theory]
    [InlineData("5 2.5", "5 2.5 7", "line 3: Expected 2 times for task 2")]
    [InlineData("5 2.5", "5 soon", "line 3: The time of task 2 on R2 is \"soon\"")]
    [InlineData("5 2.5", "5 -1", "line 3: The time of task 2 on R2 is -1 s")]
    [InlineData("6 inf", "Inf Inf", "line 4: No robot type can do task 3")]
    [InlineData("1 3", "1 4", "line 6: The relation names task \"4\"")]
    public void A_fault_in_a_robot_matrix_is_placed_on_its_line(string clean, string faulty, string expected) =>
        Assert.Contains(expected, Files.Refusal(Matrix.Replace(clean, faulty)).Message);

    [Fact]
    public void A_missing_time_in_an_IN2_file_does_not_turn_an_arc_into_one() =>
        Assert.Contains("line 4: Expected the time of task 3", Files.Refusal("3\n4\n5\n1,2\n-1,-1").Message);
}
