using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Bounding;

/// <summary>The best that can become of a partial line.</summary>
/// <param name="Least">No line that completes it within the caps has a lower total.</param>
/// <param name="Itemised">
/// The same, as the plain sum of the line so far, its critical tasks and the process types.
/// </param>
internal sealed record Prospect(Totals Least, Totals Itemised, Prices Prices, TypeProspect[] Types);

/// <summary>The least price of the stations of one type that are still to come, and what they have to do.</summary>
internal readonly record struct TypeProspect(
    Totals Price,
    bool HasWork,
    Vector256<double> Room,
    double Loading,
    int Loaders,
    int HeavyCells
);

/// <summary>Bounds the rest of a line that keeps one reserve. It belongs to one thread.</summary>
internal sealed class RestBound
{
    private readonly WorkLeft[] _work;
    private readonly Totals _deviation;
    private readonly Totals _secondRobot;
    private readonly Totals _turntable;
    private readonly Totals _loader;
    private readonly Totals _lightCell;
    private readonly Totals _heavyCell;
    private readonly HeavyTasks _heavyTasks;

    public RestBound(TaskNeeds needs, Aim aim)
    {
        (Needs, Aim) = (needs, aim);
        var (types, offers) = (Enumerable.Range(0, needs.Problem.Types.Length), needs.Problem.Offers);
        _work = [.. types.Select(type => new WorkLeft(needs, type))];
        Markets = [.. types.Select(type => new StationMarket(needs, type))];
        _deviation = aim.Watched(new Totals(0, 0, 0, 1));
        _secondRobot = aim.Watched(offers.SecondRobot ?? default);
        _turntable = aim.Watched(offers.Turntable ?? default);
        _heavyTasks = new HeavyTasks(needs.Problem);
        var handlers = offers
            .Handlers.OrderBy(handler => handler.Lifts)
            .Select(handler => aim.Watched(handler.Price))
            .ToList();
        _loader = Totals.Min(handlers[0], handlers[^1]);
        (_lightCell, _heavyCell) = (aim.Watched(offers.Cell) + _loader, aim.Watched(offers.Cell) + handlers[^1]);
        WeakerHandlerIsCheaper = handlers[0].IsWithin(handlers[^1]) && handlers[0] != handlers[^1];
        Cost = 8 + needs.Problem.Tasks.Length * needs.Problem.Types.Length / 2;
    }

    public TaskNeeds Needs { get; }

    public Aim Aim { get; }

    public StationMarket[] Markets { get; }

    /// <summary>The heaviest product that every handler can lift.</summary>
    public long LightWeight => _heavyTasks.Limit;

    public bool WeakerHandlerIsCheaper { get; }

    /// <summary>The effort of one call of <see cref="For"/>.</summary>
    public int Cost { get; }

    /// <summary>Null when no completion stays within the caps.</summary>
    public Prospect? For(PartialLine line, in Totals caps)
    {
        var tasks = Needs.Problem.Tasks;
        var (chain, afterCriticalTasks) = (0, 0);
        for (var task = 0; task < tasks.Length; task++)
        {
            if (line.IsDone(task))
                continue;
            chain = Math.Max(chain, 1 + Needs.StationsAfter[task]);
            afterCriticalTasks += tasks[task].IsCritical ? Needs.StationsAfter[task] : 0;
        }

        var prices = PricesAt(line);
        var itemised = line.Totals + afterCriticalTasks * _deviation;
        var byChain = itemised + chain * (prices.Station + prices.Cell);
        if (!byChain.IsWithin(caps))
            return null;

        var types = new TypeProspect[_work.Length];
        var isHeavy = prices.Heavy == default ? [] : _heavyTasks.After(line);
        for (var type = 0; type < types.Length; type++)
        {
            var work = _work[type];
            if (!work.Measure(line, isHeavy))
                return null;
            types[type] = new(
                Markets[type].Floor(work, prices),
                work.Chain > 0,
                work.Room[0],
                work.Loading,
                Markets[type].LoadersFor(work),
                Markets[type].HeavyCells(work)
            );
            itemised += types[type].Price;
        }

        // Each type may spend what the caps leave when all others are at their least.
        for (var type = 0; type < types.Length; type++)
        {
            if (!types[type].HasWork)
                continue;
            var others = itemised - types[type].Price;
            if (Markets[type].Cheapest(_work[type], prices, caps - others) is not { } price)
                return null;
            (types[type], itemised) = (types[type] with { Price = price }, others + price);
        }
        return new Prospect(Totals.Max(itemised, byChain), itemised, prices, types);
    }

    // The product only gets heavier, so a handler that cannot lift it now never will.
    private Prices PricesAt(PartialLine line)
    {
        var cell = line.Weight > LightWeight ? _heavyCell : _lightCell;
        var station = Aim.Watched(new Totals(1, 0, 0, 1 + line.CriticalTasks));
        return new Prices(station, cell, _heavyCell - cell, _secondRobot, _turntable, _loader);
    }
}
