using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using static EventSourcedLines.Engine.BatchLine.Exact.Possibilities;

namespace EventSourcedLines.Engine.BatchLine.Exact;

/// <summary>Strikes out the robots with which a task cannot be part of any plan that meets a deadline.</summary>
internal sealed class Propagator
{
    private const int MostSweeps = 4;
    private const int LoadsPerVisit = 4;

    private readonly JobShop _shop;
    private readonly int _robots;
    private readonly Mode[] _modes;
    private readonly long[] _weights;
    private readonly int[] _backwards;
    private readonly long[] _allPieces;
    private readonly long[] _onePiece;
    private readonly long[] _leastWork;
    private readonly long[] _idleBefore;
    private readonly long[] _idleAfter;
    private readonly Booking[][] _bookings;
    private readonly int[] _booked;
    private Possibilities _open = null!;
    private readonly Auction _auction;
    private long _deadline;
    private bool _changed;

    public Propagator(JobShop shop, MakespanBounds bounds, long latestDeadline)
    {
        (_shop, _robots) = (shop, shop.Robots);
        _modes = new Mode[shop.Nodes * _robots];
        for (var task = 0; task < shop.Tasks; task++)
            foreach (var mode in shop.Modes[task])
                _modes[task * _robots + mode.Robot] = mode;
        _auction = new Auction(shop, _modes);
        // With very long times, coarser weights keep every sum within a long.
        var divisor = 1 + (long)((double)latestDeadline * bounds.Weights.Sum() * shop.Tasks / (long.MaxValue / 2));
        _weights = Array.ConvertAll(bounds.Weights, weight => weight / divisor);
        _backwards = [.. Enumerable.Reverse(shop.Order)];
        (_allPieces, _onePiece, _leastWork) = (new long[shop.Nodes], new long[shop.Nodes], new long[shop.Nodes]);
        (_idleBefore, _idleAfter, _booked) = (new long[_robots], new long[_robots], new int[_robots]);
        _bookings = Array.ConvertAll(_booked, _ => new Booking[shop.Tasks]);
    }

    /// <summary>Pairs of a task and a robot looked at, as a measure of work.</summary>
    public long Visits { get; set; }

    /// <summary>
    /// How much is left to search: the logarithm of the product of each task's slack on all its robots.
    /// </summary>
    public double Room(Possibilities open, long deadline)
    {
        double room = 0;
        for (var task = 0; task < _shop.Tasks; task++)
        {
            long slack = 0;
            for (var rest = open.Robots[task]; rest != 0; rest &= rest - 1)
            {
                var at = task * _robots + Lowest(rest);
                slack += 1 + deadline / 16 + deadline - open.Heads[at] - _modes[at].Run - open.Tails[at];
            }
            room += Math.Log(slack);
        }
        return room;
    }

    public Mode ModeOf(int task, int robot) => _modes[task * _robots + robot];

    /// <summary>False when no plan is left.</summary>
    public bool Narrow(Possibilities open, long deadline, int auctionRounds)
    {
        if (!NarrowTimes(open, deadline))
            return false;
        var isOpen = _auction.Narrow(open, deadline, auctionRounds);
        Visits += _auction.TakeVisits() / LoadsPerVisit;
        return isOpen && NarrowTimes(open, deadline);
    }

    private bool NarrowTimes(Possibilities open, long deadline)
    {
        (_open, _deadline, _changed) = (open, deadline, true);
        for (var sweep = 0; sweep < MostSweeps && _changed; sweep++)
        {
            _changed = false;
            if (!Sweep(forwards: true) || !Sweep(forwards: false) || !ShareWork())
                return false;
        }
        return true;
    }

    /// <summary>Raises the heads, or the tails, which are the heads of the same line run backwards.</summary>
    private bool Sweep(bool forwards)
    {
        var (leads, trails) = forwards ? (_open.Heads, _open.Tails) : (_open.Tails, _open.Heads);
        var (neighbours, ordered) = forwards ? (_shop.Predecessors, _open.Earlier) : (_shop.Successors, _open.Later);
        Book(leads, trails, forwards);
        foreach (var node in forwards ? _shop.Order : _backwards)
        {
            long all = 0,
                one = 0;
            foreach (var neighbour in neighbours[node])
                (all, one) = (Math.Max(all, _allPieces[neighbour]), Math.Max(one, _onePiece[neighbour]));

            long leastAll = long.MaxValue,
                leastOne = long.MaxValue;
            for (var rest = _open.Robots[node]; rest != 0; rest &= rest - 1, Visits++)
            {
                var robot = Lowest(rest);
                var at = node * _robots + robot;
                ref readonly var mode = ref _modes[at];
                var lead = Math.Max(leads[at], Math.Max(one, all - mode.Overlap));
                if (node < _shop.Tasks && _booked[robot] > 0)
                {
                    var setup = forwards ? mode.Setup : 0;
                    var own = new Booking(node, lead - setup, mode.Busy, trails[at] + setup - mode.Setup);
                    lead = setup + LeadOnRobot(own, robot, ordered[node]);
                }
                if (lead + mode.Run + trails[at] > _deadline)
                {
                    Strike(node, robot);
                    continue;
                }
                _changed |= lead > leads[at] && IsSingle(_open.Robots[node]);
                leads[at] = lead;
                leastAll = Math.Min(leastAll, lead + mode.Run);
                leastOne = Math.Min(leastOne, lead + mode.Run - mode.Overlap);
            }
            if (_open.Robots[node] == 0)
                return false;
            (_allPieces[node], _onePiece[node]) = (leastAll, leastOne);
        }
        return true;
    }

    /// <summary>Lists each robot's settled tasks by their leads.</summary>
    private void Book(long[] leads, long[] trails, bool forwards)
    {
        Array.Clear(_booked);
        for (var task = 0; task < _shop.Tasks; task++)
        {
            if (!IsSingle(_open.Robots[task]))
                continue;
            var robot = Lowest(_open.Robots[task]);
            var at = task * _robots + robot;
            var (before, after) = forwards ? (_modes[at].Setup, 0L) : (0L, _modes[at].Setup);
            var booking = new Booking(task, leads[at] - before, _modes[at].Busy, trails[at] - after);
            var (bookings, place) = (_bookings[robot], _booked[robot]++);
            for (; place > 0 && bookings[place - 1].Lead > booking.Lead; place--)
                bookings[place] = bookings[place - 1];
            bookings[place] = booking;
        }
    }

    /// <summary>
    /// The booking's lead behind the settled tasks that must come before it; past the deadline if they cannot all fit.
    /// </summary>
    private long LeadOnRobot(Booking own, int robot, ulong before)
    {
        var bookings = _bookings[robot].AsSpan(0, _booked[robot]);
        var room = _deadline - own.Lead - own.Length;
        long free = 0;
        foreach (ref readonly var other in bookings)
            if (other.Task != own.Task && ((before >> other.Task & 1) != 0 || other.Length + other.Trail > room))
                free = Math.Max(free, other.Lead) + other.Length;
        var lead = Math.Max(own.Lead, free);

        // Edge finding: if no task of a group can end it in time with this one among them, this one comes last.
        var (length, trail, end) = (0L, long.MaxValue, 0L);
        for (var at = bookings.Length - 1; at >= 0; at--)
        {
            ref readonly var other = ref bookings[at];
            if (other.Task == own.Task)
                continue;
            length += other.Length;
            trail = Math.Min(trail, other.Trail);
            end = Math.Max(end, other.Lead + length);
            var endWithOwn = Math.Min(lead, other.Lead) + length + own.Length;
            if (endWithOwn + trail <= _deadline)
                continue;
            if (endWithOwn + own.Trail > _deadline)
                return _deadline + 1;
            lead = Math.Max(lead, end);
        }
        return lead;
    }

    /// <summary>The weighted work must fit into the time between each robot's earliest start and latest end.</summary>
    private bool ShareWork()
    {
        Array.Fill(_idleBefore, _deadline);
        Array.Fill(_idleAfter, _deadline);
        long spare = 0;
        for (var task = 0; task < _shop.Tasks; task++)
        {
            var least = long.MaxValue;
            for (var rest = _open.Robots[task]; rest != 0; rest &= rest - 1)
            {
                var robot = Lowest(rest);
                var at = task * _robots + robot;
                least = Math.Min(least, _weights[robot] * _modes[at].Busy);
                _idleBefore[robot] = Math.Min(_idleBefore[robot], _open.Heads[at] - _modes[at].Setup);
                _idleAfter[robot] = Math.Min(_idleAfter[robot], _open.Tails[at]);
            }
            spare -= _leastWork[task] = least;
        }
        for (var robot = 0; robot < _robots; robot++)
            spare += _weights[robot] * Math.Max(0, _deadline - _idleBefore[robot] - _idleAfter[robot]);
        if (spare < 0)
            return false;

        for (var task = 0; task < _shop.Tasks; task++)
        for (var rest = _open.Robots[task]; rest != 0; rest &= rest - 1)
            if (
                Lowest(rest) is var robot
                && _weights[robot] * _modes[task * _robots + robot].Busy - _leastWork[task] > spare
            )
                Strike(task, robot);
        return true;
    }

    private void Strike(int node, int robot)
    {
        _open.Robots[node] &= ~(1UL << robot);
        _changed = true;
    }

    /// <summary>A task's time on its robot, set-up included, with the least time before and after that.</summary>
    private readonly record struct Booking(int Task, long Lead, long Length, long Trail);
}
