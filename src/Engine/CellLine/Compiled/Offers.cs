namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>The equipment that a design offers, with what one of each adds to the objectives.</summary>
internal sealed class Offers(CellLineParameters line, long fullWeight)
{
    public Totals Cell { get; } = PriceOf(line.Station) ?? default;

    public Totals? SecondRobot { get; } = PriceOf(line.SecondRobot);

    public Totals? Turntable { get; } = PriceOf(line.Turntable);

    /// <summary>
    /// A limit above the finished product's weight is cut to that, so that it makes no handler the better.
    /// </summary>
    public (Handler Handler, Totals Price, long Lifts)[] Handlers { get; } =
    [
        .. from handler in new[] { Handler.Worker, Handler.Robot }
        let offer = handler == Handler.Worker ? line.Worker : line.HandlingRobot
        where offer is not null
        select (
            handler,
            new Totals(0, offer.Price + offer.HourlyRate * line.OperatingHours, offer.Area, 0),
            Math.Min(LimitOf(offer), fullWeight)
        ),
    ];

    /// <summary>In milligrams; negative for a handler that is not on offer.</summary>
    public static long LimitOf(HandlerOffer? offer) =>
        offer is null ? -1
        : offer.HasWeightLimit ? CellProblem.Milligrams(offer.WeightLimit)
        : long.MaxValue;

    /// <summary>
    /// Every way to equip a station, cheapest first, and among equals the one with the least equipment.
    /// </summary>
    public Kit[] Kits(bool hasRobots, bool allowsDoubling) =>
        [
            .. from cells in Enumerable.Range(1, allowsDoubling ? 2 : 1)
            from secondRobots in Enumerable.Range(0, hasRobots && SecondRobot is not null ? 2 : 1)
            from turntables in Enumerable.Range(0, Turntable is not null ? 2 : 1)
            from loader in Handlers.Prepend(default)
            from transfer in Handlers
            let cell = Cell
                + secondRobots * (SecondRobot ?? default)
                + turntables * (Turntable ?? default)
                + loader.Price
                + transfer.Price
            let price = cells * cell + new Totals(1, 0, 0, 1)
            orderby price.Cost, price.Area
            select new Kit(
                cells,
                secondRobots > 0,
                turntables > 0,
                loader.Handler,
                transfer.Handler,
                transfer.Lifts,
                price
            ),
        ];

    private static Totals? PriceOf(CellEquipment? offer) =>
        offer is null ? null : new Totals(0, offer.Price, offer.Area, 0);
}
