using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Formats.Tests.Charts;

public sealed class LineChartTests
{
    [Fact]
    public void Tasks_stand_on_the_handling_time_to_scale_and_the_overrun_starts_at_the_cycle_line()
    {
        var chart = Shapes
            .Line(
                "{cycle_time: 10, robot_line: {handling_time: 2}, tasks: [{id: a, time: 4}, {id: b, time: 8}]}",
                "stations: [{robots: [{tasks: [{task: a}, {task: b}]}]}]"
            )
            .Titled("Station loads");
        var (handling, tasks, overrun) = (
            chart.All("overhead").Single(),
            chart.All("work"),
            chart.All("overrun").Single()
        );
        var second = handling.Of("height") / 2;
        Assert.Equal(4 * second, tasks[0].Of("height"), 0.5);
        Assert.Equal(8 * second, tasks[1].Of("height"), 0.5);
        Assert.Equal(handling.Of("y"), tasks[0].Of("y") + tasks[0].Of("height"), 0.5);
        var cycleLine = chart.All("limit").Single().Corners()[0].Y;
        Assert.Equal(handling.Of("y") - 8 * second, cycleLine, 0.5);
        Assert.Equal(cycleLine, overrun.Of("y") + overrun.Of("height"), 0.5);
    }

    [Theory]
    [InlineData("{tasks: [{id: a, time: 0}]}", "stations: [{robots: [{tasks: [{task: a}]}]}]")]
    [InlineData("{cycle_time: 1, tasks: [{id: a, time: 1}]}", "stations: [{}, {robots: [{tasks: [{task: ghost}]}]}]")]
    [InlineData(
        "{cycle_time: 0.000002, tasks: [{id: a, time: 9999999}]}",
        "stations: [{robots: [{tasks: [{task: a}]}]}]"
    )]
    [InlineData("{batch_line: {robots: [{id: R}]}, tasks: [{id: a, time: 1}]}", "stations: [{robots: [{type: X}]}]")]
    [InlineData(
        "{cycle_time: 1, body_shop: {handling_time: 0.5, tools: [{id: w, platform_robot_price: 1}]}, tasks: [{id: a, time: 0.1}]}",
        "stations: [{}, {doubled: true}]"
    )]
    public void A_layout_that_is_empty_or_wrong_is_still_drawn(string design, string layout)
    {
        var charts = LineCharts.All(Shapes.Line(design, layout)).ToList();
        Assert.NotEmpty(charts);
        Assert.All(charts, chart => Assert.DoesNotMatch("NaN|Infinity|\"-", chart.Svg));
    }

    [Fact]
    public void A_doubled_platform_has_two_cells_and_its_neighbours_have_tracks()
    {
        var line = Shapes.Line(
            "{cycle_time: 50, body_shop: {robots_per_station: 3, tools: [{id: weld, platform_robot_price: 1}]}, tasks: [{id: a, time: 80}]}",
            "stations: [{}, {doubled: true, robots: [{type: weld, tasks: [{task: a}]}, {type: weld}]}, {}]"
        );
        var plan = line.Titled("Body shop from above");
        Assert.Equal(
            (2, 4, 2, 2),
            (plan.All("platform").Count, plan.All("c0").Count, plan.All("bare").Count, plan.All("track").Count)
        );
        Assert.Empty(line.Titled("Station loads").All("overrun"));
    }

    [Fact]
    public void A_batch_follows_its_set_up_and_is_as_long_as_its_pieces()
    {
        var chart = Shapes
            .Line(
                "{batch_line: {robots: [{id: R}], batch_size: 3}, tasks: [{id: a, time: 2, setup_time: 1}]}",
                "stations: [{robots: [{type: R, tasks: [{task: a}]}]}]"
            )
            .Titled("Schedule");
        var (setUp, batch) = (chart.All("overhead").Single(), chart.All("c0").Single());
        Assert.Equal(setUp.Of("x") + setUp.Of("width"), batch.Of("x"), 0.2);
        Assert.Equal(6 * setUp.Of("width"), batch.Of("width"), 0.5);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_a_turntable_puts_handling_beside_processing(bool turntable)
    {
        var chart = Shapes
            .Line(
                "{cycle_time: 20, cell_line: {process_types: [{id: w}], worker: {price: 1}, turntable: {price: 1}, transfer_time: 2}, tasks: [{id: a, time: 9, process_type: w}]}",
                $"stations: [{{turntable: {(turntable ? "true" : "false")}, robots: [{{tasks: [{{task: a}}]}}]}}]"
            )
            .Titled("Cycle of each station");
        var (transfer, work) = (chart.All("c1").Single(), chart.All("work").Single());
        Assert.Equal((turntable, !turntable), (transfer.Of("x") == work.Of("x"), transfer.Of("y") == work.Of("y")));
    }

    [Fact]
    public void The_overrun_tail_begins_at_the_cycle_time()
    {
        var chart = Shapes
            .Line(
                "{cycle_time: 11, tasks: [{id: a, time: 10, distribution: {normal: {sd: 1}}}]}",
                "stations: [{robots: [{tasks: [{task: a}]}]}]"
            )
            .Titled("Time distribution of each station");
        Assert.Equal(chart.All("limit").Single().Of("x1"), chart.All("tail").Single().Corners()[0].X, 0.2);
        Assert.Contains("overrun 15.9 %", chart.Texts());
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(600, true)]
    public void In_the_precedence_graph_every_task_stands_clear_and_right_of_its_predecessors(int count, bool isQuick)
    {
        var (design, random) = (new Design(), new Random(3));
        for (var task = 0; task < count; task++)
            design.Tasks.Add(
                new LineTask { Id = $"{task}", Predecessors = { task < 3 ? [] : new[] { $"{random.Next(task)}" } } }
            );
        var chart = PrecedenceChart.Draw(design, null)!;
        var boxes = chart.All("node").ToDictionary(box => box.Value, box => (X: box.Of("x"), Y: box.Of("y")));

        Assert.Equal(isQuick, chart.Caption.Contains("run straight", StringComparison.Ordinal));
        Assert.Equal(count - 3, chart.All("arrow").Count);
        Assert.All(design.Tasks, task =>
            Assert.All(task.Predecessors, before => Assert.True(boxes[before].X + 66 < boxes[task.Id].X))
        );
        Assert.All(boxes.Values, box =>
            Assert.Single(boxes.Values, other => Math.Abs(other.X - box.X) < 66 && Math.Abs(other.Y - box.Y) < 34)
        );
    }

    [Fact]
    public void Markup_and_control_characters_in_a_name_stay_text()
    {
        var design = new Design
        {
            Tasks =
            {
                new LineTask { Id = "<a>", Name = "</title>&\u0001" },
            },
        };
        var chart = PrecedenceChart.Draw(design, null);
        Assert.Equal("<a> </title>& ", chart.All("node").Single().Value);
        Assert.Equal(["<a>"], chart.Texts());
    }
}
