using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Exact;

/// <summary>A task that the next station might take.</summary>
internal struct Candidate
{
    public long Time;

    /// <summary>The least time among the candidates from here on; zero if one of them is due.</summary>
    public long ShortestAhead;

    public int Task;

    /// <summary>The place of the last-listed task directly before this one, or -1 when this one is ready.</summary>
    public int Parent;

    /// <summary>The place after this task and those that it frees, which are all passed over with it.</summary>
    public int End;

    /// <summary>No later station can take this task and what follows it.</summary>
    public bool IsDue;

    /// <summary>The most merit for a unit of time among the candidates from here on.</summary>
    public float BestMeritRate;
}

/// <summary>
/// Lists the tasks that the next station might take: the ready ones from the longest down, each followed at once by
/// those that it frees. The list is thus a forest in depth-first order, and every load is a subsequence of it.
/// </summary>
internal sealed class CandidateForest(PacedLine paced, LineEnd end, OpenTasks open)
{
    private readonly int[][] _after = paced.Line.From(end).After;
    private readonly int[] _stationsNeeded = paced.StationsNeeded(end);
    private readonly Approach[] _approaches = new Approach[paced.Line.Count];
    private readonly int[] _stack = new int[paced.Line.Count];
    private long _listing;

    public Candidate[] Items { get; } = new Candidate[paced.Line.Count];

    public int Count { get; private set; }

    /// <summary>Each listed task's place. What it holds for other tasks means nothing.</summary>
    public int[] PlaceOf { get; } = new int[paced.Line.Count];

    /// <summary>Lists the candidates, and says false if a task that is due cannot be among them.</summary>
    /// <param name="stationsAhead">The stations from this one to the far end of the line.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool List(long[] times, long cycle, int stationsAhead)
    {
        _listing++;
        Count = 0;
        var ready = open.Ready;
        for (var word = 0; word < ready.Length; word++)
        for (var bits = ready[word]; bits != 0; bits &= bits - 1)
            if (!ListTree(Bits.Lowest(word, bits), times, cycle, stationsAhead))
                return false;

        var items = Items.AsSpan(0, Count);
        for (var place = items.Length - 1; place >= 0; place--)
            if (items[place].Parent is >= 0 and var parent)
                items[parent].End = Math.Max(items[parent].End, items[place].End);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ListTree(int root, long[] times, long cycle, int stationsAhead)
    {
        var waiting = open.Waiting;
        _approaches[root] = new Approach { Parent = -1 };
        _stack[0] = root;
        for (var height = 1; height > 0; )
        {
            var task = _stack[--height];
            var chain = _approaches[task].Chain + times[task];
            var isDue = _stationsNeeded[task] >= stationsAhead;
            if (chain > cycle)
            {
                if (isDue)
                    return false;
                continue;
            }

            var place = PlaceOf[task] = Count++;
            ref var candidate = ref Items[place];
            candidate.Task = task;
            candidate.Time = times[task];
            candidate.Parent = _approaches[task].Parent;
            candidate.End = place + 1;
            candidate.IsDue = isDue;

            var after = _after[task];
            for (var index = after.Length - 1; index >= 0; index--)
            {
                var next = after[index];
                ref var approach = ref _approaches[next];
                if (approach.Listing != _listing)
                    approach = new Approach { Listing = _listing };
                approach.Chain = Math.Max(approach.Chain, chain);
                approach.Parent = place;
                if (++approach.ListedBefore == waiting[next])
                    _stack[height++] = next;
            }
        }
        return true;
    }

    /// <summary>What is listed so far of the tasks directly before a task.</summary>
    private struct Approach
    {
        public long Listing;
        public long Chain;
        public int ListedBefore;
        public int Parent;
    }
}
