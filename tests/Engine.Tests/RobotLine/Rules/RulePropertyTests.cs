using System.Diagnostics;
using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Exact;
using EventSourcedLines.Engine.RobotLine.Rules.Heuristics;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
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

    private const int ObjectivesOfCombination = 2;

    private static readonly int Seed = int.Parse(Environment.GetEnvironmentVariable("RULE_CASE_SEED") ?? "0", null);

    private static readonly Lazy<List<(RandomCase Case, Optimum? Optimum)>> Cases = new(() =>
        [
            .. from combination in Enumerable.Range(0, RandomCase.Combinations)
            from turn in Enumerable.Range(0, ObjectivesOfCombination)
            let problem = RandomCase.Objectives[(combination + turn + Seed) % RandomCase.Objectives.Length]
            let one = RandomCase.Make(combination, problem, Seed)
            select (one, EveryLayout.Best(one.Design, one.Options)),
        ]
    );

    [Fact]
    public void The_cases_hold_both_solvable_and_conflicting_designs() =>
        Assert.InRange(Cases.Value.Average(one => one.Optimum is null ? 1.0 : 0), 0.1, 0.45);

    [Fact]
    public void Every_combination_of_features_is_solved_as_brute_force_solves_it()
    {
        foreach (var (one, optimum) in OneObjectiveOfEachCombination(0))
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
            var (problem, budget) = Start(one);
            var bound = RuleBounds.Least(problem, budget);
            Assert.True(
                bound != RuleProblem.NoPlan && problem.InPlannersUnit(bound) <= optimum!.Value + Rounding,
                $"{one}\n{bound}"
            );

            // A limit that no plan meets keeps the problem from capping bounds at its best plan.
            (problem, budget) = Start(one, new StrainLimit((_, _) => 1, StrainScope.Robot, 0));
            new SimplerLines(problem).Run(budget);
            Assert.True(
                !problem.IsInfeasible
                    && problem.InPlannersUnit(Math.Max(0, problem.Bound)) <= optimum!.Value + Rounding,
                $"{one}\n{problem.Bound}"
            );
        }
    }

    [Fact]
    public void The_exact_model_alone_finds_the_optimum_and_the_most_even_loads()
    {
        foreach (var (one, optimum) in OneObjectiveOfEachCombination(1).Where((_, index) => index % 5 < 2))
        {
            var (problem, budget) = Start(one);
            var exact = new ExactSearch(problem);

            Assert.Equal(ExactOutcome.Proved, exact.Run(budget, breaksTies: false));
            AssertFinds(optimum, problem, one);
            if (optimum is null || !one.Options.EvenLoads)
                continue;
            Assert.Equal(ExactOutcome.Proved, exact.Run(budget, breaksTies: true));
            var unit = Ticks.ToSeconds(problem.Line.Times.CycleFor(1000) - problem.Line.Times.CycleFor(0)) / 1000;
            Assert.True(
                Math.Abs(Math.Sqrt(problem.Blemish) * unit - Math.Sqrt(optimum.SquaredGaps)) < 1e-5,
                $"{one}\n{optimum}"
            );
        }
    }

    [Fact]
    public void The_heuristics_alone_find_nearly_every_optimum()
    {
        var solvable = OneObjectiveOfEachCombination(0).Where(one => one.Optimum is not null).ToList();

        var found = solvable.Count(one =>
        {
            var (problem, budget) = Start(one.Case);
            problem.Prove(RuleBounds.Least(problem, budget));
            var improver = new Improver(problem, new Random(1));
            improver.Start(budget);
            improver.Improve(budget.Steps(8000), breaksTies: false);
            return problem.BestPlan is not null && problem.InPlannersUnit(problem.Best) < one.Optimum!.Value + Rounding;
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
            var (problem, budget) = Start(one, limit);
            new RuleSearch(problem, budget).Optimise(budget);
            AssertFinds(optimum, problem, one);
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

    private static IEnumerable<(RandomCase Case, Optimum? Optimum)> OneObjectiveOfEachCombination(int turn) =>
        Cases.Value.Chunk(ObjectivesOfCombination).Select(cases => cases[turn]);

    private static void AssertFinds(Optimum? optimum, RuleProblem problem, RandomCase one) =>
        Assert.True(
            optimum is null
                ? problem.IsInfeasible
                : problem is { IsSettled: true, BestPlan: not null }
                    && Math.Abs(problem.InPlannersUnit(problem.Best) - optimum.Value) < Rounding,
            $"{one}\n{optimum}\nbest {problem.Best}, bound {problem.Bound}"
        );

    // Plans pass through the search, so the evaluator judges each of them.
    private static (RuleProblem, Budget) Start(RandomCase one, StrainLimit? strain = null)
    {
        var (design, options) = one;
        var search = new Search(design, LineSolver.Complete(design, options), Stopwatch.GetTimestamp(), null, default);
        return (new RuleProblem(search) { Strain = strain }, new Budget(search));
    }
}
