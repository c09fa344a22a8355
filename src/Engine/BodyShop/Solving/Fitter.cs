using EventSourcedLines.Engine.BodyShop.Bounding.Fluid;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Exact;
using EventSourcedLines.Engine.BodyShop.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Solving;

/// <summary>Puts whole copies on given equipment: by annealing first, and by CP-SAT where that fails.</summary>
internal sealed class Fitter(Shop shop, Search search)
{
    public const long QuickSteps = 10_000;

    private readonly Random _random = new(search.Options.Seed);
    private readonly LinePrograms _programs = new(shop, search);

    /// <param name="exactSeconds">What CP-SAT may take for each vehicle; 0 leaves it out.</param>
    /// <param name="isImpossible">It is proved that some vehicle does not fit.</param>
    public LinePlan? Fit(RelaxedLine line, long steps, double exactSeconds, out bool isImpossible)
    {
        var shares = new List<List<Share>>();
        isImpossible = false;
        foreach (var (vehicle, windows) in shop.Vehicles.Zip(line.Windows))
        {
            (var found, isImpossible) = Fit(line.Line, vehicle, windows, shop.PerRobot, steps, exactSeconds);
            if (found is not null)
                shares.Add(found);
            else if (isImpossible || exactSeconds == 0)
                break;
        }
        return shares.Count == shop.Vehicles.Length ? new LinePlan(line.Line, shares) : null;
    }

    public Fit Fit(
        Outfit[] line,
        Vehicle vehicle,
        (int, int)[] windows,
        bool perRobot,
        long steps,
        double exactSeconds
    ) =>
        steps > 0
        && Annealing.Fit(vehicle, Bin.Of(shop, line, perRobot), windows, steps, search, _random.Next()) is { } shares
            ? new Fit(shares, false)
        : exactSeconds > 0 ? _programs.FitOn(line, vehicle, perRobot, exactSeconds)
        : default;

    /// <summary>
    /// The same equipment, with the work of a pooled plan rearranged for whole robots where a way is found.
    /// </summary>
    public LinePlan ForWholeRobots(LinePlan plan, long steps, double exactSeconds)
    {
        return plan with { Shares = [.. shop.Vehicles.Zip(plan.Shares, Rearranged)] };

        List<Share> Rearranged(Vehicle vehicle, List<Share> shares)
        {
            var fits = LinePlan
                .OnRobots(vehicle, shares)
                .All(robot =>
                    robot.Sum(share => share.Copies * share.Bin.TimeOf(vehicle.Jobs[share.Job]))
                    <= shop.WorkingTime(robot[0].Bin.Outfit)
                );
            if (fits || search.ShouldStop)
                return shares;
            var stations = shares.GroupBy(share => share.Job, share => share.Bin.Station).OrderBy(job => job.Key);
            (int, int)[] windows = [.. stations.Select(job => (job.Min(), job.Max()))];
            return Fit(plan.Line, vehicle, windows, perRobot: true, steps, exactSeconds).Shares ?? shares;
        }
    }
}
