using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BatchLine.Scheduling;

/// <summary>Schedules a batch line.</summary>
internal static class BatchLineSolver
{
    public static void Solve(Search search)
    {
        var shop = new Shop(search.Design);
        search.Offer(shop.LayoutOf(Greedy.Schedule(shop)));
    }
}
