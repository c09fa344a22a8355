using EventSourcedLines.Engine.BodyShop.Bounding;
using EventSourcedLines.Engine.BodyShop.Bounding.Fluid;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Exact;
using EventSourcedLines.Engine.BodyShop.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Solving;

/// <summary>
/// Finds the cheapest line: a greedy start, then the guided search, the scout and CP-SAT in ever longer turns.
/// </summary>
internal sealed class BodyShopSolver
{
    private const long LongestFirstTurn = 400_000;
    private const long LongestTurn = 1L << 40;
    private const double ShortestProgramSeconds = 0.15;
    private const double StepsPerSecond = 2e6;
    private const double WholeRobotSeconds = 0.15;

    // Work is valued at these multiples of what the dearest robot's time costs. The last gives the fewest stations.
    private static readonly double[] Generosities = [2, 1.5, 3, 1000];

    private readonly Shop _shop;
    private readonly Search _search;
    private readonly ShopIncumbent _best;
    private readonly LineLength _length;
    private readonly Fitter _fitter;
    private readonly StepAllowance _allowance;
    private readonly LinePrograms _programs;

    private BodyShopSolver(Shop shop, Search search)
    {
        (_shop, _search) = (shop, search);
        _best = new ShopIncumbent(shop, search);
        _length = new LineLength(shop);
        _allowance = new StepAllowance(search);
        _fitter = new Fitter(shop, search);
        _programs = new LinePrograms(shop, search);
    }

    public static void Solve(Search search)
    {
        var shop = new Shop(search.Design);
        if (ShopObstacles.Plain(shop) is { } cause)
            search.ProveInfeasible(cause);
        else
            new BodyShopSolver(shop, search).Run();
    }

    private void Run()
    {
        _best.Raise(_shop.IsFixed ? 0 : _length.LeastCost(1));
        var shortest = _shop.IsFixed ? null : Construct();
        var relaxation = _search.Options.Method == BodyShopModel.CpSatMethod || !_best.IsOpen ? null : Relax(margin: 0);
        if (_shop.IsFixed && _best.IsOpen)
            FixedLineCheck.Run(_shop, _search, _best, relaxation);
        else if (relaxation is not null)
            TakeTurns(relaxation);
        else if (_best.IsOpen)
            _programs.Improve(_best, _length, double.PositiveInfinity, _search.Threads);

        if (_best.Bound == ShopIncumbent.Beyond)
            _search.ProveInfeasible(ShopObstacles.TooFewStations(_shop, shortest));
        ShareAmongWholeRobots(10 * Fitter.QuickSteps, WholeRobotSeconds);
    }

    /// <summary>Offers greedy lines, and returns the stations of the shortest, which may be over the limit.</summary>
    private int? Construct()
    {
        var dearest = _shop
            .ToolsFor(platform: true)
            .Select(tool => _shop.RobotPrice(true, tool))
            .Append(_shop.BarePrice)
            .Max();
        var lengths = new List<int?>();
        foreach (var generosity in Generosities)
        {
            var worth = generosity * (dearest + 1) / Math.Max(_shop.Cycle / 4 + 1, _shop.Cycle - _shop.HandlingTime);
            var plan = new GreedyLine(_shop, _search, worth).Build();
            lengths.Add(plan?.Line.Length);
            if (plan?.Line.Length <= _shop.StationLimit)
                _best.Offer(plan);
        }
        return lengths.Min();
    }

    private FluidRelaxation? Relax(double margin) =>
        FluidRelaxation.Of(_shop, _length, _best.Cost, margin, _allowance, _search.MemoryLimitBytes);

    private void TakeTurns(FluidRelaxation relaxation)
    {
        var guided = new GuidedSearch(_shop, _search, _best, relaxation, _fitter);
        var scout = new Scout(relaxation, Relax, _best, _fitter);
        var jobs = _shop.Vehicles.Max(vehicle => vehicle.Jobs.Length);
        var firstTurn = Math.Min(LongestFirstTurn, 10_000 + 500L * jobs * jobs);
        var programHelps = true;
        for (
            var steps = firstTurn;
            _best.IsOpen && (programHelps || !guided.IsSpent);
            steps = Math.Min(2 * steps, LongestTurn)
        )
        {
            if (_search.Threads > 1 && programHelps && steps > firstTurn)
            {
                programHelps = BesideProgram(() => Turn(steps), guided.IsSpent ? ProgramSeconds(steps) : 0);
                continue;
            }
            Turn(steps);
            if (programHelps && _best.IsOpen && (steps > firstTurn || guided.IsRefuting))
                programHelps = _programs.Improve(_best, _length, ProgramSeconds(steps), threads: 1);
        }

        // CP-SAT gains most where the fluid is a poor guide.
        double ProgramSeconds(long steps) =>
            Math.Max(
                ShortestProgramSeconds,
                steps
                    / StepsPerSecond
                    * (
                        guided.IsSpent ? 4
                        : guided.IsRefuting ? 0.5
                        : 0.08
                    )
            );

        void Turn(long steps)
        {
            var before = _best.Plan;
            scout.Explore(Math.Min(steps, LongestFirstTurn + steps / 8));
            guided.Advance(steps);
            if (_best.IsOpen && _best.Plan != before)
                ShareAmongWholeRobots(Fitter.QuickSteps, 0);
        }
    }

    /// <summary>Runs CP-SAT on the other threads while a turn lasts, and for at least the given seconds.</summary>
    private bool BesideProgram(Action turn, double leastSeconds)
    {
        using var turnIsOver = new CancellationTokenSource();
        var until = _search.ElapsedSeconds + leastSeconds;
        var program = Task.Run(() =>
            _programs.Improve(_best, _length, double.PositiveInfinity, _search.Threads - 1, () =>
                turnIsOver.IsCancellationRequested && _search.ElapsedSeconds >= until
            )
        );
        try
        {
            turn();
        }
        finally
        {
            turnIsOver.Cancel();
            Task.WaitAny(program);
        }
        return program.GetAwaiter().GetResult();
    }

    private void ShareAmongWholeRobots(long steps, double exactSeconds)
    {
        if (!_shop.PerRobot && _best.Plan is { } plan && !_search.ShouldStop)
            _best.Offer(_fitter.ForWholeRobots(plan, steps, exactSeconds));
    }
}
