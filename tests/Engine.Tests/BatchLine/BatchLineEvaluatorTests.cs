using static EventSourcedLines.Engine.Tests.BatchLine.BatchDesigns;

namespace EventSourcedLines.Engine.Tests.BatchLine;

public sealed class BatchLineEvaluatorTests
{
    [Theory]
    [InlineData(HandOver.Batch, 1, 14, 18, 3)]
    [InlineData(HandOver.Piece, 1, 11, 15, 2)]
    [InlineData(HandOver.Piece, 3, 5, 17, 0)]
    [InlineData(HandOver.Piece, 5, 5, 25, 2)]
    public void A_task_is_set_up_before_its_pieces_arrive_and_runs_without_a_break(
        HandOver handOver,
        double piece,
        double start,
        double end,
        int waiting
    )
    {
        var design = Line(2, 4, handOver, Job("a", 2, 3), Job("b", 4, piece, "a"));

        var tasks = LineModels.Evaluate(design, LayoutOf("a", "b")).BatchSchedule.Tasks;

        Assert.Equal(
            [(0, 2, 14), (start - 4, start, end)],
            tasks.Select(task => (task.SetupStart, task.Start, task.End))
        );
        Assert.Equal(("b", waiting), (tasks[0].TakenBy, tasks[0].BufferSize));
    }

    [Fact]
    public void The_figures_cover_each_robot_and_the_line()
    {
        var evaluation = LineModels.Evaluate(TwoProducts(), LayoutOf("4.1 3.2 5.2", "1.2 2.1 5.1", "2.2 4.2 1.1 3.1"));

        Assert.Equal(
            [(141, 31), (140, 32), (142, 30)],
            evaluation.Stations.Select(station => (station.Load, station.IdleTime))
        );
        Assert.Equal(100.0 * 141 / 172, evaluation.Stations[0].Robots[0].Figures.Single().Value, 9);
        Assert.Equal(100.0 * 423 / 516, evaluation.Figure("efficiency"), 9);
        Assert.Equal((172, 34.4), (evaluation.Figure("makespan"), evaluation.Figure("time_per_product_set")));
    }

    [Fact]
    public void Waiting_pieces_agree_with_a_count_at_every_second()
    {
        foreach (var design in Enumerable.Range(0, 60).Select(seed => RandomLine(seed, 12, 4)))
        {
            var evaluation = Solve(design, "greedy").Evaluation;
            var tasks = evaluation.BatchSchedule.Tasks.ToDictionary(task => task.Task);
            var sizes = evaluation.BatchSchedule.Batches.ToDictionary(batch => batch.Product, batch => batch.BatchSize);
            double Mark(ScheduledTask task, int piece) =>
                task.Start + (task.End - task.Start) / sizes[task.Product] * piece;
            int Pile(ScheduledTask task, int second) =>
                task.TakenBy.Length == 0
                    ? 0
                    : Enumerable
                        .Range(0, sizes[task.Product])
                        .Count(piece => Mark(task, piece + 1) <= second && second < Mark(tasks[task.TakenBy], piece));
            var seconds = Enumerable.Range(0, 1 + (int)evaluation.Figure("makespan")).ToList();

            Assert.All(tasks.Values, task => Assert.Equal(seconds.Max(second => Pile(task, second)), task.BufferSize));
            Assert.Equal(
                seconds.Max(second => tasks.Values.Sum(task => Pile(task, second))),
                evaluation.Figure("most_pieces_waiting")
            );
        }
    }

    [Fact]
    public void A_million_pieces_are_counted_too()
    {
        var design = Line(2, 1_000_000, HandOver.Batch, Job("a", 0, 1), Job("b", 0, 2), Job("c", 1, 1, "a", "b"));

        var evaluation = LineModels.Evaluate(design, LayoutOf("a", "b c"));

        Assert.Equal(
            (2_000_000, 1_000_000),
            (evaluation.Figure("most_pieces_waiting"), evaluation.Figure("largest_buffer"))
        );
    }

    [Fact]
    public void A_later_product_waits_for_the_whole_batch_even_through_a_product_without_tasks()
    {
        var design = Line(2, 3, HandOver.Piece, Job("a", 0, 0.1), Job("b", 0.2, 0.1));
        design.BatchLine.Products.Add([
            new() { Id = "A" },
            new() { Id = "M", Predecessors = { "A" } },
            new BatchProduct { Id = "B", Predecessors = { "M" } },
        ]);
        (design.Tasks[0].Product, design.Tasks[1].Product) = ("A", "B");

        Assert.Equal(
            [(0, 0.3), (0.3, 0.6)],
            LineModels
                .Evaluate(design, LayoutOf("a", "b"))
                .BatchSchedule.Batches.Select(batch => (batch.Start, batch.End))
        );
        Assert.Contains(
            "b waits for a of the earlier product A",
            LineModels.Evaluate(design, LayoutOf("b a")).Violations.Single().Description
        );
    }

    [Theory]
    [InlineData("precedence", "b waits for its predecessor a", "b a", "c d")]
    [InlineData("precedence", "c waits for b on robot R2", "d a", "b c")]
    [InlineData("missing_task", "Task d", "a b", "c")]
    [InlineData("repeated_task", "Task a", "a b", "c d a")]
    [InlineData("unknown_task", "task x", "a b x", "c d")]
    [InlineData("incapable_robot", "Robot R1 cannot do task c.", "a b c", "d")]
    [InlineData("unknown_robot", "robot R3", "a b", "c", "d")]
    public void A_wrong_layout_is_told_what_is_wrong(string rule, string words, params string[] robots)
    {
        var design = Line(
            2,
            2,
            HandOver.Batch,
            Job("a", 1, 1),
            Job("b", 1, 1, "a"),
            new LineTask { Id = "c", Times = { ["R2"] = 1 } },
            Job("d", 1, 1, "c")
        );

        var violation = Assert.Single(LineModels.Evaluate(design, LayoutOf(robots)).Violations);

        Assert.Equal(rule, violation.Rule);
        Assert.Contains(words, violation.Description);
    }

    [Fact]
    public void Each_robot_stands_once_and_alone_and_need_not_be_named()
    {
        var design = Line(2, 1, HandOver.Batch, Job("a", 1, 1), Job("b", 1, 1));
        var layout = LayoutOf("a", "b");
        IEnumerable<string> Rules() =>
            LineModels.Evaluate(design, layout).Violations.Select(violation => violation.Rule);

        layout.Stations[1].Robots[0].Type = "";
        Assert.Empty(Rules());
        layout.Stations[0].Robots.Add(new Robot { Type = "R2" });
        Assert.Equal(["robots_per_station", "repeated_robot"], Rules());
        layout.Stations.Clear();
        Assert.Equal(["missing_task", "missing_task"], Rules());
    }
}
