using System.Diagnostics;
using EventSourcedLines.Engine.RobotLine;
using EventSourcedLines.Engine.RobotLine.Rules;
using EventSourcedLines.Engine.RobotLine.Rules.Exact;
using EventSourcedLines.Engine.RobotLine.Rules.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Tests.RobotLine.Rules;

/// <summary>
/// On lines this small the heuristics find the optimum at once, which would hide a wrong bound or model. So each part
/// also meets brute force alone. RULE_CASE_SEED draws other cases.
/// </summary>
public sealed class RulePropertyTests
{
    // A weighted mean is rounded up to a microsecond.
    private const double Rounding = 1.1e-6;

    private const int GoalsOfCombination = 2;

    private static readonly int Seed = int.Parse(Environment.GetEnvironmentVariable("RULE_CASE_SEED") ?? "0", null);

    private static readonly Lazy<List<(RandomCase Case, Optimum? Optimum)>> Cases = new(() =>
        [
            .. from combination in Enumerable.Range(0, RandomCase.Combinations)
            from turn in Enumerable.Range(0, GoalsOfCombination)
            let goal = RandomCase.Goals[(combination + turn + Seed) % RandomCase.Goals.Length]
            let one = RandomCase.Make(combination, goal, Seed)
            select (one, EveryLayout.Best(one.Design, one.Options)),
        ]
    );

    [Fact]
    public void The_cases_hold_both_solvable_and_conflicting_designs() =>
        Assert.InRange(Cases.Value.Average(one => one.Optimum is null ? 1.0 : 0), 0.1, 0.45);

    [Fact]
    public void Every_combination_of_features_is_solved_as_brute_force_solves_it()
    {
        foreach (var (one, optimum) in OneGoalOfEachCombination(0))
        {
            var result = LineSolver.Solve(one.Design, one.Options);

            Assert.True(result.Quality == (optimum is null ? Quality.Infeasible : Quality.Optimal), $"{one}\n{result}");
            if (optimum is null)
                continue;
            Assert.True(Math.Abs(result.Objective - optimum.Value) < Rounding, $"{one}\n{optimum}\n{result}");
            var smoothness = result.Evaluation.Figures.Last(figure =>
                figure.Name.EndsWith("smoothness", StringComparison.Ordinal)
            );
            Assert.True(
                !one.Options.EvenLoads || Math.Abs(smoothness.Value - Math.Sqrt(optimum.SquaredGaps)) < 1e-5,
                $"{one}\n{optimum}\n{result}"
            );
        }
    }

    [Fact]
    public void No_bound_window_or_relaxation_cuts_off_the_optimum()
    {
        foreach (var (one, optimum) in Cases.Value.Where(one => one.Optimum is not null))
        {
            var (goal, budget) = Start(one);
            var bound = RuleBounds.Least(goal, budget);
            Assert.True(
                bound != RuleGoal.NoPlan && goal.InPlannersUnit(bound) <= optimum!.Value + Rounding,
                $"{one}\n{bound}"
            );

            // A limit that no plan meets keeps the goal from capping bounds at its best plan.
            (goal, budget) = Start(one, new StrainLimit((_, _) => 1, StrainScope.Robot, 0));
            new Relaxations(goal).Run(budget);
            Assert.True(
                !goal.IsInfeasible && goal.InPlannersUnit(Math.Max(0, goal.Bound)) <= optimum!.Value + Rounding,
                $"{one}\n{goal.Bound}"
            );
        }
    }

    [Fact]
    public void The_exact_model_alone_finds_the_optimum_and_the_most_even_loads()
    {
        foreach (var (one, optimum) in OneGoalOfEachCombination(1).Where((_, index) => index % 5 < 2))
        {
            var (goal, budget) = Start(one);
            var exact = new ExactSearch(goal);

            Assert.Equal(ExactOutcome.Proved, exact.Run(budget, breaksTies: false));
            AssertFinds(optimum, goal, one);
            if (optimum is null || !one.Options.EvenLoads)
                continue;
            Assert.Equal(ExactOutcome.Proved, exact.Run(budget, breaksTies: true));
            var unit = Ticks.ToSeconds(goal.Line.Times.CycleFor(1000) - goal.Line.Times.CycleFor(0)) / 1000;
            Assert.True(
                Math.Abs(Math.Sqrt(goal.Blemish) * unit - Math.Sqrt(optimum.SquaredGaps)) < 1e-5,
                $"{one}\n{optimum}"
            );
        }
    }

    [Fact]
    public void The_heuristics_alone_find_nearly_every_optimum()
    {
        var solvable = OneGoalOfEachCombination(0).Where(one => one.Optimum is not null).ToList();

        var found = solvable.Count(one =>
        {
            var (goal, budget) = Start(one.Case);
            goal.Prove(RuleBounds.Least(goal, budget));
            var improver = new Improver(goal, new Random(1));
            improver.Start(budget);
            improver.Improve(budget.Steps(8000), breaksTies: false);
            return goal.BestPlan is not null && goal.InPlannersUnit(goal.Best) < one.Optimum!.Value + Rounding;
        });

        Assert.InRange(found, 0.98 * solvable.Count, solvable.Count);
    }

    [Theory]
    [InlineData(0, 6)]
    [InlineData(1, 7)]
    [InlineData(2, 13)]
    public void A_strain_limit_on_robots_stations_or_the_line_is_kept_and_proved(int scope, double most)
    {
        var changed = 0;
        foreach (var (one, free) in Cases.Value.Where((one, index) => index % 19 == scope && one.Optimum is not null))
        {
            var optimum = EveryLayout.Best(one.Design, one.Options, Accepts);
            var limit = new StrainLimit((type, tasks) => Strain(type, tasks.Length), (StrainScope)scope, most);
            var (goal, budget) = Start(one, limit);
            new RuleSearch(goal, budget).Optimise(budget);
            AssertFinds(optimum, goal, one);
            changed += optimum?.Value == free!.Value ? 0 : 1;
        }
        Assert.True(changed > 3, "The limit hardly matters.");

        static double Strain(int type, int tasks) => tasks * tasks + type;

        bool Accepts(List<EveryLayout.Worker[]> stations)
        {
            var strains = stations.ConvertAll(crew =>
                Array.ConvertAll(crew, robot => Strain(robot.Type, int.PopCount(robot.Tasks)))
            );
            var sums = scope switch
            {
                0 => strains.SelectMany(station => station),
                1 => strains.Select(station => station.Sum()),
                _ => [strains.Sum(station => station.Sum())],
            };
            return sums.All(sum => sum <= most);
        }
    }

    private static IEnumerable<(RandomCase Case, Optimum? Optimum)> OneGoalOfEachCombination(int turn) =>
        Cases.Value.Chunk(GoalsOfCombination).Select(goals => goals[turn]);

    private static void AssertFinds(Optimum? optimum, RuleGoal goal, RandomCase one) =>
        Assert.True(
            optimum is null
                ? goal.IsInfeasible
                : goal is { IsSettled: true, BestPlan: not null }
                    && Math.Abs(goal.InPlannersUnit(goal.Best) - optimum.Value) < Rounding,
            $"{one}\n{optimum}\nbest {goal.Best}, bound {goal.Bound}"
        );

    // Plans pass through the search, so the evaluator judges each of them.
    private static (RuleGoal, Budget) Start(RandomCase one, StrainLimit? strain = null)
    {
        var (design, options) = one;
        var search = new Search(design, LineSolver.Complete(design, options), Stopwatch.GetTimestamp(), null, default);
        return (new RuleGoal(search) { Strain = strain }, new Budget(search));
    }
}
