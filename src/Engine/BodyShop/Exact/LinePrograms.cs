using EventSourcedLines.Engine.BodyShop.Bounding;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Solving.CpSat;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.BodyShop.Exact;

/// <summary>What is known of one vehicle on one line: an assignment, a proof that there is none, or neither.</summary>
internal readonly record struct Fit(List<Share>? Shares, bool IsImpossible);

/// <summary>The exact models, for CP-SAT: one vehicle on given equipment, and the whole problem.</summary>
internal sealed class LinePrograms(Shop shop, Search search)
{
    private const long MostLots = 150_000;

    // What building and presolving a model take, which CP-SAT does not count as work.
    private const long StepsPerStation = 500;
    private const long StepsPerLot = 40;
    private const string Parameters = "linearization_level:2";

    public Fit FitOn(Outfit[] line, Vehicle vehicle, bool perRobot, double seconds, int threads = 1)
    {
        if ((long)Bin.Of(shop, line, perRobot).Length * vehicle.Jobs.Length > MostLots)
            return default;
        var model = new CpModel();
        var work = new WorkVariables(model, shop, vehicle, perRobot);
        foreach (var (station, outfit) in line.Index())
        {
            if (!search.Spend(StepsPerStation + StepsPerLot * vehicle.Jobs.Length))
                return default;
            var equipment = new StationVariables(model, shop, station, outfit);
            model.Add(equipment.IsOpen == 1);
            work.AddStation(station, equipment);
        }
        work.Finish();

        var response = new CpSatRunner(search)
        {
            MostSeconds = seconds,
            Threads = threads,
            Parameters = Parameters,
        }.Solve(model);
        return response.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? new Fit(work.Read(line, variable => response.Solution[variable.Index]), false)
            : new Fit(null, response.Status == CpSolverStatus.Infeasible);
    }

    /// <summary>
    /// Looks for lines cheaper than the best, and raises the bound. Says whether another try could add anything.
    /// </summary>
    public bool Improve(ShopIncumbent best, LineLength length, double seconds, int threads, Func<bool>? isOver = null)
    {
        // Another thread may move both while the model is built.
        var (floor, toBeat) = (best.Bound, best.Cost);
        var lotsPerStation =
            shop.Vehicles.Sum(vehicle => vehicle.Jobs.Length + 1L)
            * Math.Max(1, shop.ToolIds.Length)
            * (shop.PerRobot ? shop.RobotsPerStation : 1);
        var affordable = (int)Math.Min(Math.Min(Shop.LongestLine, MostLots / lotsPerStation), SummableStations()) | 1;
        var stations = Math.Min(length.CheaperThan(toBeat), affordable);
        if (floor >= toBeat || affordable < Math.Max(shop.Existing.Length, best.Plan?.Line.Length / 2 ?? 0))
            return false;
        // The model says nothing about longer lines.
        var ofLonger = stations >= length.Safe ? ShopIncumbent.Beyond : length.LeastCost(stations + 2);

        var model = new CpModel();
        var equipment = new List<StationVariables>();
        var work = Array.ConvertAll(shop.Vehicles, vehicle => new WorkVariables(model, shop, vehicle, shop.PerRobot));
        for (var station = 0; station < stations; station++)
        {
            equipment.Add(new StationVariables(model, shop, station, null));
            Connect(model, equipment);
            foreach (var vehicle in work)
            {
                if (best.IsSettled || !search.Spend(StepsPerStation + StepsPerLot * lotsPerStation / work.Length))
                    return false;
                vehicle.AddStation(station, equipment[^1]);
            }
        }
        Array.ForEach(work, vehicle => vehicle.Finish());
        var cost = LinearExpr.Sum(equipment.Select(station => station.Cost));
        model.AddLinearConstraint(cost, floor, toBeat - 1);
        model.Minimize(cost);

        var ceiling = Math.Min(ofLonger, toBeat);
        var response = new CpSatRunner(search)
        {
            MostSeconds = seconds,
            Threads = threads,
            Parameters = $"{Parameters} absolute_gap_limit:0",
            OnSolution = solution =>
            {
                var line = Shop.WithTracks([
                    .. equipment.Select(station => station.Read(solution.Value)).OfType<Outfit>(),
                ]);
                best.Offer(new LinePlan(line, [.. work.Select(vehicle => vehicle.Read(line, solution.Value))]));
            },
            OnBound = bound => best.Raise(Math.Min(ceiling, (long)Math.Ceiling(bound * (1 - 1e-12) - 1e-6))),
            StopWhen = () => best.IsSettled || isOver?.Invoke() == true,
        }.Solve(model);
        if (response.Status is not (CpSolverStatus.Optimal or CpSolverStatus.Infeasible))
            return true;
        best.Raise(ceiling);
        return false;
    }

    /// <summary>The stations on which CP-SAT can sum the prices of everything on offer without overflow.</summary>
    private long SummableStations()
    {
        var tools = Enumerable
            .Range(0, shop.ToolIds.Length)
            .Sum(tool => Math.Max(shop.RobotPrice(true, tool), shop.RobotPrice(false, tool)));
        return ShopIncumbent.Beyond
            / 16
            / (1 + shop.RobotsPerStation * (tools + shop.PlatformPrice + shop.TrackPrice + shop.BarePrice));
    }

    /// <summary>Ties the last station to the one before it.</summary>
    private void Connect(CpModel model, List<StationVariables> equipment)
    {
        var (station, last) = (equipment.Count - 1, equipment[^1]);
        // The first station and those in place are open. A platform follows an open station, and opens the next.
        if (station == 0 || station < shop.Existing.Length)
            model.Add(last.IsOpen == 1);
        if (station == 0)
            return;
        var before = equipment[^2];
        model.Add(station % 2 == 1 ? last.IsOpen <= before.IsOpen : last.IsOpen == before.IsOpen);

        // A single transporter without a track cannot serve a doubled platform.
        var (platform, transporter) = station % 2 == 1 ? (last, before) : (before, last);
        model.Add(platform.Is(shape => shape.Doubled) <= transporter.Is(shape => shape.Doubled || shape.Track));
    }
}
