using System.Diagnostics;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Tests.CellLine;

namespace EventSourcedLines.Engine.Tests.Solving;

public sealed class LargeAmountTests
{
    [Fact]
    public void The_highest_bound_of_a_body_shop_can_be_stated_in_money()
    {
        var shop = new Shop(
            new Design
            {
                CycleTime = 1,
                BodyShop = new() { PlatformPrice = 1e8 },
            }
        );

        Assert.Equal(1, shop.Money(ShopIncumbent.Beyond) / (1e8 * ShopIncumbent.Beyond), 12);
    }

    [Fact]
    public void A_layout_may_beat_a_bound_by_rounding_and_by_no_more()
    {
        var design = CellDesigns.Bracket("cell_line.station.area=1e12");
        var options = LineSolver.Complete(design, new SolveOptions { Objective = Objective.Area });
        var best = LineSolver.Solve(design, options);

        Assert.Equal(Quality.Optimal, OfferedAfterBound(best.Objective + 1).Quality);
        Assert.Throws<InvalidOperationException>(() => OfferedAfterBound(best.Objective + 100));

        SolveResult OfferedAfterBound(double bound)
        {
            var search = new Search(design, options, Stopwatch.GetTimestamp(), null, default);
            search.ProveBound(bound);
            search.Offer(best.Layout);
            return search.Result();
        }
    }
}
