using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Engine.Tests.RobotLine.Uncertain.RiskyLines;

namespace EventSourcedLines.Engine.Tests.RobotLine.Uncertain;

public sealed class RiskVariantTests
{
    [Fact]
    public void The_relaxation_takes_a_task_whose_variants_all_have_times_of_their_own()
    {
        var design = Line(10, 0, (9, Samples(8, 10)));
        design.RobotLine.Variants.Add([new ProductVariant { Id = "small" }, new ProductVariant { Id = "large" }]);

        design.Tasks[0].Variants["small"] = new VariantWork { Time = 1.8 };
        design.Tasks[0].Variants["large"] = new VariantWork { Time = 3.6 };

        var rules = new FixedTimeRelaxation(new RiskLine(new TaskLaws(design)), Ticks.FromSeconds(10)).ToRules();

        Assert.Equal(Ticks.FromSeconds(4), rules.Times.CycleFor(rules.Times.Load(0, [0])));
    }

    [Fact]
    public void Shares_too_fine_for_an_exact_mean_of_measured_times_are_refused()
    {
        var design = Line(10, null, (0, Samples(5, 7)), (0, Samples(5, 7)));
        design.RobotLine.VariantRule = VariantRule.WeightedMean;
        design.RobotLine.Variants.Add([
            new ProductVariant { Id = "small", Share = 999999999.000001 },
            new ProductVariant { Id = "large", Share = 1 },
        ]);

        Assert.Contains("too many digits", Assert.Throws<BadInputException>(() => Solve(design)).Message);
    }

    [Fact]
    public void A_variant_that_stretches_a_distribution_past_the_longest_time_is_refused()
    {
        var design = Line(10, 0.05, (1e-6, Samples(3000, 4000)));
        design.RobotLine.Variants.Add(new ProductVariant { Id = "large" });
        design.Tasks[0].Variants["large"] = new VariantWork { Time = 4000 };

        Assert.Contains(
            "Check the units",
            Assert.Throws<BadInputException>(() => LineSolver.Complete(design, null)).Message
        );
    }
}
