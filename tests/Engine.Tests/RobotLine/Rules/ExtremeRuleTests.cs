using System.Diagnostics;
using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Tests.RobotLine.Rules;

public sealed class ExtremeRuleTests
{
    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(1e-5, 0, 0.01)]
    [InlineData(1, 1e-6, 1)]
    [InlineData(4e6, 1e-6, 2e9)]
    public void Times_and_prices_at_the_ends_of_their_range_give_the_optimum(double scale, double jitter, double money)
    {
        var random = new Random(1);
        for (var combination = 0; combination < RandomCase.Combinations; combination += 37)
        {
            var one = RandomCase.Make(combination, RandomCase.Objectives[combination % 4], seed: 1);
            var (design, options) = one;
            var line = design.RobotLine;
            foreach (var task in design.Tasks)
            {
                task.Variants.Clear();
                if (task.HasTime)
                    task.Time = Scaled(task.Time);
                foreach (var type in task.Times.Keys.ToList())
                    task.Times[type] = Scaled(task.Times[type]);
            }
            line.HandlingTime = 0;
            line.StationPrice *= money;
            foreach (var type in line.RobotTypes)
                type.Price *= money;
            if (design.HasCycleTime)
                design.CycleTime = Math.Max(1e-6, Math.Round(design.CycleTime * scale + 100 * jitter, 6));
            (options.EvenLoads, options.WorkLimit) = (false, 5_000_000);

            var (result, optimum) = (LineSolver.Solve(design, options), EveryLayout.Best(design, options));

            Assert.True(result.Quality == (optimum is null ? Quality.Infeasible : Quality.Optimal), $"{one}\n{result}");
            Assert.True(
                Math.Abs(result.Objective - (optimum?.Value ?? 0)) < 1e-7 * Math.Max(1, money),
                $"{one}\n{result}"
            );
        }

        double Scaled(double seconds) => Math.Round(seconds * scale + random.Next(10) * jitter, 6);
    }

    [Fact]
    public void The_first_variant_of_a_weighted_mean_may_have_no_share()
    {
        var design = Written.DesignOf(
            """
            {'cycleTime': 10,
             'robotLine': {'variantRule': 'VARIANT_RULE_WEIGHTED_MEAN', 'variants': [{'id': 'old'}, {'id': 'new', 'share': 100}]},
             'tasks': [{'id': 'a', 'time': 5, 'variants': {'old': {'time': 50}}}, {'id': 'b', 'time': 5}]}
            """
        );

        Assert.Equal(1, LineSolver.Solve(design).Objective);
    }

    [Fact]
    public void A_bound_on_cost_is_rounded_up_to_whole_prices_when_stations_are_free()
    {
        var design = Written.DesignOf(
            """
            {'cycleTime': 10,
             'robotLine': {'robotTypes': [{'id': 'slow', 'price': 100}, {'id': 'fast', 'price': 200}]},
             'tasks': [{'id': 'a', 'times': {'fast': 6}}, {'id': 'b', 'times': {'slow': 1, 'fast': 1}}]}
            """
        );
        var options = LineSolver.Complete(design, new SolveOptions { Objective = Objective.Cost });
        var search = new Search(design, options, Stopwatch.GetTimestamp(), null, default);
        var problem = new RuleProblem(search);

        Assert.Equal(200, problem.InPlannersUnit(RuleBounds.Least(problem, new Budget(search))));
    }
}
