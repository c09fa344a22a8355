using EventSourcedLines.Engine.BodyShop.Bounding.Fluid;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Exact;

/// <summary>
/// Takes lines from the fluid relaxation, cheapest first, and fits whole copies onto them. The bound passes a cost when
/// the relaxation has no line at that cost, or when each that it has is refuted.
/// </summary>
internal sealed class GuidedSearch(
    Shop shop,
    Search search,
    ShopIncumbent best,
    FluidRelaxation relaxation,
    Fitter fitter
)
{
    private const int MostBestFirstLines = 24;
    private const int StridesPerFloor = 200;
    private const int FewestListedLines = 4;
    private const long StepsPerListedLine = 40_000;
    private const long StepsOfFirstLook = 1_000_000;
    private const double StepsPerExactSecond = 8e6;
    private const double LeastExactSeconds = 0.05;

    private readonly Random _random = new(search.Options.Seed);
    private readonly HashSet<string> _refuted = [];
    private readonly HashSet<string> _annealed = [];
    private BestFirst? _bestFirst = new(relaxation, relaxation.Busiest);
    private int _bestFirstLines;

    // No unrefuted line of the relaxation is cheaper. Unlike the bound, it rises even when the relaxation is
    // incomplete.
    private long _floor;
    private long _stride;

    /// <summary>True once lines have been met that the fluid allows and whole copies may not.</summary>
    public bool IsRefuting { get; private set; }

    /// <summary>True when this search has nothing left to try.</summary>
    public bool IsSpent => _floor >= best.Cost;

    public void Advance(long steps)
    {
        var until = search.WorkDone + steps;
        _annealed.Clear();
        relaxation.Allowance.Run(steps, () =>
        {
            while (_bestFirst is not null && best.IsOpen && search.WorkDone < until)
                TryCheapest(_bestFirst, steps);
            while (_bestFirst is null && best.IsOpen && !IsSpent && search.WorkDone < until && Probe(steps, until)) { }
        });
        if (_bestFirst is not null && _bestFirstLines == 0)
            RaiseFloor(_bestFirst.Bound);
    }

    /// <summary>
    /// Best-first search gives the first bound. Its lines have the most room of their cost, so one usually fits.
    /// </summary>
    private void TryCheapest(BestFirst bestFirst, long steps)
    {
        var line = bestFirst.Next(best.Cost);
        if (_bestFirstLines == 0)
            RaiseFloor(line?.Cost ?? bestFirst.Bound);
        _stride = Math.Max(_floor, shop.BarePrice) / StridesPerFloor;
        if (line is not null && shop.Vehicles.Length == 1 && ++_bestFirstLines <= MostBestFirstLines)
        {
            if (
                !_annealed.Contains(KeyOf(line))
                && !Anneal(line, 2 * Fitter.QuickSteps)
                && !_refuted.Contains(KeyOf(line))
            )
                Decide(line, Math.Min(steps, StepsOfFirstLook));
            if (line.Cost < best.Cost)
                return;
        }
        if (best.IsOpen)
            bestFirst.HandOver();
        _bestFirst = null;
    }

    /// <summary>Decides the lines up to a stride above the floor, and says whether the turn should go on.</summary>
    private bool Probe(long steps, long until)
    {
        _floor = Math.Max(_floor, best.Bound);
        var budget = Math.Min(best.Cost - 1, _floor + _stride);
        var lines = new List<RelaxedLine>();
        foreach (var line in Lines(budget))
        {
            if (Anneal(line, Fitter.QuickSteps + steps / 1000))
                return true;
            lines.Add(line);
            if (lines.Count <= FewestListedLines + steps / StepsPerListedLine)
                continue;

            // Too many to list. Lines at the floor are decided first, and until one is seen the stride shrinks.
            var cheapest = lines.Min(one => one.Cost);
            _stride = Math.Max(0, cheapest - 1 - _floor);
            if (budget > _floor)
                return true;
            Draw(lines.Count / 4);
            return Refute(lines, steps, until) is null && search.WorkDone < until;
        }

        var undecided = Refute(lines, steps, until);
        var needed = relaxation.Completions.Max(completion =>
            completion.CostToFinish(completion.Start, Gap.AfterSingle, budget)
        );
        RaiseFloor(undecided ?? Math.Max(budget + 1, needed));
        if (lines.Count <= 1)
            _stride = Math.Min(ShopIncumbent.Beyond / 2, Math.Max(_floor / StridesPerFloor, 2 * _stride + 1));
        return undecided is null;
    }

    /// <summary>
    /// Gives each line to CP-SAT, cheapest first, and returns the least cost at which one stays undecided.
    /// </summary>
    private long? Refute(List<RelaxedLine> lines, long steps, long until)
    {
        long? undecided = null;
        foreach (var line in lines.OrderBy(line => line.Cost).TakeWhile(line => line.Cost < best.Cost))
        {
            if (search.ShouldStop || search.WorkDone >= until)
                return undecided ?? line.Cost;
            if (!Decide(line, steps))
                undecided ??= line.Cost;
        }
        return undecided;
    }

    private bool Decide(RelaxedLine line, long steps)
    {
        IsRefuting = true;
        var plan = fitter.Fit(
            line,
            steps: 0,
            Math.Max(LeastExactSeconds, steps / StepsPerExactSecond),
            out var isImpossible
        );
        if (plan is not null)
            best.Offer(plan);
        else if (isImpossible)
            _refuted.Add(KeyOf(line));
        return plan is not null || isImpossible;
    }

    // Lines drawn at random differ all along, while neighbours in a list differ only at their ends.
    private void Draw(int lines)
    {
        for (var drawn = 0; drawn < lines && best.IsOpen; drawn++)
            if (Lines(_floor, _random).FirstOrDefault() is { } line)
                Anneal(line, Fitter.QuickSteps);
    }

    /// <summary>Offers the line if annealing fits it, unless that has been tried in this turn.</summary>
    private bool Anneal(RelaxedLine line, long steps)
    {
        if (!_annealed.Add(KeyOf(line)) || fitter.Fit(line, steps, exactSeconds: 0, out _) is not { } plan)
            return false;
        best.Offer(plan);
        return true;
    }

    private IEnumerable<RelaxedLine> Lines(long budget, Random? random = null) =>
        new LineWalk(relaxation, relaxation.Completions, budget, random)
            .Lines()
            .Where(line => !_refuted.Contains(KeyOf(line)));

    private void RaiseFloor(long floor)
    {
        _floor = Math.Clamp(floor, _floor, ShopIncumbent.Beyond);
        if (!relaxation.Completions.Any(completion => completion.Stages.IsIncomplete))
            best.Raise(Math.Min(_floor, relaxation.CostBeyondReach));
    }

    private static string KeyOf(RelaxedLine line) => string.Join(' ', line.Line.Select(outfit => outfit.Key));
}
