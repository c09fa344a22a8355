using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Tests.RobotLine.Typed;

public sealed class TypedRobotLineTests
{
    [Fact]
    public void A_design_with_types_and_handling_time_gets_the_shortest_cycle_of_brute_force()
    {
        for (var seed = 0; seed < 250; seed++)
        {
            var small = SmallTypedLine.Draw(seed);
            var design = small.ToDesign();
            design.MaxStations = 1 + seed % Math.Min(small.Count, 4);
            design.RobotLine.HandlingTime = 2;
            var shortest = small.ShortestCycles()[design.MaxStations];

            var result = LineSolver.Solve(design, new SolveOptions { Threads = 1 });

            Assert.Equal(
                shortest == SmallTypedLine.None
                    ? (seed, Quality.Infeasible, 0)
                    : (seed, Quality.Optimal, Ticks.ToSeconds(shortest + 2 * Ticks.PerSecond)),
                (seed, result.Quality, result.Objective)
            );
        }
    }

    [Fact]
    public void A_work_limit_and_a_seed_give_the_same_layout_and_more_work_a_better_one()
    {
        var design = SmallTypedLine.Hard(80, 12).ToDesign();
        design.MaxStations = 12;
        SolveResult Solve(long work) =>
            LineSolver.Solve(
                design,
                new SolveOptions
                {
                    Threads = 1,
                    Seed = 3,
                    WorkLimit = work,
                }
            );

        var (brief, longer, again) = (Solve(1000), Solve(2_000_000), Solve(2_000_000));

        Assert.Equal(longer.Layout, again.Layout);
        Assert.InRange(longer.Objective, longer.Bound, brief.Objective * 0.95);
    }

    [Fact]
    public void A_line_too_large_for_its_tables_still_improves_within_the_least_memory()
    {
        var small = SmallTypedLine.Hard(2500, 3) with { Supply = [2500, 100, 2500] };
        var (steps, layouts) = (0L, new List<int>());

        var result = TypedSearch.FewestStations(
            small.On(2500),
            3000,
            new() { Spend = more => (steps += more) < 8_000_000, MemoryBytes = 1 << 20 },
            layout => layouts.Add(layout.Length)
        );

        small.AssertValid(result.Stations!, 3000);
        Assert.InRange(layouts[^1], result.Bound, layouts[0] - 1);
    }

    [Fact]
    public void Equal_types_become_one_kind_and_a_type_that_is_never_faster_than_a_plentiful_one_is_left_out()
    {
        long[][] times =
        [
            [5, 5],
            [4, 5],
            [1, 9],
            [1, 9],
            [1, 1],
            [2, TypedLine.Cannot],
            [3, 3],
        ];

        var kinds = RobotKind.Gather(times, [9, 9, 1, 1, 0, 1, 1], stations: 3);

        Assert.Equal(
            [
                [6],
                [1, 1, 1],
                [2, 3],
                [5],
            ],
            kinds.Select(kind => kind.Types)
        );
    }
}
