using EventSourcedLines.Engine.BodyShop.Bounding;
using EventSourcedLines.Engine.BodyShop.Bounding.Fluid;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Exact;

/// <summary>Decides for each vehicle whether the existing line can build it as it stands.</summary>
internal static class FixedLineCheck
{
    private const long RelaxedSteps = 2_000_000;
    private const double FirstTurnSeconds = 0.5;

    /// <param name="relaxation">Without one, CP-SAT decides alone.</param>
    public static void Run(Shop shop, Search search, ShopIncumbent best, FluidRelaxation? relaxation)
    {
        var fits = shop
            .Vehicles.Select((_, vehicle) => relaxation is null ? default : Quickly(shop, search, relaxation, vehicle))
            .ToArray();
        var programs = new LinePrograms(shop, search);
        for (var seconds = FirstTurnSeconds; !search.ShouldStop && fits.Contains(default); seconds *= 4)
        {
            foreach (var (index, vehicle) in shop.Vehicles.Index().Where(vehicle => fits[vehicle.Index] == default))
                fits[index] = programs.FitOn(shop.Existing, vehicle, shop.PerRobot, seconds, search.Threads);
            if (seconds > search.Options.TimeLimit || fits.Any(fit => fit.IsImpossible))
                break;
        }

        var failing = shop.Vehicles.Where((_, vehicle) => fits[vehicle].IsImpossible).ToList();
        if (failing.Count > 0)
            search.ProveInfeasible(ShopObstacles.FixedLineFails(shop, failing));
        else if (!fits.Contains(default))
            best.Offer(new LinePlan(shop.Existing, [.. fits.Select(fit => fit.Shares!)]));
    }

    private static Fit Quickly(Shop shop, Search search, FluidRelaxation relaxation, int vehicle)
    {
        var completion = relaxation.Completions[vehicle];
        RelaxedLine? line = null;
        if (
            !relaxation.Allowance.Run(RelaxedSteps, () =>
                line = new LineWalk(relaxation, [completion], 0).Lines().FirstOrDefault()
            )
        )
            return default;
        return line is null
            ? new Fit(null, IsImpossible: !completion.Stages.IsIncomplete)
            : new Fitter(shop, search).Fit(
                shop.Existing,
                shop.Vehicles[vehicle],
                line.Windows[0],
                shop.PerRobot,
                20 * Fitter.QuickSteps,
                0
            );
    }
}
