using System.Diagnostics;
using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Exact;
using EventSourcedLines.Engine.BatchLine.Heuristics;
using EventSourcedLines.Engine.BatchLine.Solving;
using EventSourcedLines.Engine.Solving;
using static EventSourcedLines.Engine.Tests.BatchLine.BatchDesigns;

namespace EventSourcedLines.Engine.Tests.BatchLine;

public sealed class BatchSearchTests
{
    private static readonly Lazy<(Design Design, double Optimum)[]> SmallLines = new(() =>
        [
            .. Enumerable
                .Range(0, 240)
                .Select(seed => RandomLine(seed, 1 + seed % 7, 1 + seed % 3))
                .Select(design => (design, new PlainScheduler(design).Optimum())),
        ]
    );

    [Fact]
    public void The_default_method_agrees_with_brute_force() =>
        Assert.All(SmallLines.Value, line => AssertProved(line.Optimum, Solve(line.Design)));

    [Fact]
    public void Branch_and_bound_alone_agrees_with_brute_force() =>
        Assert.All(SmallLines.Value, line => AssertProved(line.Optimum, FromGreedy(line.Design, Branch)));

    [Fact]
    public void CpSat_alone_agrees_with_brute_force() =>
        Assert.All(SmallLines.Value, line => AssertProved(line.Optimum, FromGreedy(line.Design, CpSat)));

    [Fact]
    public void Branch_and_bound_agrees_with_CpSat_on_lines_too_large_for_brute_force() =>
        Assert.All(
            Enumerable.Range(0, 40).Select(seed => RandomLine(1000 + seed, 10 + seed % 3, 2 + seed % 4)),
            design => AssertProved(FromGreedy(design, CpSat).Objective, FromGreedy(design, Branch))
        );

    [Fact]
    public void A_task_that_takes_no_time_cannot_slip_in_behind_the_setup_of_its_successor()
    {
        var design = Line(
            2,
            1,
            HandOver.Batch,
            Job("a", 0, 5),
            Job("b", 0, 0, "a"),
            Job("c", 5, 0, "b"),
            Job("d", 0, 1)
        );
        design.Tasks[1].ClearTime();
        design.Tasks[2].ClearTime();
        (design.Tasks[1].Times["R2"], design.Tasks[2].Times["R2"]) = (0, 0);

        AssertProved(10, FromGreedy(design, CpSat));
    }

    [Fact]
    public void Greedy_follows_the_rule_of_the_paper_and_its_ties() =>
        Assert.All(Enumerable.Range(0, 100).Select(seed => RandomLine(seed, 25, 1 + seed % 5)), design =>
            Assert.Equal(
                new PlainScheduler(design).Greedy().Order(),
                Solve(design, "greedy")
                    .Evaluation.BatchSchedule.Tasks.Select(task => (task.Task, task.Robot, task.End))
                    .Order()
            )
        );

    [Fact]
    public void Every_move_of_the_tabu_search_keeps_the_times_that_the_evaluator_finds()
    {
        foreach (var design in Enumerable.Range(0, 30).Select(seed => RandomLine(seed, 30, 1 + seed % 5)))
        {
            var shop = new JobShop(design);
            var plan = new Sequences(shop);
            plan.Load(Greedy.Schedule(shop));
            var neighbourhood = new Neighbourhood(
                shop,
                new MakespanBounds(shop, ScarcityWeights.Equal(shop)),
                plan,
                new Random(1)
            );
            for (var moves = 0; moves < 100; moves++)
            {
                neighbourhood.Step(thrift: 0.5, toBeat: long.MaxValue);
                var evaluation = LineModels.Evaluate(design, shop.LayoutOf(plan.ToPlan()));
                Assert.Empty(evaluation.Violations);
                Assert.Equal(evaluation.Figure("makespan"), shop.Seconds(plan.Makespan));
            }
        }
    }

    [Fact]
    public void A_large_line_gets_better_with_more_work_and_the_same_work_gives_the_same_layout()
    {
        var design = RandomLine(5, 500, 30);

        var (greedy, brief, longer) = (
            Solve(design, "greedy"),
            Solve(design, work: 3_000),
            Solve(design, work: 150_000)
        );

        Assert.True(
            greedy.Objective > brief.Objective && brief.Objective > longer.Objective,
            $"{greedy.Objective} {brief.Objective} {longer.Objective}"
        );
        Assert.InRange(longer.Bound, 1, longer.Objective);
        Assert.Equal(longer.Layout, Solve(design, work: 150_000).Layout);
    }

    [Fact]
    public void Several_threads_prove_what_one_does()
    {
        var design = RandomLine(3, 16, 4);

        AssertProved(Solve(design).Objective, Solve(design, threads: 3));
    }

    [Fact]
    public void A_starting_layout_becomes_the_plan_to_beat()
    {
        foreach (var design in Enumerable.Range(0, 20).Select(seed => RandomLine(seed, 30, 4)))
        {
            var (shop, start) = (new JobShop(design), Solve(design, work: 2_000));
            var options = new SolveOptions { StartingLayout = start.Layout, WorkLimit = 1 };

            Assert.Equal(start.Layout, shop.LayoutOf(shop.PlanOf(start.Evaluation.BatchSchedule)));
            Assert.InRange(LineSolver.Solve(design, options).Objective, 0, start.Objective);
        }
    }

    [Fact]
    public void A_cancelled_search_still_has_the_schedule_of_greedy()
    {
        var result = LineSolver.Solve(TwoProducts(), cancellation: new CancellationToken(canceled: true));

        Assert.Equal((172, Quality.Feasible), (result.Objective, result.Quality));
    }

    [Fact]
    public void The_largest_batches_and_the_finest_times_are_solved_exactly()
    {
        var design = Line(
            2,
            1_000_000,
            HandOver.Piece,
            Job("a", 0.1, 3),
            Job("b", 0.2, 3.000001, "a"),
            Job("c", 0, 2),
            Job("d", 0, 2)
        );

        AssertProved(5_000_001.2, Solve(design));
    }

    private static void AssertProved(double optimum, SolveResult result) =>
        Assert.Equal((optimum, Quality.Optimal), (result.Objective, result.Quality));

    private static void Branch(Search search, JobShop shop, MakespanBounds bounds, BatchIncumbent incumbent) =>
        new BranchAndBound(shop, bounds, incumbent).Run(1_000, () => 1_000);

    private static void CpSat(Search search, JobShop shop, MakespanBounds bounds, BatchIncumbent incumbent) =>
        ProofModel.Build(shop, bounds, incumbent)?.Solve(search, 1, 60);

    // Tabu search finds the optimum of a small line by itself, which would hide a prover that cuts optima off.
    private static SolveResult FromGreedy(Design design, Action<Search, JobShop, MakespanBounds, BatchIncumbent> prove)
    {
        var search = new Search(design, LineSolver.Complete(design, null), Stopwatch.GetTimestamp(), null, default);
        var shop = new JobShop(design);
        var incumbent = new BatchIncumbent(search, shop, Greedy.Schedule(shop));
        var bounds = new MakespanBounds(shop, ScarcityWeights.Find(shop, incumbent));
        incumbent.Prove(bounds.Makespan);
        prove(search, shop, bounds, incumbent);
        incumbent.Publish();
        return search.Result();
    }
}
