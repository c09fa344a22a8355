using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Exact;
using EventSourcedLines.Engine.BatchLine.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BatchLine.Solving;

/// <summary>
/// Starts from the paper's method. One thread then gives growing turns to tabu search, branch and bound and CP-SAT, as
/// far as the line is small enough for each. Further threads run tabu searches of their own.
/// </summary>
internal sealed class BatchLineSolver(Search search, JobShop shop, MakespanBounds bounds, BatchIncumbent incumbent)
{
    private const int FirstTurnPerTask = 2_000;

    // CP-SAT takes a while to load and to presolve, and its deterministic seconds are long ones.
    private const double ShortestCpSatTurn = 400_000;
    private const double StepsPerCpSatSecond = 8e6;

    // Bounds cannot be interrupted, so a very large line with no time left goes without.
    private const double BoundSecondsPerPair = 1e-6;
    private const double Grace = 0.1;

    private readonly bool _branches = BranchAndBound.Fits(shop);
    private double _turn = FirstTurnPerTask * shop.Tasks;

    // Past the size for branch and bound, CP-SAT is strong where tasks have few robots and the order is what is hard.
    private double CpSatShare =>
        _branches ? 0.25
        : shop.Modes.Average(modes => modes.Length) <= 3 ? 8
        : 1;

    private int CpSatThreads =>
        !_branches && ProofModel.Fits(shop, incumbent.Best) ? Math.Max(1, search.Threads / 2) : 1;

    public static void Solve(Search search)
    {
        var shop = new JobShop(search.Design);
        var started = search.Result().Evaluation?.BatchSchedule;
        var incumbent = new BatchIncumbent(search, shop, Greedy.Schedule(shop));
        if (started is not null)
            incumbent.Offer(shop.PlanOf(started));
        if (shop.Tasks * shop.Robots * BoundSecondsPerPair > search.SecondsLeft + Grace)
            return;

        var improves = search.Options.Method != BatchLineModel.GreedyMethod && !incumbent.IsDone;
        var bounds = new MakespanBounds(
            shop,
            improves ? ScarcityWeights.Find(shop, incumbent) : ScarcityWeights.Equal(shop)
        );
        incumbent.Prove(bounds.Makespan);
        if (!improves || incumbent.IsDone)
            return;
        new BatchLineSolver(search, shop, bounds, incumbent).Improve();
        incumbent.Publish();
    }

    private void Improve()
    {
        var walkers = Math.Min(search.Threads - CpSatThreads, Environment.ProcessorCount);
        SearchThreads.Run(
            1 + walkers,
            thread =>
            {
                if (thread == 0)
                    TakeTurns(othersWalk: walkers > 0);
                else
                    NewTabuSearch(thread).Run(long.MaxValue);
                incumbent.Abandon();
            },
            onFailure: incumbent.Abandon
        );
    }

    private void TakeTurns(bool othersWalk)
    {
        var tabu = NewTabuSearch(0);
        tabu.Run((long)_turn);
        if (_branches && !incumbent.IsDone)
            new BranchAndBound(shop, bounds, incumbent).Run((long)_turn, OtherTurns);
        while (!incumbent.IsDone)
            OtherTurns();

        // Returns the length of the next turn of branch and bound.
        long OtherTurns()
        {
            _turn = Math.Min(2 * _turn, 1e15);
            if (!(_branches && othersWalk))
                tabu.Run((long)(_branches ? _turn / 4 : _turn));
            var cpSatTurn = _turn * CpSatShare;
            if (cpSatTurn >= ShortestCpSatTurn && !incumbent.IsDone)
                ProofModel.Build(shop, bounds, incumbent)?.Solve(search, CpSatThreads, cpSatTurn / StepsPerCpSatSecond);
            return (long)_turn;
        }
    }

    private TabuSearch NewTabuSearch(int number) =>
        new(shop, bounds, incumbent, unchecked(search.Options.Seed * 257 + number));
}
