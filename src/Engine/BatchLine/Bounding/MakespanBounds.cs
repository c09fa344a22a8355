using EventSourcedLines.Engine.BatchLine.Compiled;

namespace EventSourcedLines.Engine.BatchLine.Bounding;

/// <summary>A mode, with what holds in every schedule that uses it.</summary>
/// <param name="Head">The task cannot start earlier.</param>
/// <param name="Tail">At least this long remains after its end.</param>
/// <param name="Bound">No such schedule has a shorter makespan.</param>
/// <param name="Work">Its time, weighted by how scarce the robot is.</param>
internal readonly record struct ModeChoice(Mode Mode, long Head, long Tail, long Bound, double Work);

/// <summary>
/// Lower bounds on the makespan, from the longest chain of tasks and from the work that the robots share.
/// </summary>
internal sealed class MakespanBounds
{
    private const int MostWindows = 24;

    // Even a robot with time to spare should not be given work at which it is slow.
    private const double LeastWeight = 0.1;

    private readonly JobShop _shop;
    private readonly Int128[] _leastWork;

    public MakespanBounds(JobShop shop, long[] weights)
    {
        _shop = shop;
        Weights = weights;
        _leastWork = Array.ConvertAll(shop.Modes, modes => modes.Min(WorkOf));
        var totalWork = _leastWork.Aggregate(Int128.Zero, (sum, work) => sum + work);
        var totalWeight = weights.Sum();

        var heads = Chains(shop.Order, shop.Predecessors, mode => mode.Setup);
        var tails = Chains(Enumerable.Reverse(shop.Order), shop.Successors, _ => 0);
        Choices = new ModeChoice[shop.Nodes][];
        for (var node = 0; node < shop.Nodes; node++)
        {
            var choices = Choices[node] = new ModeChoice[shop.Modes[node].Length];
            for (var index = 0; index < choices.Length; index++)
            {
                var (mode, head, tail) = (shop.Modes[node][index], heads[node][index], tails[node][index]);
                var work = WorkOf(mode);
                var byWork = Shared(totalWork - _leastWork[node] + work, totalWeight);
                var weighted = (double)work / ScarcityWeights.Mean * (1 - LeastWeight) + mode.Busy * LeastWeight;
                choices[index] = new ModeChoice(mode, head, tail, Math.Max(head + mode.Run + tail, byWork), weighted);
            }
            Array.Sort(Array.ConvertAll(choices, choice => choice.Work), choices);
        }
        var windows = Array.ConvertAll(Choices[..shop.Tasks], WindowOf);
        var byChains = Choices.Max(choices => choices.Min(choice => choice.Bound));
        var idle =
            IdleWork(windows.Select(window => window.Before), byChains)
            + IdleWork(windows.Select(window => window.After), byChains);
        Makespan = Math.Max(
            byChains,
            Math.Max(Shared(totalWork + idle, totalWeight), WindowBound(windows, totalWeight))
        );
    }

    /// <summary>For each node, from the least work to the most.</summary>
    public ModeChoice[][] Choices { get; }

    /// <summary>By robot.</summary>
    public long[] Weights { get; }

    public long Makespan { get; }

    private static long Shared(Int128 work, long weight) => (long)((work + weight - 1) / weight);

    private Int128 WorkOf(Mode mode) => mode.Robot == Mode.NoRobot ? 0 : (Int128)Weights[mode.Robot] * mode.Busy;

    /// <summary>
    /// For each mode, the least time that the nodes on one side of it take. Hand-over is the same both ways.
    /// </summary>
    private long[][] Chains(IEnumerable<int> order, int[][] neighbours, Func<Mode, long> atLeast)
    {
        var chains = new long[_shop.Nodes][];
        var (allPieces, onePiece) = (new long[_shop.Nodes], new long[_shop.Nodes]);
        foreach (var node in order)
        {
            long all = 0,
                one = 0;
            foreach (var neighbour in neighbours[node])
                (all, one) = (Math.Max(all, allPieces[neighbour]), Math.Max(one, onePiece[neighbour]));

            var modes = _shop.Modes[node];
            chains[node] = new long[modes.Length];
            allPieces[node] = onePiece[node] = long.MaxValue;
            for (var index = 0; index < modes.Length; index++)
            {
                var mode = modes[index];
                var chain = chains[node][index] = Math.Max(atLeast(mode), Math.Max(one, all - mode.Overlap));
                allPieces[node] = Math.Min(allPieces[node], chain + mode.Run);
                onePiece[node] = Math.Min(onePiece[node], chain + mode.Run - mode.Overlap);
            }
        }
        return chains;
    }

    /// <summary>The least time before a task's set-up, and after its end.</summary>
    private static (long Before, long After) WindowOf(ModeChoice[] choices) =>
        (choices.Min(choice => choice.Head - choice.Mode.Setup), choices.Min(choice => choice.Tail));

    /// <summary>
    /// Each robot has a first task of its own and a last one, and stands idle outside them; at best the scarcest robots
    /// get the shortest waits. A robot without tasks is idle for two halves of the makespan, so no wait counts for
    /// more.
    /// </summary>
    private Int128 IdleWork(IEnumerable<long> waits, long makespan) =>
        waits
            .Order()
            .Zip(Weights.OrderDescending(), (wait, weight) => (Int128)weight * Math.Min(wait, makespan / 2))
            .Aggregate(Int128.Zero, (sum, work) => sum + work);

    /// <summary>
    /// Tasks that keep some distance from both the start and the finish must share what lies between.
    /// </summary>
    private long WindowBound((long Before, long After)[] windows, long totalWeight)
    {
        var tasks = Enumerable.Range(0, _shop.Tasks).OrderByDescending(task => windows[task].After).ToArray();
        var starts = windows.Select(window => window.Before).Distinct().Order().ToArray();
        long bound = 0;
        for (var at = 0; at < starts.Length; at += 1 + starts.Length / MostWindows)
        {
            Int128 work = 0;
            foreach (var task in tasks)
                if (windows[task].Before >= starts[at])
                    bound = Math.Max(
                        bound,
                        starts[at] + Shared(work += _leastWork[task], totalWeight) + windows[task].After
                    );
        }
        return bound;
    }
}
