using System.Numerics;
using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Plain.Exact;
using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Bounding;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

namespace EventSourcedLines.Engine.RobotLine.Typed.Exact;

/// <summary>
/// Steps through the loads of the next station at one end of the line, for one robot type. A load's gain is the likely
/// cost that it takes off the later stations, and the branch that promises more goes first. It leaves out loads that
/// have room for another ready task, loads in which a rival could replace a task, and loads that gain too little.
/// </summary>
internal sealed class TypedLoads
{
    private readonly TypedQuestion _question;
    private readonly OpenTaskCosts _costs;
    private readonly CandidateForest _candidates;
    private readonly Shortlist _shortlist;
    private readonly BestGains _gains;
    private readonly int[][] _rivals;
    private readonly int[] _load;
    private readonly Branch[] _branches;
    private readonly long[] _timeAhead;
    private readonly Vector<int>[] _openWeights;
    private long[] _times = [];
    private int _depth;
    private int _waitingBranches;

    public TypedLoads(TypedQuestion question, LineEnd end, OpenTaskCosts costs, BestGains gains, int shortlisted)
    {
        var line = question.Line;
        (_question, _costs, _gains, _rivals) = (question, costs, gains, question.Rivals[(int)end]);
        Open = new OpenTasks(line.Fastest.From(end), line.Words);
        _shortlist = new Shortlist(question, end, Open, costs, shortlisted);
        _candidates = new CandidateForest(question.Fastest, end, Open);
        (_load, _branches, _timeAhead) = (new int[line.Count], new Branch[line.Count + 1], new long[line.Count + 1]);
        _openWeights = question.Fastest.Packing.Weigh(Open.All);
    }

    /// <summary>The tasks that stay open after <see cref="Load"/>, and the robots that were left before it.</summary>
    public OpenTasks Open { get; }

    public ReadOnlySpan<int> Load => _load.AsSpan(0, _depth);

    public float Gain { get; private set; }

    /// <summary>False when the loads come from a shortlist.</summary>
    public bool SeesEveryTask { get; private set; }

    /// <summary>True once no load is left.</summary>
    public bool IsDone => _waitingBranches == 0;

    /// <summary>
    /// Turns to another state, and says whether its tasks at their fastest might fit in these stations.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveTo(ReadOnlySpan<ulong> left, int stations, ref long steps)
    {
        Unload(0);
        var packing = _question.Fastest.Packing;
        for (var word = 0; word < left.Length; word++)
        {
            for (var changed = Open.All[word] ^ left[word]; changed != 0; changed &= changed - 1, steps++)
            {
                var task = Bits.Lowest(word, changed);
                if (task >= _load.Length)
                    break;
                if (Bits.Has(left, task))
                {
                    Open.Reopen(task);
                    packing.Add(_openWeights, task);
                }
                else
                {
                    Open.Close(task);
                    packing.Subtract(_openWeights, task);
                }
            }
            Open.All[word] = left[word];
        }
        return packing.Allow(_openWeights, [], stations);
    }

    /// <summary>Starts on the loads of the type that the costs have last been set for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int type, int stationsAhead, ref long steps)
    {
        Unload(0);
        (_times, _waitingBranches) = (_question.Line.Times[type], 0);
        if (!ListCandidates(stationsAhead, ref steps))
            return;

        var candidates = _candidates.Items.AsSpan(0, _candidates.Count);
        var (dueCount, shortest) = (0, long.MaxValue);
        _timeAhead[candidates.Length] = 0;
        for (var place = candidates.Length - 1; place >= 0; place--)
        {
            ref var candidate = ref candidates[place];
            if (_costs.IsDue(candidate.Task))
                (candidate.IsDue, dueCount) = (true, dueCount + 1);
            if (candidate is { IsDue: true, Parent: >= 0 })
                candidates[candidate.Parent].IsDue = true;
            candidate.ShortestAhead = shortest = Math.Min(shortest, candidate.IsDue ? 0 : candidate.Time);
            _timeAhead[place] = _timeAhead[place + 1] + candidate.Time;
        }
        if (dueCount < _costs.DueCount)
            return;

        _gains.Fill(candidates, _costs.Likely, ref steps);
        var cycle = _question.Cycle;
        _branches[_waitingBranches++] = new Branch(0, 0, -1, cycle, cycle, 0, _gains.From(0, cycle));
    }

    /// <summary>
    /// Goes to the next load. It says false when done, or at the step limit, after which it can go on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext(float leastGain, ref long steps, long stepLimit)
    {
        leastGain = Math.Max(leastGain, _costs.Excess);
        while (_waitingBranches > 0 && steps < stepLimit)
        {
            var branch = _branches[--_waitingBranches];
            if (branch.Promise < leastGain)
                continue;
            Unload(branch.Depth);
            if (Descend(branch, leastGain, ref steps))
                return true;
        }
        return false;
    }

    /// <summary>Says false if a task that is due cannot be among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ListCandidates(int stationsAhead, ref long steps)
    {
        var (cycle, hasEveryDueTask) = (_question.Cycle, true);
        SeesEveryTask = !_shortlist.IsNeeded(0);
        if (SeesEveryTask)
        {
            hasEveryDueTask = _candidates.List(_times, cycle, stationsAhead);
            steps += 4 + _candidates.Count;
            SeesEveryTask = !hasEveryDueTask || !_shortlist.IsNeeded(_candidates.Count);
        }
        if (!SeesEveryTask)
        {
            _times = _shortlist.Narrow(_times, stationsAhead, ref steps);
            hasEveryDueTask = _candidates.List(_times, cycle, stationsAhead);
        }
        return hasEveryDueTask;
    }

    /// <summary>
    /// Follows the better choice at each candidate, leaves the other for later, and says if a load came of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Descend(Branch branch, float leastGain, ref long steps)
    {
        var candidates = _candidates.Items.AsSpan(0, _candidates.Count);
        var waiting = Open.Waiting;
        for (; branch.Promise >= leastGain; steps++)
        {
            var (place, _, task, room, mostIdle, gain, _) = branch;
            if (task >= 0)
                Open.Close(_load[_depth++] = task);
            while ((uint)place < (uint)candidates.Length)
            {
                ref var next = ref candidates[place];
                if (next.Time <= room && waiting[next.Task] == 0)
                    break;
                if (next.IsDue)
                    return false;
                place = next.ShortestAhead > room ? candidates.Length : next.End;
            }
            if (room - _timeAhead[place] > mostIdle)
                return false;
            if ((uint)place >= (uint)candidates.Length)
                return (Gain = gain) >= leastGain && IsWorthKeeping(room);

            // Passing over a ready task or its rival lowers the idle time allowed.
            ref var candidate = ref candidates[place];
            var (ifTaken, ifPassed) = (
                LeadOfRival(candidate.Task, place) - 1,
                candidate.IsDue ? -1 : candidate.Time - 1
            );
            var (roomLeft, gained) = (room - candidate.Time, gain + _costs.Likely[candidate.Task]);
            var taking = ifTaken < 0 ? float.NegativeInfinity : gained + _gains.From(place + 1, roomLeft);
            var passing = ifPassed < 0 ? float.NegativeInfinity : gain + _gains.From(candidate.End, room);
            var take = new Branch(
                place + 1,
                _depth,
                candidate.Task,
                roomLeft,
                Math.Min(mostIdle, ifTaken),
                gained,
                taking
            );
            var pass = new Branch(candidate.End, _depth, -1, room, Math.Min(mostIdle, ifPassed), gain, passing);
            if (taking >= passing)
            {
                if (passing >= leastGain)
                    _branches[_waitingBranches++] = pass;
                branch = take;
            }
            else
            {
                if (taking >= leastGain)
                    _branches[_waitingBranches++] = take;
                branch = pass;
            }
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWorthKeeping(long idle)
    {
        float relief = 0;
        foreach (var task in Load)
        {
            if (LeadOfRival(task, int.MaxValue) <= idle)
                return false;
            relief += _costs.LeastCost(task);
        }
        return _depth > 0 && relief >= _costs.Excess;
    }

    /// <summary>How much longer than a task its shortest ready rival is, of those listed before a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeadOfRival(int task, int place)
    {
        var lead = long.MaxValue;
        foreach (var rival in _rivals[task])
            if (Open.Waiting[rival] == 0 && _times[rival] <= _question.Cycle && _candidates.PlaceOf[rival] < place)
                lead = Math.Min(lead, _times[rival] - _times[task]);
        return lead;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unload(int depth)
    {
        while (_depth > depth)
            Open.Reopen(_load[--_depth]);
    }

    /// <summary>
    /// The loads that keep the first tasks of the present one, add a task (-1: none), and go on from a place.
    /// </summary>
    /// <param name="Promise">None of them gains more.</param>
    private readonly record struct Branch(
        int Place,
        int Depth,
        int Task,
        long Room,
        long MostIdle,
        float Gain,
        float Promise
    );
}
