using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Solving;

/// <summary>The best line and the best bound, in the shop's units of money. Every method reports here.</summary>
internal sealed class ShopIncumbent(Shop shop, Search search)
{
    /// <summary>More than any line costs that search can open. A bound this high says that there is no line.</summary>
    public const long Beyond = long.MaxValue / 2;

    private readonly Lock _gate = new();

    /// <summary>The best line that a method has found. A starting layout sets <see cref="Cost"/> alone.</summary>
    public LinePlan? Plan { get; private set; }

    public long Cost { get; private set; } =
        search.Result() is { HasObjective: true } start ? shop.Units(start.Objective) : Beyond;

    public long Bound { get; private set; }

    public bool IsSettled => Bound >= Cost;

    public bool IsOpen => !IsSettled && !search.ShouldStop;

    /// <summary>Takes a plan that is no dearer than the best.</summary>
    public void Offer(LinePlan plan)
    {
        lock (_gate)
        {
            var cost = shop.CostOf(plan.Line);
            if (cost > Cost)
                return;
            (Plan, Cost) = (plan, cost);
            search.Offer(plan.ToLayout(shop));
            Report();
        }
    }

    /// <summary>States that no line is cheaper than both this and the best.</summary>
    public void Raise(long bound)
    {
        lock (_gate)
        {
            Bound = Math.Max(Bound, Math.Min(bound, Cost));
            Report();
        }
    }

    private void Report()
    {
        if (IsSettled && Cost < Beyond)
            search.ProveOptimal();
        else if (!IsSettled)
            search.ProveBound(shop.Money(Bound));
    }
}
