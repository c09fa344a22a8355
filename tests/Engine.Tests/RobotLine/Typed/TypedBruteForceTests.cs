using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Bounding;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Exact;
using EventSourcedLines.Engine.RobotLine.Typed.Heuristics;
using EventSourcedLines.Engine.RobotLine.Typed.Solving;

namespace EventSourcedLines.Engine.Tests.RobotLine.Typed;

public sealed class TypedBruteForceTests
{
    private const long Bytes = 1 << 24;

    private static readonly RunLimits Unlimited = new() { Spend = _ => true };

    private static readonly (int Seed, SmallTypedLine Small, long[] Shortest)[] Cases =
    [
        .. from seed in Enumerable.Range(0, 900)
        let small = SmallTypedLine.Draw(seed)
        select (seed, small, small.ShortestCycles()),
    ];

    [Fact]
    public void The_shortest_cycle_matches_brute_force_and_no_bound_passes_it()
    {
        var withoutLayout = 0;
        foreach (var (seed, small, cycles) in Cases)
        {
            var stations = 1 + seed % Math.Min(small.Count, 5);
            var (line, shortest) = (small.On(stations), cycles[stations]);
            var run = Unlimited with { OnBound = bound => Assert.InRange(bound, 0, shortest) };

            var result = TypedSearch.ShortestCycle(line, null, run);

            Assert.Equal(
                (seed, true, shortest == SmallTypedLine.None),
                (seed, result.IsProved, result.Stations is null)
            );
            withoutLayout += result.Stations is null ? 1 : 0;
            if (result.Stations is null)
                continue;
            Assert.Equal((seed, shortest), (seed, result.Bound));
            small.AssertValid(result.Stations, shortest);
            Assert.InRange(result.Stations.Length, 1, stations);
            Assert.True(TypedSearch.ShortestCycle(line, shortest - 1, run) is { Stations: null, IsProved: true });
        }
        Assert.InRange(withoutLayout, 10, Cases.Length / 4);
    }

    [Fact]
    public void The_fewest_stations_match_brute_force_and_no_bound_passes_them()
    {
        foreach (var (seed, small, cycles) in Cases)
        {
            int? fewest = Array.FindIndex(cycles, cycle => cycle <= small.Cycle) is >= 0 and var count ? count : null;
            var run = Unlimited with { OnBound = bound => Assert.InRange(bound, 1, fewest ?? long.MaxValue) };

            var result = TypedSearch.FewestStations(small.On(small.Count), small.Cycle, run, layout =>
                small.AssertValid(layout, small.Cycle)
            );

            Assert.Equal((seed, fewest, true), (seed, result.Stations?.Length, result.IsProved));
        }
    }

    // The whole search often ends at its first layout, so this puts each sweep alone to the tightest questions.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(null)]
    public void No_bound_or_dominance_rule_cuts_off_the_optimum_from_any_end_under_any_guide(int? end)
    {
        foreach (var (seed, small, question, tariffs) in TightQuestions())
        {
            var line = question.Line;
            var guide = seed % 2 == 0 ? Guide.Strict(line, tariffs) : Guide.Draw(question, tariffs, new Random(seed));
            var sweep = new TypedSweep(
                question,
                new TypedSweepSettings((LineEnd?)end, null, long.MaxValue, guide, Bytes)
            );

            Assert.Equal((seed, SweepOutcome.Found), (seed, RunInShortTurns(sweep)));

            var problem = ProblemOf(line);
            problem.Offer(sweep.Stations);
            small.AssertValid(problem.Result.Stations!, question.Cycle * line.Unit);
            Assert.InRange(sweep.Stations.Length, 1, question.Stations);
            if (question.Cycle > line.Fastest.Times[0] * line.Fastest.Unit)
                Assert.Equal(
                    SweepOutcome.Refuted,
                    RunInShortTurns(problem.StartProof(question.Cycle - 1, (LineEnd)(end ?? 0), Bytes))
                );
        }
    }

    [Fact]
    public void A_beam_that_drops_states_loads_or_tasks_never_claims_a_proof()
    {
        var misses = new int[3];
        foreach (var (seed, _, question, tariffs) in TightQuestions())
        {
            var guide = Guide.Draw(question, tariffs, new Random(seed));
            var plan = (seed % 3) switch
            {
                0 => new TypedSweepSettings(LineEnd.Front, 1, 1000, guide, Bytes),
                1 => new TypedSweepSettings(LineEnd.Back, 1000, 1, guide, Bytes),
                _ => new TypedSweepSettings(null, 1000, 1000, guide, Bytes) { Shortlisted = 1 },
            };

            var outcome = RunInShortTurns(new TypedSweep(question, plan));

            Assert.NotEqual(SweepOutcome.Refuted, outcome);
            misses[seed % 3] += outcome == SweepOutcome.GaveUp ? 1 : 0;
        }
        Assert.All(misses, count => Assert.InRange(count, 3, int.MaxValue));
    }

    [Fact]
    public void No_station_of_an_optimal_layout_costs_more_than_its_robot_is_worth()
    {
        foreach (var (seed, _, question, tariffs) in TightQuestions())
        {
            var (line, tariff) = (question.Line, tariffs.Blend(seed % 3 / 2.0, seed % 4 * 0.33f));
            var unpriced = Guide.Strict(line, tariffs with { Priced = null });
            var sweep = new TypedSweep(
                question,
                new TypedSweepSettings(LineEnd.Front, null, long.MaxValue, unpriced, Bytes)
            );

            Assert.Equal(SweepOutcome.Found, RunInShortTurns(sweep));

            foreach (var (type, tasks) in sweep.Stations.Select(line.StationOf))
            {
                var byTime = tariff.Weights[type] * line.LoadOf(type, tasks) / Math.Max(1.0, question.Cycle);
                Assert.InRange(byTime + tasks.Sum(task => tariff.Prices[task]), 0, tariff.Worths[type] + 1e-5);
            }
        }
    }

    [Fact]
    public void A_proof_that_runs_out_of_memory_gives_up_and_claims_nothing()
    {
        var line = SmallTypedLine.Hard(14, 5).On(5);
        var loose = TypedSearch.ShortestCycle(line, null, Unlimited).Bound * 5 / 4;

        Assert.Equal(SweepOutcome.Found, RunInShortTurns(ProblemOf(line).StartProof(loose, LineEnd.Front, Bytes)));
        Assert.Equal(SweepOutcome.GaveUp, RunInShortTurns(ProblemOf(line).StartProof(loose, LineEnd.Front, 1000)));
    }

    // A task that fills a station and follows everything before it lets no station serve two of the small lines, and
    // each of them has types of its own.
    [Fact]
    public void Small_lines_in_series_need_the_sum_of_their_stations_on_any_number_of_threads()
    {
        var parts = Cases.Where(part =>
            part.Small.Cycle == 1000
            && part.Shortest[^1] is > 0 and <= 1000
            && part.Small.Times.All(times => !times.Contains(0))
        );
        foreach (var (index, series) in parts.Chunk(14).Index())
        {
            var count = series.Sum(part => part.Small.Count + 1);
            long[] Unable() => [.. Enumerable.Repeat(TypedLine.Cannot, count)];
            var (times, supply, predecessors) = (
                new List<long[]> { Unable() },
                new List<int> { count },
                new List<int[]>()
            );
            foreach (var (_, part, _) in series)
            {
                var first = predecessors.Count;
                times.AddRange(
                    part.Times.Select(own =>
                        (long[])[.. Unable()[..first], .. own, .. Unable()[(first + own.Length)..]]
                    )
                );
                supply.AddRange(part.Supply);
                predecessors.AddRange(
                    part.Predecessors.Select(tasks =>
                        tasks.Append(-1).Select(one => first + one).Where(one => one >= 0).ToArray()
                    )
                );
                times[0][predecessors.Count] = 1000;
                predecessors.Add([.. Enumerable.Range(first, part.Count)]);
            }
            var whole = new SmallTypedLine([.. times], [.. supply], [.. predecessors], 1000);
            var fewest = series.Sum(part => 1 + Array.FindIndex(part.Shortest, cycle => cycle <= 1000));
            var steps = 0L;
            var run = new RunLimits
            {
                Spend = more => Interlocked.Add(ref steps, more) < 2_000_000,
                Threads = 1 + index % 3,
                OnBound = bound => Assert.InRange(bound, 1, fewest),
            };

            var result = TypedSearch.FewestStations(whole.On(count), 1000, run);

            Assert.Equal(fewest, result.Stations!.Length);
            whole.AssertValid(result.Stations, 1000);
        }
    }

    private static TypedProblem ProblemOf(TypedLine line) =>
        new(line, Unlimited, SweepTarget.ShortestCycle(line.MostStations, line.LongestCycle), null);

    private static IEnumerable<(
        int Seed,
        SmallTypedLine Small,
        TypedQuestion Question,
        TariffChoice Tariffs
    )> TightQuestions() =>
        from known in Cases
        from stations in Enumerable.Range(2, 4)
        where stations <= known.Small.Count && known.Shortest[stations] != SmallTypedLine.None
        let line = known.Small.On(stations)
        let question = ProblemOf(line).QuestionAt(known.Shortest[stations] / line.Unit)
        select (known.Seed, known.Small, question, new Tariffs(line, Unlimited).For(question));

    private static SweepOutcome RunInShortTurns(ISweep sweep)
    {
        SweepOutcome outcome;
        while ((outcome = sweep.Advance(7)) == SweepOutcome.Paused) { }
        return outcome;
    }
}
