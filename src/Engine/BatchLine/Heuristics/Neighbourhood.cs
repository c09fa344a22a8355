using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using static EventSourcedLines.Engine.BatchLine.Heuristics.Sequences;

namespace EventSourcedLines.Engine.BatchLine.Heuristics;

/// <summary>
/// Makes the best allowed move: a task of a critical path goes to another place, perhaps in exchange for a task there.
/// A move scores the longest chain through the moved tasks, plus the work that it adds. A moved task rests for a few
/// moves, and stays off the robot that it left for longer.
/// </summary>
internal sealed class Neighbourhood
{
    private const double RestPerCriticalTask = 0.5;

    // On a long path a sample is enough, and keeps each move quick.
    private const int MostVisitsForOneMove = 50_000;

    private readonly JobShop _shop;
    private readonly ModeChoice[][] _choices;
    private readonly Sequences _plan;
    private readonly Random _random;
    private readonly Insertions _there;
    private readonly Insertions _back;
    private readonly List<int> _path = [];
    private readonly long[] _restsUntil;

    // Both by task and robot.
    private readonly int[] _choiceIndexes;
    private readonly long[] _bannedUntil;
    private long _moves;
    private double _thrift;
    private long _toBeat;
    private (double Score, int Task, int Robot, int Behind, int Exchanged) _best;

    public Neighbourhood(JobShop shop, MakespanBounds bounds, Sequences plan, Random random)
    {
        (_shop, _choices, _plan, _random) = (shop, bounds.Choices, plan, random);
        (_there, _back) = (new Insertions(shop, plan), new Insertions(shop, plan));
        _restsUntil = new long[shop.Tasks];
        _bannedUntil = new long[shop.Tasks * shop.Robots];
        _choiceIndexes = new int[shop.Tasks * shop.Robots];
        Array.Fill(_choiceIndexes, None);
        for (var task = 0; task < shop.Tasks; task++)
            foreach (var (index, choice) in _choices[task].Index())
                _choiceIndexes[task * shop.Robots + choice.Mode.Robot] = index;
    }

    /// <summary>Makes one move if any is allowed, and returns how many nodes and places it looked at.</summary>
    /// <param name="thrift">How many seconds longer a chain may be to save one second of work.</param>
    /// <param name="toBeat">Modes that cannot beat this makespan are not tried.</param>
    public long Step(double thrift, long toBeat)
    {
        (_thrift, _toBeat, _there.Visits, _back.Visits) = (thrift, toBeat, 0, 0);
        _best = (double.MaxValue, None, None, None, None);
        _moves++;
        FindCriticalPath();
        var offset = _random.Next(_path.Count);
        for (var at = 0; at < _path.Count && _there.Visits < MostVisitsForOneMove; at++)
            if (_path[(at + offset) % _path.Count] is var task && _restsUntil[task] <= _moves)
                TryMoves(task);
        if (_best.Task != None)
            MakeBestMove();
        return _shop.Nodes + _shop.Arcs / 2 + _there.Visits + _back.Visits;
    }

    private ref readonly ModeChoice ChoiceOf(int task, int robot) =>
        ref _choices[task][_choiceIndexes[task * _shop.Robots + robot]];

    private bool MayUse(int task, in ModeChoice choice) =>
        choice.Bound < _toBeat && _bannedUntil[task * _shop.Robots + choice.Mode.Robot] <= _moves;

    private long LongestChainWith(double addedWork) => (long)Math.Clamp(_best.Score - addedWork, 0, long.MaxValue / 2);

    private void TryMoves(int task)
    {
        _there.Choose(task);
        var home = _plan.Modes[task].Robot;
        var work = ChoiceOf(task, home).Work;
        foreach (ref readonly var choice in _choices[task].AsSpan())
        {
            if (!MayUse(task, choice))
                continue;
            var (robot, added) = (choice.Mode.Robot, _thrift * (choice.Work - work));
            if (
                _there.TryFind(
                    choice.Mode,
                    robot == home ? task : None,
                    LongestChainWith(added),
                    out var behind,
                    out var chain
                )
            )
                _best = (chain + added, task, robot, behind, None);
            if (robot != home)
                TryExchanges(task, choice.Mode, added);
        }
    }

    private void TryExchanges(int task, in Mode mode, double addedThere)
    {
        var home = _plan.Modes[task].Robot;
        var loadAtHome = _plan.Loads[home] - _plan.Modes[task].Busy;
        for (var other = _plan.First[mode.Robot]; other != None; other = _plan.Next[other], _there.Visits++)
        {
            if (_restsUntil[other] > _moves || _choiceIndexes[other * _shop.Robots + home] == None)
                continue;
            ref readonly var reply = ref ChoiceOf(other, home);
            var added = addedThere + _thrift * (reply.Work - ChoiceOf(other, mode.Robot).Work);
            var limit = LongestChainWith(added);
            if (
                loadAtHome + reply.Mode.Busy >= limit
                || _plan.Loads[mode.Robot] - _plan.Modes[other].Busy + mode.Busy >= limit
                || !MayUse(other, reply)
                || !_there.TryFind(mode, other, limit, out var behind, out var chain)
            )
                continue;
            _back.Choose(other);
            if (_back.TryFind(reply.Mode, task, limit, out _, out var chainAtHome))
                _best = (Math.Max(chain, chainAtHome) + added, task, mode.Robot, behind, other);
        }
    }

    private void MakeBestMove()
    {
        var home = _plan.Modes[_best.Task].Robot;
        Move(_best.Task, _best.Robot, _best.Behind);
        if (_best.Exchanged == None)
            return;
        // The first half has changed which places close a circle, so the second is sought again. There is always one.
        _back.Choose(_best.Exchanged);
        _back.TryFind(ChoiceOf(_best.Exchanged, home).Mode, None, long.MaxValue, out var behind, out _);
        _back.Visits += _shop.Nodes + _shop.Arcs / 2;
        Move(_best.Exchanged, home, behind);
    }

    private void Move(int task, int robot, int behind)
    {
        _restsUntil[task] = _moves + 2 + _random.Next(2 + (int)(RestPerCriticalTask * _path.Count));
        if (_plan.Modes[task].Robot is var left && left != robot)
            _bannedUntil[task * _shop.Robots + left] = _moves + 2 + _random.Next(2 + _path.Count);
        _plan.Move(task, ChoiceOf(task, robot).Mode, behind);
    }

    /// <summary>One chain of tasks without slack from the finish back to the start, chosen at random.</summary>
    private void FindCriticalPath()
    {
        var (ends, modes) = (_plan.Ends, _plan.Modes);
        var from = _random.Next(_shop.Tasks);
        var node = Array.IndexOf(ends, _plan.Makespan, from, _shop.Tasks - from);
        if (node < 0)
            node = Array.IndexOf(ends, _plan.Makespan);

        _path.Clear();
        while (node != None)
        {
            if (node < _shop.Tasks)
                _path.Add(node);
            var (start, previous) = (ends[node] - modes[node].Run, _plan.Previous[node]);
            var (cause, causes) =
                previous != None && ends[previous] + modes[node].Setup == start ? (previous, 1) : (None, 0);
            foreach (var predecessor in _shop.Predecessors[node])
            {
                var arrival = ends[predecessor] - Math.Min(modes[predecessor].Overlap, modes[node].Overlap);
                if (arrival == start && (++causes == 1 || _random.Next(causes) == 0))
                    cause = predecessor;
            }
            node = cause;
        }
    }
}
