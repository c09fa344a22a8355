using System.Numerics;
using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Bounding;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Exact;

/// <summary>What the next station has to achieve.</summary>
/// <param name="StationsAhead">The stations from this one to the far end of the line.</param>
/// <param name="StationsLeft">The empty stations that remain after this one.</param>
/// <param name="MostIdle">The idle time that the line can still afford.</param>
internal readonly record struct StationBrief(int StationsAhead, int StationsLeft, long MostIdle);

/// <summary>
/// Steps through the loads of the next station at one end of the line. It leaves out loads that have room for another
/// ready task, loads in which a rival could replace a task, and loads after which the rest cannot fit.
/// </summary>
internal sealed class LoadEnumerator
{
    private readonly PlainLine _line;
    private readonly long _cycle;
    private readonly OpenTasks _open;
    private readonly CandidateForest _candidates;
    private readonly ReachableLoads _reachable;
    private readonly ulong[]? _rivals;
    private readonly float[] _meritRates;
    private readonly int[] _load;
    private readonly Choice[] _choices;
    private PackingBounds _packing;
    private Vector<int>[] _openWeights;
    private int _stationsLeft;
    private int _depth;
    private int _place;
    private long _mostIdle;

    public LoadEnumerator(PacedLine paced, LineEnd end, float[] meritRates, long bytes)
    {
        _meritRates = meritRates;
        _line = paced.Line;
        _cycle = paced.Cycle;
        _open = new OpenTasks(_line.From(end), _line.Words);
        _candidates = new CandidateForest(paced, end, _open);
        _reachable = new ReachableLoads(_line, _cycle, bytes);
        _rivals = paced.Relations(end)?.Rivals;
        _load = new int[_line.Count];
        _choices = new Choice[_line.Count];
        _packing = paced.Packing;
        _openWeights = _packing.Weigh(_open.All);
    }

    /// <summary>The work done so far. The caller resets it.</summary>
    public long Steps { get; set; }

    /// <summary>Loads whose idle time less their merit is not below this may be left out.</summary>
    public double Cutoff { get; set; }

    /// <summary>True once no load is left.</summary>
    public bool IsDone { get; private set; }

    public ReadOnlySpan<int> Load => _load.AsSpan(0, _depth);

    /// <summary>The tasks that stay open after <see cref="Load"/>.</summary>
    public OpenTasks Open => _open;

    public long Idle { get; private set; }

    public double Merit { get; private set; }

    /// <summary>
    /// Turns to other open tasks. States that follow each other are alike, so it applies the difference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(ReadOnlySpan<ulong> open, PackingBounds packing)
    {
        while (_depth > 0)
            _open.Reopen(_load[--_depth]);
        if (packing != _packing)
            (_packing, _openWeights) = (packing, packing.Weigh(_open.All));

        for (var word = 0; word < open.Length; word++)
        {
            var was = _open.All[word];
            for (var bits = was & ~open[word]; bits != 0; bits &= bits - 1)
            {
                _open.Close(Bits.Lowest(word, bits));
                packing.Subtract(_openWeights, Bits.Lowest(word, bits));
            }
            for (var bits = open[word] & ~was; bits != 0; bits &= bits - 1)
            {
                _open.Reopen(Bits.Lowest(word, bits));
                packing.Add(_openWeights, Bits.Lowest(word, bits));
            }
            Steps += 1 + BitOperations.PopCount(was ^ open[word]);
        }
    }

    /// <summary>Whether the packing bounds let the open tasks fit in this many stations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MightFit(int stations) => _packing.Allow(_openWeights, [], stations);

    /// <summary>Starts on the loads for the tasks that were last moved to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(StationBrief brief)
    {
        _stationsLeft = brief.StationsLeft;
        (_place, _mostIdle, Idle, Merit) = (0, Math.Min(brief.MostIdle, _cycle), _cycle, 0);
        IsDone = !_candidates.List(_line.Times, _cycle, brief.StationsAhead);
        if (!IsDone)
            LookAhead();
        Steps += _candidates.Count * (3 + _reachable.Words / 16);
    }

    /// <summary>
    /// Goes to the next load. It says false when done, or at this many steps, after which it can go on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext(long stepLimit)
    {
        var candidates = _candidates.Items.AsSpan(0, _candidates.Count);
        var (reachable, waiting) = (_reachable, _open.Waiting);
        var (place, mostIdle, room, merit, steps) = (_place, _mostIdle, Idle, Merit, Steps);
        var found = false;

        // Passing over a ready task lowers the idle time allowed, and a negative allowance ends the branch.
        while (!found && steps < stepLimit && !IsDone)
        {
            steps++;
            if (mostIdle < 0)
            {
                if (_depth == 0)
                {
                    IsDone = true;
                    break;
                }
                ref var choice = ref _choices[--_depth];
                ref var taken = ref candidates[choice.Place];
                _open.Reopen(taken.Task);
                (place, mostIdle, room, merit) = (taken.End, choice.MostIdleIfPassed, room + taken.Time, choice.Merit);
                continue;
            }

            var passed = 0;
            for (; (uint)place < (uint)candidates.Length; passed++)
            {
                ref var next = ref candidates[place];
                if (next.Time <= room && waiting[next.Task] == 0)
                    break;
                if (next.IsDue)
                    mostIdle = -1;
                place = next.ShortestAhead > room ? candidates.Length : next.End;
            }
            steps += passed >> 4;
            if ((uint)place >= (uint)candidates.Length || mostIdle < 0)
            {
                found = room <= mostIdle && room - merit < Cutoff && IsWorthKeeping(room);
                mostIdle = -1;
                continue;
            }

            ref var candidate = ref candidates[place];
            var idleWorthHaving = Cutoff + merit + room * (double)candidate.BestMeritRate;
            if (idleWorthHaving < mostIdle)
                mostIdle = idleWorthHaving < 0 ? -1 : (long)idleWorthHaving;
            if (mostIdle < 0)
                continue;

            var ifPassed = candidate.IsDue ? -1 : Math.Min(mostIdle, candidate.Time - 1);
            if (reachable.LeastIdle(candidate.End, room, ifPassed) > ifPassed)
                ifPassed = -1;
            var roomLeft = room - candidate.Time;
            var leastIdle = reachable.LeastIdle(place + 1, roomLeft, mostIdle);
            var ifTaken = leastIdle > mostIdle ? -1 : Math.Min(mostIdle, LeadOfRival(candidate.Task, place) - 1);
            if (leastIdle <= ifTaken)
            {
                _choices[_depth] = new Choice(place, ifPassed, merit);
                _load[_depth++] = candidate.Task;
                _open.Close(candidate.Task);
                merit += candidate.Time * (double)_meritRates[candidate.Task];
                (place, mostIdle, room) = (place + 1, ifTaken, roomLeft);
            }
            else
                (place, mostIdle) = (candidate.End, ifPassed);
        }

        (_place, _mostIdle, Idle, Merit, Steps) = (place, mostIdle, room, merit, steps);
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAhead()
    {
        _reachable.Start(_candidates.Count);
        float bestRate = 0;
        var shortest = long.MaxValue;
        for (var place = _candidates.Count - 1; place >= 0; place--)
        {
            ref var candidate = ref _candidates.Items[place];
            candidate.BestMeritRate = bestRate = float.MaxNative(bestRate, _meritRates[candidate.Task]);
            candidate.ShortestAhead = shortest = Math.Min(shortest, candidate.IsDue ? 0 : candidate.Time);
            _reachable.Fill(place, candidate.Time, candidate.IsDue ? -1 : candidate.End);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsWorthKeeping(long idle)
    {
        var load = Load;
        foreach (var task in load)
            if (LeadOfRival(task, int.MaxValue) <= idle)
                return false;
        return _packing.Allow(_openWeights, load, _stationsLeft);
    }

    /// <summary>How much longer than a task its shortest ready rival is, of those listed before a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeadOfRival(int task, int place)
    {
        if (_rivals is null)
            return long.MaxValue;
        var ready = _open.Ready;
        var rivals = _rivals.AsSpan(task * ready.Length, ready.Length);
        for (var word = Math.Min(ready.Length - 1, (task >> 6) + 1); word >= 0; word--)
        for (var bits = rivals[word] & ready[word]; bits != 0; )
        {
            var rival = (word << 6) + BitOperations.Log2(bits);
            if (_candidates.PlaceOf[rival] < place)
                return _line.Times[rival] - _line.Times[task];
            bits ^= 1UL << rival;
        }
        return long.MaxValue;
    }

    /// <summary>A task in the load, with what is needed to go on without it.</summary>
    private readonly record struct Choice(int Place, long MostIdleIfPassed, double Merit);
}
