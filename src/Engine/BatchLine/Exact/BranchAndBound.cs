using System.Numerics;
using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Solving;
using static EventSourcedLines.Engine.BatchLine.Exact.Possibilities;

namespace EventSourcedLines.Engine.BatchLine.Exact;

/// <summary>
/// Shows that a small line cannot meet ever later deadlines, until one is met. Each question has two answers: a task is
/// on a robot or not, or one of two tasks on a robot comes first. The question whose answers have failed soonest so far
/// is asked next (failure-directed search: Vilím, Laborie and Shaw 2015).
/// </summary>
internal sealed class BranchAndBound
{
    private const int MostNodes = 64;
    private const int MostRobots = 32;
    private const int RootAuctionRounds = 200;
    private const int AuctionRounds = 5;
    private const double LearningRate = 0.1;
    private const int CheapSteps = 20_000;
    private const int VisitsPerStep = 35;
    private const int VisitsBetweenChecks = 20_000;

    private readonly JobShop _shop;
    private readonly BatchIncumbent _incumbent;
    private readonly Propagator _propagator;
    private readonly List<Possibilities> _levels = [];
    private readonly List<double> _meanRatings = [];
    private readonly ulong[] _settled;

    // Two for each question. The lower, the more that answer has narrowed the search.
    private readonly double[] _ratings;

    // By number of robots left. A task with few is better asked about, since "no" then says more.
    private readonly double[] _handicaps;

    // By robot, the others that have the same times for every task.
    private readonly ulong[] _twins;
    private Func<long> _otherTurns = () => long.MaxValue;
    private long _steps;
    private long _deadline;
    private long _turnEndsAt;

    public BranchAndBound(JobShop shop, MakespanBounds bounds, BatchIncumbent incumbent)
    {
        (_shop, _incumbent, _propagator) = (shop, incumbent, new Propagator(shop, bounds, incumbent.Best.Makespan));
        _ratings = new double[2 * shop.Tasks * (shop.Robots + shop.Tasks)];
        _handicaps = [.. Enumerable.Range(0, shop.Robots + 1).Select(robots => Math.Sqrt(robots))];
        _twins = [.. Enumerable.Range(0, shop.Robots).Select(TwinsOf)];
        _settled = new ulong[shop.Robots];
        var root = Level(0);
        for (var node = 0; node < shop.Nodes; node++)
        {
            foreach (var choice in bounds.Choices[node])
            {
                var robot = Math.Max(0, choice.Mode.Robot);
                root.Robots[node] |= 1UL << robot;
                (root.Heads[node * shop.Robots + robot], root.Tails[node * shop.Robots + robot]) = (
                    choice.Head,
                    choice.Tail
                );
            }
            foreach (var predecessor in shop.Predecessors[node])
                root.Order(predecessor, node);
        }
        for (var task = 0; task < shop.Tasks; task++)
            root.Prices[task] = 1 + bounds.Choices[task][0].Work;
        Array.Fill(_ratings, 1);
    }

    public static bool Fits(JobShop shop) => shop.Nodes <= MostNodes && shop.Robots <= MostRobots;

    /// <summary>
    /// Runs until the search is done. Early deadlines are cheap, raise the bound, and teach the ratings.
    /// </summary>
    /// <param name="otherTurns">Called at the end of each turn, and returns the steps of the next.</param>
    public void Run(long firstTurn, Func<long> otherTurns)
    {
        (_turnEndsAt, _otherTurns) = (firstTurn, otherTurns);
        var (stride, lastCost) = (1 + _incumbent.Best.Makespan / 100, 0L);
        while (!_incumbent.IsDone)
        {
            var (began, bound, latest) = (_steps, _incumbent.Bound, _incumbent.Best.Makespan - 1);
            _deadline = Math.Min(latest, bound + stride / 2 + Math.Max(0, latest - bound - stride / 2) % stride);
            var top = Level(1);
            top.CopyFrom(_levels[0]);
            if (_propagator.Narrow(top, _deadline, RootAuctionRounds) && !Exhaust(1, _propagator.Room(top, _deadline)))
                return;
            _incumbent.Prove(_deadline + 1);
            KeepGoing();

            // Unless each deadline costs far more than the last, all of them together would cost far more than the
            // final one.
            var cost = _steps - began;
            if (lastCost > CheapSteps && cost < 2 * lastCost)
                stride = Math.Min(2 * stride, latest + 1);
            lastCost = cost;
        }
    }

    private ulong TwinsOf(int robot) =>
        Enumerable
            .Range(0, _shop.Robots)
            .Where(other =>
                other != robot
                && Enumerable
                    .Range(0, _shop.Tasks)
                    .All(task =>
                        _propagator.ModeOf(task, robot) with
                        {
                            Robot = 0,
                        } == _propagator.ModeOf(task, other) with { Robot = 0 }
                    )
            )
            .Aggregate(0UL, (twins, other) => twins | 1UL << other);

    private Possibilities Level(int depth)
    {
        if (depth == _levels.Count)
        {
            _levels.Add(new Possibilities(_shop));
            _meanRatings.Add(1);
        }
        return _levels[depth];
    }

    /// <summary>False when it had to stop first.</summary>
    private bool Exhaust(int depth, double room)
    {
        if (!KeepGoing())
            return false;
        var (open, next) = (_levels[depth], Level(depth + 1));
        var question = NextQuestion(open);
        if (question < 0)
        {
            Offer(open);
            return true;
        }

        var first = _ratings[2 * question] <= _ratings[2 * question + 1] ? 0 : 1;
        for (var turn = 0; turn < 2; turn++)
        {
            var answer = first ^ turn;
            next.CopyFrom(open);
            var isOpen = Answer(next, question, yes: answer == 0) && _propagator.Narrow(next, _deadline, AuctionRounds);
            var roomLeft = isOpen ? _propagator.Room(next, _deadline) : 0;
            var rating = isOpen ? 1 + Math.Exp(roomLeft - room) : 0;
            _meanRatings[depth] += 0.01 * (rating + 0.01 - _meanRatings[depth]);
            _ratings[2 * question + answer] +=
                LearningRate * (rating / _meanRatings[depth] - _ratings[2 * question + answer]);
            if (isOpen && !Exhaust(depth + 1, roomLeft))
                return false;
        }
        return true;
    }

    private bool KeepGoing()
    {
        if (_propagator.Visits < VisitsBetweenChecks)
            return true;
        var steps = _propagator.Visits / VisitsPerStep;
        _propagator.Visits = 0;
        _steps += steps;
        if (_incumbent.Spend(steps) && _steps >= _turnEndsAt)
            _turnEndsAt = _steps + _otherTurns();
        _deadline = Math.Min(_deadline, _incumbent.Best.Makespan - 1);
        return !_incumbent.IsDone;
    }

    // A task's questions are numbered by robot, and after those by the other task.
    private int NextQuestion(Possibilities open)
    {
        var (best, lowest) = (-1, double.MaxValue);
        Array.Clear(_settled);
        for (var task = 0; task < _shop.Tasks; task++)
        {
            var (questions, offset) = (open.Robots[task], task * (_shop.Robots + _shop.Tasks));
            var handicap = _handicaps[BitOperations.PopCount(questions)];
            if (IsSingle(questions))
            {
                ref var settled = ref _settled[Lowest(questions)];
                questions = settled & ~(open.Earlier[task] | open.Later[task]);
                settled |= 1UL << task;
                offset += _shop.Robots;
            }
            for (; questions != 0; questions &= questions - 1)
            {
                var question = offset + Lowest(questions);
                if (handicap * (_ratings[2 * question] + _ratings[2 * question + 1]) is var rating && rating < lowest)
                    (best, lowest) = (question, rating);
            }
        }
        return best;
    }

    /// <summary>False when the answer leaves the task no robot.</summary>
    private bool Answer(Possibilities open, int question, bool yes)
    {
        var (task, subject) = Math.DivRem(question, _shop.Robots + _shop.Tasks);
        if (subject < _shop.Robots)
            open.Robots[task] &= yes ? 1UL << subject : ~Interchangeable(open, subject);
        else if (yes)
            open.Order(task, subject - _shop.Robots);
        else
            open.Order(subject - _shop.Robots, task);
        return open.Robots[task] != 0;
    }

    /// <summary>The robot and its twins with the same tasks still open. "Yes" for one of them stands for all.</summary>
    private ulong Interchangeable(Possibilities open, int robot)
    {
        var twins = _twins[robot];
        for (var task = 0; task < _shop.Tasks && twins != 0; task++)
            twins &= (open.Robots[task] >> robot & 1) == 1 ? open.Robots[task] : ~open.Robots[task];
        return twins | 1UL << robot;
    }

    private void Offer(Possibilities decided)
    {
        var modes = new Mode[_shop.Nodes];
        for (var task = 0; task < _shop.Tasks; task++)
            modes[task] = _propagator.ModeOf(task, Lowest(decided.Robots[task]));
        var plan = Plan.InTurn(_shop, modes, task => BitOperations.PopCount(decided.Earlier[task]));
        _incumbent.Offer(plan);
        _deadline = Math.Min(_deadline, plan.Makespan - 1);
    }
}
