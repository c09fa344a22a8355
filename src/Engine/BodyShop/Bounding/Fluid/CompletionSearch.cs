using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>One more station and the progress that it brings.</summary>
/// <param name="Booking">Its place among those of the stage before.</param>
/// <param name="LeastCost">A bound on the cost of this station and all later ones.</param>
internal readonly record struct Advance(Choice Choice, int Booking, Progress Progress, long LeastCost, double Guess)
    : IComparable<Advance>
{
    public int CompareTo(Advance other) =>
        LeastCost != other.LeastCost ? LeastCost.CompareTo(other.LeastCost)
        : Guess != other.Guess ? Guess.CompareTo(other.Guess)
        : Progress.Stage.Unbooked.Main.CompareTo(other.Progress.Stage.Unbooked.Main);
}

/// <summary>
/// Decides whether one vehicle can be finished within a budget, by a depth-first search that remembers.
/// </summary>
internal sealed class CompletionSearch(FluidRelaxation relaxation, Stages stages, WholeCopies wholeCopies)
{
    private int[] _scratch = [];

    public Stages Stages => stages;

    public Progress Start => Progress.AtStart(stages.First);

    /// <summary>The cost of some rest of a line within the budget, or else a bound above the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CostToFinish(Progress progress, Gap gap, long budget)
    {
        if (progress.IsFinished && relaxation.MayEnd(progress.Stations, gap))
            return 0;
        if (stages.Bytes > relaxation.SearchBytes / relaxation.Completions.Length)
            stages.Forget();
        var knownCosts = progress.Stage.KnownCostsAt(relaxation.Menu.SlotOf(progress.Stations, gap));
        var stationsLeft = relaxation.StationsLeft(progress);
        relaxation.Allowance.Spend(1 + knownCosts.Count / 200);
        if (knownCosts.Find(progress, stationsLeft, budget) is { } known)
            return known;

        relaxation.Allowance.Spend(3 + progress.Spare.Length / 8);
        var advances = new List<Advance>();
        var least = ShopIncumbent.Beyond;
        foreach (var choice in relaxation.Menu.Efficient(progress.Stations, gap))
            least = Math.Min(least, AddAdvances(progress, choice, budget, advances));
        advances.Sort();
        stages.Bytes += 100 + 4 * progress.Spare.Length;
        foreach (var (choice, _, next, _, _) in advances)
        {
            var cost = choice.Cost + CostToFinish(next, choice.Next, budget - choice.Cost);
            if (cost <= budget)
            {
                knownCosts.AddEnough(progress, stationsLeft, cost);
                return cost;
            }
            least = Math.Min(least, cost);
        }
        knownCosts.AddNeeded(progress, stationsLeft, least);
        return least;
    }

    /// <summary>A bound on the cost of this station and all later ones, whatever is booked.</summary>
    public long AtBest(Progress progress, Choice choice)
    {
        if (progress.Stations >= relaxation.MostStations)
            return ShopIncumbent.Beyond;
        progress = progress.Rounded(wholeCopies);
        var platforms = Math.Max(0, progress.PlatformsNeeded - (choice.Outfit.IsSinglePlatform ? 1 : 0));
        return choice.Cost
            + relaxation.LeastCost(progress.Stations + 1, choice.Next, progress.Left.Less(choice.Capacity), platforms);
    }

    public Progress Rounded(Progress progress) => progress.Rounded(wholeCopies);

    public Progress? After(Progress progress, Choice choice, Booking booking) =>
        progress
            .Rounded(wholeCopies)
            .After(wholeCopies.OfStation(progress.Stage, booking, choice.Capacity), booking, ref _scratch);

    /// <summary>
    /// Adds the advances with this choice that may stay within the budget, and returns a bound on the others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long AddAdvances(Progress progress, Choice choice, long budget, List<Advance> advances)
    {
        var atBest = AtBest(progress, choice);
        if (atBest > budget)
            return atBest;

        var bookings = stages.BookingsAt(progress.Stage, choice);
        relaxation.Allowance.Spend(1 + bookings.Length * (1 + progress.Spare.Length / 32) / 4);
        var least = ShopIncumbent.Beyond;
        for (var booking = 0; booking < bookings.Length; booking++)
        {
            if (After(progress, choice, bookings[booking]) is not { } next)
                continue;
            var cost = choice.Cost + relaxation.LeastCost(next.Stations, choice.Next, next.Left, next.PlatformsNeeded);
            if (cost <= budget)
                advances.Add(new Advance(choice, booking, next, cost, choice.Cost + relaxation.PriceOf(next.Left)));
            else
                least = Math.Min(least, cost);
        }
        return least;
    }

    /// <summary>For each job, the first and last station that a finished progress gave it, from 0.</summary>
    public (int First, int Last)[] WindowsOf(Progress finished)
    {
        var windows = Array.ConvertAll(stages.Jobs, _ => (First: 0, Last: finished.Stations - 1));
        for (var progress = finished; progress is not null; progress = progress.Before)
        {
            var station = progress.Stations - 1;
            foreach (var (index, job) in stages.Jobs.Index())
            {
                if (progress.Stage.IsBooked[index])
                    windows[index].Last = station;
                if (Stages.IsWithin(stages.Needs[index], progress.Stage.Booked))
                    windows[index].First = station % 2 == 1 && !job.Geometry ? station : station + 1;
            }
        }
        return windows;
    }
}
