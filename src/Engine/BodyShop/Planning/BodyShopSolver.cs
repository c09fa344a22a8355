using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Planning;

/// <summary>Finds a line for a body shop.</summary>
internal static class BodyShopSolver
{
    public static void Solve(Search search)
    {
        var shop = new Shop(search.Design);
        var dearest = shop.ToolsFor(platform: true).Select(tool => shop.RobotPrice(true, tool)).DefaultIfEmpty().Max();
        foreach (var generosity in new[] { 1.5, 2, 3, 1000 })
        {
            var worth = generosity * (dearest + 1) / Math.Max(1, shop.Cycle - shop.DeadTime);
            if (new GreedyLine(shop, search, worth).Build() is { } plan)
                search.OfferIfValid(plan.ToLayout(shop));
        }
    }
}
