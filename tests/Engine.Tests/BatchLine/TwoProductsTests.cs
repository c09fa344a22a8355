using EventSourcedLines.Engine.Solving;
using static EventSourcedLines.Engine.Tests.BatchLine.BatchDesigns;

namespace EventSourcedLines.Engine.Tests.BatchLine;

/// <summary>The worked example of Christensen, Janardhanan and Nielsen (2017).</summary>
public sealed class TwoProductsTests
{
    [Theory]
    [InlineData(1, 50)]
    [InlineData(4, 142)]
    [InlineData(5, 172)]
    [InlineData(8, 262)]
    public void Greedy_gives_the_makespans_of_the_paper(int batch, double makespan)
    {
        var result = Solve(TwoProducts(batch), "greedy");

        Assert.Equal((makespan, Quality.Feasible), (result.Objective, result.Quality));
    }

    // The table lists 3.2 before 4.1, but only the order here gives its makespan.
    [Fact]
    public void Greedy_gives_the_assignment_of_table_3() =>
        Assert.Equal(LayoutOf("4.1 3.2 5.2", "1.2 2.1 5.1", "2.2 4.2 1.1 3.1"), Solve(TwoProducts(), "greedy").Layout);

    [Theory]
    [InlineData(HandOver.Batch, 1, 47)]
    [InlineData(HandOver.Batch, 4, 138)]
    [InlineData(HandOver.Batch, 5, 168)]
    [InlineData(HandOver.Batch, 8, 258)]
    [InlineData(HandOver.Unspecified, 8, 258)]
    [InlineData(HandOver.Piece, 1, 47)]
    [InlineData(HandOver.Piece, 4, 124)]
    [InlineData(HandOver.Piece, 5, 148)]
    [InlineData(HandOver.Piece, 8, 220)]
    public void The_default_method_proves_the_optimum(HandOver handOver, int batch, double makespan)
    {
        var result = Solve(TwoProducts(batch, handOver));

        Assert.Equal((makespan, makespan, Quality.Optimal), (result.Objective, result.Bound, result.Quality));
    }

    [Theory]
    [InlineData("greedy", new[] { 50, 35.5, 34.4, 32.75 })]
    [InlineData("auto", new[] { 47, 34.5, 33.6, 32.25 })]
    public void A_sweep_of_the_batch_size_gives_the_curve_of_time_a_product_set(string method, double[] curve)
    {
        var axis = new SweepAxis { Path = "batch_line.batch_size", Values = { 1, 4, 5, 8 } };
        var options = new SolveOptions
        {
            Method = method,
            Threads = 1,
            Study = new() { Sweep = new() { Axes = { axis } } },
        };

        var points = LineSolver.Solve(TwoProducts(), options).Study.Points;

        Assert.Equal(
            curve,
            points.Select(point => point.Figures.Single(figure => figure.Name == "time_per_product_set").Value)
        );
    }

    [Fact]
    public void A_product_with_its_own_batch_size_keeps_it_and_the_smallest_batch_counts_the_sets()
    {
        var design = TwoProducts(batch: 8);
        design.BatchLine.Products[1].BatchSize = 2;

        var result = Solve(design);

        Assert.Equal([8, 2], result.Evaluation.BatchSchedule.Batches.Select(batch => batch.BatchSize));
        Assert.Equal(result.Objective / 2, result.Evaluation.Figure("time_per_product_set"));
    }

    [Fact]
    public void No_move_by_hand_makes_the_robots_wait_for_each_other()
    {
        var design = TwoProducts();
        var (layout, random) = (Solve(design, "greedy").Layout, new Random(1));
        for (var moves = 0; moves < 100; moves++)
        {
            var move = new Move { Task = design.Tasks[random.Next(10)].Id, Station = random.Next(1, 4) };
            LineModels.Of(design).Move(design, layout, move);

            var evaluation = LineModels.Evaluate(design, layout);
            Assert.Empty(evaluation.Violations);
            Assert.Equal(move.Station, evaluation.BatchSchedule.Tasks.Single(task => task.Task == move.Task).Station);
        }
    }
}
