using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Engine.Tests.BatchLine.BatchDesigns;

namespace EventSourcedLines.Engine.Tests.BatchLine;

public sealed class BatchLineValidatorTests
{
    [Fact]
    public void A_task_that_no_robot_can_do_is_refused_by_name() =>
        AssertRefused(design => design.Tasks[4].Times.Clear(), "tasks[4].times", "No robot can do task 3.1.");

    [Fact]
    public void A_batch_size_below_one_is_refused_by_name()
    {
        AssertRefused(design => design.BatchLine.BatchSize = 0, "batch_line.batch_size", "is 0");
        AssertRefused(
            design => design.BatchLine.Products[1].BatchSize = -2,
            "batch_line.products[1].batch_size",
            "product P2 is -2"
        );
    }

    [Fact]
    public void Times_must_be_durations_on_known_robots()
    {
        AssertRefused(design => design.Tasks[0].Times["R9"] = 1, "tasks[0].times[R9]", "robot R9");
        AssertRefused(design => design.Tasks[0].Times["R1"] = -1, "tasks[0].times[R1]", "negative");
        AssertRefused(design => design.Tasks[0].SetupTimes["R1"] = 1e8, "tasks[0].setup_times[R1]", "limit");
        AssertRefused(design => design.Tasks[0].SetupTime = -1, "tasks[0].setup_time", "negative");
        AssertRefused(design => design.Tasks[0].Time = 1, "tasks[0].times", "both");
    }

    [Fact]
    public void Each_task_belongs_to_a_listed_product_and_follows_only_tasks_of_that_product()
    {
        AssertRefused(design => design.Tasks[0].Product = "P9", "tasks[0].product", "product P9");
        AssertRefused(design => design.Tasks[0].Product = "", "tasks[0].product", "names no product");
        AssertRefused(
            design => design.Tasks[1].Predecessors.Add("1.1"),
            "tasks[1].predecessors",
            "task 1.1 of product P1"
        );
    }

    [Fact]
    public void The_order_of_products_must_be_possible()
    {
        AssertRefused(
            design => design.BatchLine.Products[0].Predecessors.Add("P9"),
            "batch_line.products[0].predecessors",
            "product P9"
        );
        AssertRefused(
            design => design.BatchLine.Products[0].Predecessors.Add("P1"),
            "batch_line.products[0].predecessors",
            "P1 -> P1"
        );
    }

    [Fact]
    public void Robots_and_products_need_ids_of_their_own()
    {
        AssertRefused(design => design.BatchLine.Robots.Clear(), "batch_line.robots", "no robots");
        AssertRefused(
            design => design.BatchLine.Robots.Add(new BatchRobot { Id = "R1" }),
            "batch_line.robots[3].id",
            "more than one"
        );
        AssertRefused(
            design => design.BatchLine.Products.Add(new BatchProduct()),
            "batch_line.products[2].id",
            "no id"
        );
    }

    [Fact]
    public void Fields_that_would_have_no_effect_are_refused()
    {
        AssertRefused(design => design.CycleTime = 60, "cycle_time", "no pace");
        AssertRefused(design => design.MaxStations = 3, "max_stations", "one for each");
    }

    [Fact]
    public void A_design_past_a_limit_is_refused()
    {
        AssertRefused(design => design.BatchLine.BatchSize = int.MaxValue, "batch_line.batch_size", "1000000");
        AssertRefused(
            design => (design.BatchLine.BatchSize, design.Tasks[0].Times["R1"]) = (1_000_000, 1e7),
            "tasks",
            "leave it out"
        );
        AssertRefused(
            design => design.BatchLine.Robots.Add(Enumerable.Repeat(new BatchRobot(), 998)),
            "batch_line.robots",
            "1001 robots"
        );
    }

    private static void AssertRefused(Action<Design> spoil, string field, string words)
    {
        var design = TwoProducts();
        spoil(design);

        var fault = Assert.Single(DesignValidator.Validate(design));

        Assert.Equal(field, fault.Field);
        Assert.Contains(words, fault.Description);
    }
}
