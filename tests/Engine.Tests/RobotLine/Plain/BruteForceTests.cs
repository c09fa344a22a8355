using EventSourcedLines.Engine.RobotLine.Plain.Bounding;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Plain.Exact;
using EventSourcedLines.Engine.RobotLine.Plain.Heuristics;
using EventSourcedLines.Engine.RobotLine.Plain.Solving;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.Tests.RobotLine.Plain;

public sealed class BruteForceTests
{
    private static readonly PlainRun Unlimited = new() { Spend = _ => true };

    [Fact]
    public void The_fewest_stations_match_brute_force_and_no_bound_passes_them()
    {
        for (var seed = 0; seed < 1500; seed++)
        {
            var small = SmallLine.Draw(seed);
            var fewest = small.FewestStations(small.Cycle);
            var run = Unlimited with
            {
                OnBound = bound => Assert.InRange(bound, 1, fewest),
                OnLayout = stations => small.AssertValid(stations, small.Cycle),
            };

            var result = PlainSearch.FewestStations(small.Line, small.Cycle, null, run);

            Assert.Equal((seed, fewest, true), (seed, result.Stations!.Length, result.IsProved));
            Assert.True(
                PlainSearch.FewestStations(small.Line, small.Cycle, fewest - 1, run)
                    is { Stations: null, IsProved: true }
            );
        }
    }

    [Fact]
    public void The_shortest_cycle_matches_brute_force_and_no_bound_passes_it()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var small = SmallLine.Draw(seed, mostTasks: 10);
            var stations = 1 + seed % 6;
            var shortest = small.ShortestCycle(stations);
            var run = Unlimited with { OnBound = bound => Assert.InRange(bound, 0, shortest) };

            var result = PlainSearch.ShortestCycle(small.Line, stations, null, run);

            Assert.Equal((seed, shortest, true), (seed, result.Bound, result.IsProved));
            small.AssertValid(result.Stations!, shortest);
            Assert.InRange(result.Stations!.Length, 1, stations);
            Assert.True(
                PlainSearch.ShortestCycle(small.Line, stations, shortest - 1, run) is { Stations: null, IsProved: true }
            );
        }
    }

    // A task that fills a station and follows everything before it lets no station serve two of the small lines.
    [Fact]
    public void Small_lines_in_series_need_the_sum_of_their_stations_on_any_number_of_threads()
    {
        var parts = Enumerable
            .Range(0, 4000)
            .Select(seed => SmallLine.Draw(seed))
            .Where(small => small.Cycle == 1000 && small.Times.Sum() > 0);
        foreach (var (index, series) in parts.Chunk(20).Index())
        {
            var (times, predecessors) = (new List<long> { 1000 }, new List<int[]> { Array.Empty<int>() });
            foreach (var part in series)
            {
                var first = times.Count;
                times.AddRange([.. part.Times, 1000]);
                predecessors.AddRange(
                    part.Predecessors.Select(tasks => tasks.Append(-1).Select(one => first + one).ToArray())
                );
                predecessors.Add([.. Enumerable.Range(first, part.Times.Length)]);
            }
            var whole = new SmallLine([.. times], [.. predecessors], 1000);

            var result = PlainSearch.FewestStations(whole.Line, 1000, null, Unlimited with { Threads = 1 + index % 4 });

            Assert.Equal(1 + series.Sum(part => part.FewestStations(1000) + 1), result.Stations!.Length);
            whole.AssertValid(result.Stations, 1000);
        }
    }

    // The whole search mostly ends at its first layout, so this puts each sweep alone to the tightest question.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(null)]
    public void No_bound_or_dominance_rule_cuts_off_the_optimum_from_any_end(int? end)
    {
        var searchedRefutations = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var small = SmallLine.Draw(seed);
            var stations = small.FewestStations(small.Cycle);
            var line = small.Line;
            var cycle = (seed % 3 == 0 ? small.ShortestCycle(stations) : small.Cycle) / line.Unit;
            var plan = new PlainSweepSettings((LineEnd?)end, null, long.MaxValue, Merits.None, 1 << 24);
            var paced = Pace(line, Math.Max(1, Math.Min(cycle, line.TotalTime)), withRelations: seed % 5 != 0);

            var sweep = new PlainSweep(paced, stations, plan);

            Assert.Equal((seed, SweepOutcome.Found), (seed, RunInShortTurns(sweep)));
            small.AssertValid(line.AsGiven(sweep.Stations), small.Cycle);
            Assert.Equal(stations, sweep.Stations.Length);
            Assert.Equal(SweepOutcome.Refuted, RunInShortTurns(new PlainSweep(paced, stations - 1, plan)));
            searchedRefutations += paced.LeastStations < stations ? 1 : 0;
        }
        Assert.InRange(searchedRefutations, 20, 1500);
    }

    [Fact]
    public void A_beam_that_drops_states_or_loads_never_claims_a_proof()
    {
        var misses = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var small = SmallLine.Draw(seed, mostTasks: 10);
            var line = small.Line;
            var stations = small.FewestStations(small.Cycle);
            var paced = Pace(line, Math.Max(1, small.ShortestCycle(stations) / line.Unit), withRelations: true);
            var plan = new PlainSweepSettings(
                LineEnd.Front,
                1,
                seed % 2 == 0 ? 8 : 1000,
                Merits.Draw(paced, stations, new Random(seed)),
                1 << 24
            );

            var outcome = RunInShortTurns(new PlainSweep(paced, stations, plan));

            Assert.NotEqual(SweepOutcome.Refuted, outcome);
            misses += outcome == SweepOutcome.GaveUp ? 1 : 0;
        }
        Assert.InRange(misses, 20, 1500);
    }

    [Fact]
    public void A_proof_that_runs_out_of_memory_gives_up_and_claims_nothing()
    {
        var small = SmallLine.Hard(18);
        var paced = Pace(small.Line, small.Cycle, withRelations: false);
        var stations = small.FewestStations(small.Cycle);
        var plan = new PlainSweepSettings(LineEnd.Front, null, long.MaxValue, Merits.None, Bytes: 1 << 24);

        Assert.Equal(SweepOutcome.Found, RunInShortTurns(new PlainSweep(paced, stations, plan)));
        Assert.Equal(SweepOutcome.GaveUp, RunInShortTurns(new PlainSweep(paced, stations, plan with { Bytes = 1000 })));
    }

    [Fact]
    public void A_learned_weighing_holds_for_every_load_and_refutes_only_what_cannot_be_packed()
    {
        var refuted = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var small = SmallLine.Draw(seed, mostTasks: 11);
            var (line, random) = (small.Line, new Random(seed));
            var cycle = Math.Max(1, small.Cycle / line.Unit);
            var everyTask = Enumerable.Range(0, line.Count).ToArray();
            var open = Array.FindAll(everyTask, task => task == 0 || random.Next(4) > 0);
            var unordered = new SmallLine(
                [.. open.Select(task => line.Times[task])],
                [.. open.Select(_ => Array.Empty<int>())],
                cycle
            );
            var fewest = unordered.FewestStations(cycle);
            ulong[] openSet = [(ulong)open.Sum(task => 1 << task)];
            var program = new PackingProgram(line, cycle);

            Assert.Null(program.Refute(openSet, fewest, long.MaxValue));
            if (program.Refute(openSet, fewest - 1, long.MaxValue) is not { } learned)
                continue;

            refuted++;
            Weighing[] weighings = [learned, .. DualFeasibleFunctions.For(line, cycle)];
            for (var set = 0; set < 1 << line.Count; set++)
            {
                var load = Array.FindAll(everyTask, task => (set >> task & 1) != 0);
                if (load.Sum(task => line.Times[task]) <= cycle)
                    Assert.DoesNotContain(weighings, one => load.Sum(task => one.Weights[task]) > one.Capacity);
            }
        }
        Assert.InRange(refuted, 400, 600);
    }

    private static PacedLine Pace(PlainLine line, long cycle, bool withRelations) =>
        new(line, withRelations ? [new(line, line.Front), new(line, line.Back)] : null, cycle);

    private static SweepOutcome RunInShortTurns(PlainSweep sweep)
    {
        SweepOutcome outcome;
        while ((outcome = sweep.Advance(7)) == SweepOutcome.Paused) { }
        return outcome;
    }
}
