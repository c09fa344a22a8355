using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Bounding;

/// <summary>The least that each item adds to the watched totals, from some point of a line on.</summary>
/// <param name="Station">For a place on the line, whatever stands there.</param>
/// <param name="Cell">With the handler that passes the product on.</param>
/// <param name="Heavy">What a cell costs more once the product is too heavy for the weaker handler.</param>
internal readonly record struct Prices(
    Totals Station,
    Totals Cell,
    Totals Heavy,
    Totals SecondRobot,
    Totals Turntable,
    Totals Loader
);

/// <summary>The most room that a budget buys.</summary>
/// <param name="Plain">Without turntables, so that loading needs room as well.</param>
/// <param name="Turning">With at least one turntable. Negative if the budget buys none.</param>
internal readonly record struct Reach(int Stations, Vector256<double> Plain, Vector256<double> Turning);

/// <summary>
/// Relates room to price for the stations of one process type. It counts equipment and lets work flow freely between
/// the stations, so no real line is cheaper or holds more.
/// </summary>
internal sealed class StationMarket
{
    // Past this many bills, the rest are priced without their extras, which keeps long lines quick.
    private const int MostBills = 4000;

    private readonly Vector256<double> _rates;
    private readonly double _single;
    private readonly double _pair;
    private readonly double _turnGain;
    private readonly double _cellRoom;
    private readonly bool _allowsDoubling;
    private readonly bool _allowsTwoRobots;
    private readonly bool _allowsTurntables;

    public StationMarket(TaskNeeds needs, int type)
    {
        var problem = needs.Problem;
        var lost = needs.Reserve * CellProblem.UnitsPerHundredth + problem.Transfer;
        _rates = needs.Rates[type];
        (_single, _pair) = (Math.Max(0, problem.Cycle - lost), Math.Max(0, 2 * problem.Cycle - lost));
        (_allowsDoubling, _allowsTwoRobots) = (problem.AllowsDoubling, problem.AllowsTwoRobots(type));
        _turnGain = problem.Transfer - problem.Turn;
        _cellRoom = _allowsDoubling ? _pair / 2 : _single;
        _allowsTurntables = problem.Offers.Turntable is not null && (_allowsDoubling ? _pair : _single) >= problem.Turn;
        HiddenLoading = Math.Max(0, _allowsDoubling ? (_pair - problem.Turn) / 2 : _single - problem.Turn);
    }

    /// <summary>The loading that one turntable can hide.</summary>
    private double HiddenLoading { get; }

    /// <summary>A quick lower bound on <see cref="Cheapest"/>.</summary>
    public Totals Floor(WorkLeft work, in Prices prices)
    {
        var (stations, cells) = Fewest(work);
        return stations * prices.Station
            + cells * prices.Cell
            + LoadersFor(work) * prices.Loader
            + HeavyCells(work) * prices.Heavy;
    }

    /// <summary>
    /// The least of each total over the bills within the budget that hold the work, or null if none does.
    /// </summary>
    public Totals? Cheapest(WorkLeft work, in Prices prices, in Totals budget)
    {
        var (fewestStations, fewestCells) = Fewest(work);
        var (loaders, bills) = (LoadersFor(work), 0);
        var (handlers, best) = (loaders * prices.Loader + HeavyCells(work) * prices.Heavy, Totals.Unlimited);
        for (var stations = fewestStations; ; stations++)
        {
            var firstCells = Math.Max(stations, fewestCells);
            for (var cells = firstCells; cells <= (_allowsDoubling ? 2 * stations : stations); cells++)
            {
                var bare = stations * prices.Station + cells * prices.Cell + handlers;
                if (!bare.IsWithin(budget) || best.IsWithin(bare))
                {
                    if (cells == firstCells)
                        return best == Totals.Unlimited ? null : best;
                    break;
                }
                if (bills > MostBills && cells == firstCells)
                    return Totals.Min(best, bare);

                var mostTables = UsefulTurntables(work.Loading, cells);
                for (var tables = 0; tables <= mostTables; tables++)
                {
                    // A turntable that gains no time pays only where parts are loaded.
                    var moreLoaders = _turnGain > 0 ? 0 : Math.Max(0, tables - loaders);
                    var price = bare + tables * prices.Turntable + moreLoaders * prices.Loader;
                    if (!price.IsWithin(budget) || best.IsWithin(price))
                        break;
                    var affordable = _allowsTwoRobots ? (budget - price).Affords(prices.SecondRobot, cells) : 0;
                    if (++bills > MostBills)
                        best = Totals.Min(best, price);
                    else if (FewestSecondRobots(work, new Bill(stations, cells, affordable, tables)) is { } robots)
                        best = Totals.Min(best, price + robots * prices.SecondRobot);
                }
            }
        }
    }

    /// <param name="enough">Room beyond which more makes no difference to the caller.</param>
    public Reach Buy(in Totals budget, in Prices prices, Vector256<double> enough)
    {
        var mostStations = budget.Affords(prices.Station + prices.Cell, int.MaxValue);
        var (plain, turning) = (Vector256<double>.Zero, Vector256.Create(double.MinValue));
        if (!default(Totals).IsWithin(budget))
            return new Reach(0, turning, turning);
        for (var stations = 1; stations <= mostStations; stations++)
        {
            if (Vector256.GreaterThanOrEqualAll(plain, enough) || Vector256.GreaterThanOrEqualAll(turning, enough))
                break;
            var left = budget - stations * (prices.Station + prices.Cell);
            var mostDoubled = _allowsDoubling ? left.Affords(prices.Cell, stations) : 0;
            for (var cells = stations; cells <= stations + mostDoubled; cells++, left -= prices.Cell)
            {
                var mostTables = _allowsTurntables ? left.Affords(prices.Turntable, _turnGain > 0 ? cells : 1) : 0;
                for (var tables = 0; tables <= mostTables; tables++)
                {
                    var forRobots = left - tables * prices.Turntable;
                    var robots = _allowsTwoRobots ? forRobots.Affords(prices.SecondRobot, cells) : 0;
                    ref var most = ref tables == 0 ? ref plain : ref turning;
                    most = Vector256.MaxNative(most, RoomOf(new Bill(stations, cells, robots, tables)));
                }
            }
        }
        return new Reach(mostStations, plain, turning);
    }

    public int HeavyCells(WorkLeft work) =>
        Math.Max(work.HeavyChain, Count(Time(work.HeavyRoom), _cellRoom + TurnBonus));

    private double TurnBonus => _allowsTurntables ? Math.Max(0, _turnGain) : 0;

    /// <summary>The time that work takes with the most robots.</summary>
    private double Time(Vector256<double> room) => room[_allowsTwoRobots ? 0 : 3];

    public int LoadersFor(WorkLeft work) => Math.Max(work.Loaders, Count(work.Loading, _cellRoom));

    private int UsefulTurntables(double loading, int cells) =>
        !_allowsTurntables ? 0
        : _turnGain > 0 ? cells
        : Math.Min(cells, Count(loading, HiddenLoading));

    private static int Count(double need, double each) =>
        (int)Math.Min(1e6, Math.Ceiling(need / Math.Max(1, each) - 1e-9));

    private (int Stations, int Cells) Fewest(WorkLeft work)
    {
        var (stations, cells) = (work.Chain, work.Chain);
        for (var lost = 0; lost < work.Room.Length && work.Chain > 0; lost++)
        {
            var need = Time(work.Room[lost]);
            stations = Math.Max(stations, lost + Count(need, (_allowsDoubling ? _pair : _single) + TurnBonus));
            cells = Math.Max(cells, lost + Count(need, _cellRoom + TurnBonus));
        }
        cells = Math.Max(cells, stations);
        return (Math.Max(stations, (cells + 1) / 2), cells);
    }

    /// <summary>Null if the bill's own number is too few.</summary>
    private int? FewestSecondRobots(WorkLeft work, Bill bill)
    {
        if (!Holds(work, bill))
            return null;
        var (tooFew, enough) = (-1, bill.SecondRobots);
        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            (tooFew, enough) = Holds(work, bill with { SecondRobots = middle }) ? (tooFew, middle) : (middle, enough);
        }
        return enough;
    }

    private bool Holds(WorkLeft work, Bill bill)
    {
        var room = work.Room;
        var openLoading = Vector256.Create(Math.Max(0, work.Loading - bill.Turntables * HiddenLoading));
        if (!Vector256.LessThanOrEqualAll(room[0] + openLoading, RoomOf(bill)))
            return false;

        // The stations that are lost to a group of tasks are taken to be the weakest.
        for (var lost = 1; lost < room.Length; lost++)
        {
            var stations = bill.Stations - lost;
            var cells = stations + Math.Min(stations, bill.Cells - bill.Stations);
            var rest = new Bill(
                stations,
                cells,
                Math.Min(cells, bill.SecondRobots),
                _turnGain > 0 ? bill.Turntables : 0
            );
            if (!Vector256.LessThanOrEqualAll(room[lost], RoomOf(rest)))
                return false;
        }
        return true;
    }

    private Vector256<double> RoomOf(Bill bill)
    {
        var doubled = bill.Cells - bill.Stations;
        var inPairs = Math.Min(bill.SecondRobots, 2 * doubled);
        var time = (bill.Stations - doubled) * _single + doubled * _pair;
        var withTwoRobots = inPairs * _pair / 2 + (bill.SecondRobots - inPairs) * _single;
        if (_turnGain > 0)
        {
            var gain = Math.Min(bill.Turntables, bill.Stations) * _turnGain;
            (time, withTwoRobots) = (time + gain, withTwoRobots + (bill.SecondRobots > 0 ? gain : 0));
        }
        else
            time += (bill.Turntables - Math.Min(doubled, bill.Turntables / 2)) * _turnGain;

        // The margin keeps rounding from refusing work that fits exactly.
        return (Vector256.Create(time) + (_rates - Vector256<double>.One) * withTwoRobots) * (1 + 1e-11);
    }

    private readonly record struct Bill(int Stations, int Cells, int SecondRobots, int Turntables);
}
