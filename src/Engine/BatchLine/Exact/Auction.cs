using EventSourcedLines.Engine.BatchLine.Compiled;
using static EventSourcedLines.Engine.BatchLine.Exact.Possibilities;

namespace EventSourcedLines.Engine.BatchLine.Exact;

/// <summary>
/// A Lagrangian bound that knows that tasks are whole. Each open task has a price, and each robot takes the tasks that
/// earn it most by the deadline. If the robots together earn less than the prices add up to, no plan has a robot for
/// every task. Prices rise for tasks that none takes, and fall for those that several take.
/// </summary>
internal sealed class Auction
{
    // Each step aims this share of the prices below zero surplus, and keeps some of the last step's direction.
    private const double Overshoot = 0.01;
    private const double Momentum = 0.5;
    private const int StallsBeforeShorterSteps = 8;

    // Far above the rounding error of a sum of prices.
    private const double Margin = 1e-9;
    private const double HighestPrice = 1e100;

    private readonly JobShop _shop;
    private readonly Mode[] _modes;
    private readonly DueDateKnapsack[] _knapsacks;
    private readonly Lot[][] _lots;
    private readonly int[] _lotCounts;
    private readonly long[] _starts;
    private readonly double[] _earnings;
    private readonly double[] _prices;
    private readonly double[] _direction;
    private readonly int[] _takers;

    public Auction(JobShop shop, Mode[] modes)
    {
        (_shop, _modes) = (shop, modes);
        (_lotCounts, _starts, _earnings) = (new int[shop.Robots], new long[shop.Robots], new double[shop.Robots]);
        _knapsacks = Array.ConvertAll(_starts, _ => new DueDateKnapsack(shop.Tasks));
        _lots = Array.ConvertAll(_starts, _ => new Lot[shop.Tasks]);
        (_prices, _direction, _takers) = (new double[shop.Tasks], new double[shop.Tasks], new int[shop.Tasks]);
    }

    public long TakeVisits()
    {
        long visits = 0;
        foreach (var knapsack in _knapsacks)
            (visits, knapsack.Visits) = (visits + knapsack.Visits, 0);
        return visits;
    }

    /// <summary>Improves the prices and strikes out robots by them. False when no plan is left.</summary>
    public bool Narrow(Possibilities open, long deadline, int rounds)
    {
        var unsettled = ListLots(open, deadline);
        if (unsettled == 0)
            return true;
        open.Prices.CopyTo(_prices, 0);
        Array.Clear(_direction);
        var (least, step, stalls) = (double.PositiveInfinity, 1.0, 0);
        for (var round = 0; round < rounds; round++)
        {
            var (surplus, total) = Bid(unsettled);
            if (surplus < -Margin * total)
                return false;
            if (double.IsPositiveInfinity(surplus))
                return true;
            if (surplus / total < least)
            {
                (least, stalls) = (surplus / total, 0);
                _prices.CopyTo(open.Prices, 0);
                if (!Strike(open, surplus + Margin * total))
                    return false;
            }
            else if (++stalls % StallsBeforeShorterSteps == 0)
                step *= 0.7;
            if (!Adjust(unsettled, step * (surplus + Overshoot * total)))
                break;
        }
        return true;
    }

    private ulong ListLots(Possibilities open, long deadline)
    {
        Array.Clear(_lotCounts);
        Array.Fill(_starts, deadline);
        ulong unsettled = 0;
        for (var task = 0; task < _shop.Tasks; task++)
        {
            var isSettled = IsSingle(open.Robots[task]);
            unsettled |= isSettled ? 0 : 1UL << task;
            for (var rest = open.Robots[task]; rest != 0; rest &= rest - 1)
            {
                var robot = Lowest(rest);
                var at = task * _shop.Robots + robot;
                var lot = new Lot(task, _modes[at].Busy, deadline - open.Tails[at], isSettled ? null : 0);
                var (lots, place) = (_lots[robot], _lotCounts[robot]++);
                for (; place > 0 && lots[place - 1].Due > lot.Due; place--)
                    lots[place] = lots[place - 1];
                lots[place] = lot;
                _starts[robot] = Math.Min(_starts[robot], open.Heads[at] - _modes[at].Setup);
            }
        }
        return unsettled;
    }

    private (double Surplus, double Total) Bid(ulong unsettled)
    {
        Array.Clear(_takers);
        double earned = 0,
            total = 0;
        for (var rest = unsettled; rest != 0; rest &= rest - 1)
            total += _prices[Lowest(rest)];
        for (var robot = 0; robot < _shop.Robots; robot++)
        {
            var lots = _lots[robot].AsSpan(0, _lotCounts[robot]);
            foreach (ref var lot in lots)
                if (lot.Price is not null)
                    lot = lot with { Price = _prices[lot.Task] };
            (_earnings[robot], var taken) = _knapsacks[robot].Fill(lots, _starts[robot]);
            if (double.IsInfinity(_earnings[robot]))
                return (_earnings[robot], total);
            earned += _earnings[robot];
            for (; taken != 0; taken &= taken - 1)
                _takers[Lowest(taken)]++;
        }
        return (earned - total, total);
    }

    // No robot can give up more than the surplus of them all.
    private bool Strike(Possibilities open, double surplus)
    {
        for (var robot = 0; robot < _shop.Robots; robot++)
        {
            var lots = _lots[robot].AsSpan(0, _lotCounts[robot]);
            var struck = _knapsacks[robot].Unprofitable(lots, _earnings[robot] - surplus);
            for (var rest = struck; rest != 0; rest &= rest - 1)
                if ((open.Robots[Lowest(rest)] &= ~(1UL << robot)) == 0)
                    return false;
            _lotCounts[robot] = 0;
            foreach (var lot in lots)
                if ((struck >> lot.Task & 1) == 0)
                    lots[_lotCounts[robot]++] = lot;
        }
        return true;
    }

    /// <summary>False when every task has one taker, so that no prices can do better.</summary>
    private bool Adjust(ulong unsettled, double drop)
    {
        double length = 0,
            misses = 0;
        for (var rest = unsettled; rest != 0; rest &= rest - 1)
        {
            var task = Lowest(rest);
            misses += Math.Abs(1 - _takers[task]);
            _direction[task] = Momentum * _direction[task] + 1 - _takers[task];
            length += _direction[task] * _direction[task];
        }
        if (misses == 0 || length == 0)
            return false;
        for (var rest = unsettled; rest != 0; rest &= rest - 1)
        {
            ref var price = ref _prices[Lowest(rest)];
            price = Math.Clamp(price + drop * _direction[Lowest(rest)] / length, price / 2, HighestPrice);
        }
        return true;
    }
}
