using EventSourcedLines.Engine;
using EventSourcedLines.Engine.BodyShop.Compiled;
using Google.OrTools.LinearSolver;

namespace EventSourcedLines.Benchmarks.BodyShop;

/// <summary>
/// The mixed-integer model of Michels, Lopes, Sikora and Magatão (2018), constraint by constraint under its printed
/// numbers, on SCIP. For several vehicles, the task variables and their constraints are repeated for each.
/// </summary>
internal sealed class PublishedFormulation : IDisposable
{
    private readonly Solver _solver = Solver.CreateSolver("SCIP");
    private readonly Shop _shop;
    private readonly int _stations;
    private readonly Variable[] _opened;
    private readonly Variable[] _doubled;
    private readonly Variable?[] _track;

    // By station and tool. A bare transporter holds the tool past the last.
    private readonly Dictionary<int, Variable>[] _robots;

    public PublishedFormulation(Design design)
    {
        _shop = new Shop(design);
        _stations = _shop.StationLimit;
        _opened = [.. Stations.Select(_ => _solver.MakeBoolVar(""))];
        _doubled = [.. Stations.Select(_ => _solver.MakeIntVar(0, _shop.Doublings.Length - 1, ""))];
        _track = [.. Stations.Select(station => IsPlatform(station) ? null : _solver.MakeBoolVar(""))];
        _robots =
        [
            .. Stations.Select(station =>
                _shop
                    .ToolsFor(IsPlatform(station))
                    .Concat(IsPlatform(station) ? [] : [NoTool])
                    .ToDictionary(tool => tool, _ => Count())
            ),
        ];
        _solver.Minimize(Sum(Stations.Select(AddStation)));
        foreach (var vehicle in _shop.Vehicles)
            AddVehicle(vehicle.Jobs);
    }

    private IEnumerable<int> Stations => Enumerable.Range(0, _stations);

    private int NoTool => _shop.ToolIds.Length;

    /// <summary>The best cost, if a line was found, and the bound.</summary>
    public (double? Cost, double Bound, bool IsProved) Solve(double seconds)
    {
        _solver.SetTimeLimit((long)(1000 * seconds));
        var status = _solver.Solve();
        var hasLine = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
        return hasLine
            ? (_solver.Objective().Value(), _solver.Objective().BestBound(), status == Solver.ResultStatus.OPTIMAL)
            : (null, 0, false);
    }

    public void Dispose() => _solver.Dispose();

    private static bool IsPlatform(int station) => station % 2 == 1;

    private static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    private static LinearExpr Sum(IEnumerable<Variable> terms) => terms.ToArray().Sum();

    private Variable Count() => _solver.MakeIntVar(0, double.PositiveInfinity, "");

    /// <returns>The station's part of the objective (1).</returns>
    private LinearExpr AddStation(int station)
    {
        var (opened, doubled, perCell) = (_opened[station], _doubled[station], Sum(_robots[station].Values));
        var costs = new List<LinearExpr>();
        foreach (var (tool, robots) in _robots[station])
        {
            var total = Count();
            _solver.Add(total >= robots); // 13
            _solver.Add(total >= 2 * robots - 2 * _shop.RobotsPerStation * (1 - doubled)); // 14
            costs.Add(
                _shop.Money(tool == NoTool ? _shop.BarePrice : _shop.RobotPrice(IsPlatform(station), tool)) * total
            );
        }
        if (station > 0)
            _solver.Add(opened <= _opened[station - 1]); // 15
        _solver.Add(doubled <= opened); // 16
        if (_track[station] is not { } track)
        {
            _solver.Add(perCell <= _shop.RobotsPerStation); // 12
            return Sum(costs) + _shop.Money(_shop.PlatformPrice) * (opened + doubled);
        }

        _solver.Add(station == 0 ? perCell == 1 : perCell == _opened[station - 1]); // 17, 18
        foreach (var beside in new[] { station + 1, station - 1 }.Where(beside => beside >= 0 && beside < _stations))
            _solver.Add(track >= (1 - doubled) + _doubled[beside] - 1); // 19, 20
        return Sum(costs) + _shop.Money(_shop.TrackPrice) * track;
    }

    private void AddVehicle(Job[] jobs)
    {
        var lots = (
            from job in Enumerable.Range(0, jobs.Length)
            from station in Stations
            from tool in _shop.ToolsFor(IsPlatform(station))
            let time = jobs[job].TimeOn(_shop.Bare(IsPlatform(station), doubled: false), tool)
            where time != Job.Never
            select new Lot(job, station, tool, Ticks.ToSeconds(time), Count())
        ).ToList();
        var ended = Array.ConvertAll(jobs, _ => Stations.Select(_ => _solver.MakeBoolVar("")).ToArray());
        var occurs = new Dictionary<(int Job, int Station), Variable>();
        foreach (var own in lots.GroupBy(lot => lot.Job))
        {
            var job = jobs[own.Key];
            _solver.Add(Sum(own.Select(lot => lot.Copies)) == job.Copies); // 2
            foreach (var (lot, before) in own.SelectMany(_ => job.Predecessors, (lot, before) => (lot, before)))
                _solver.Add(ended[before][lot.Station] * job.Copies >= lot.Copies); // 3
            foreach (var station in Stations)
            {
                var done = Sum(own.Where(lot => lot.Station <= station).Select(lot => lot.Copies));
                _solver.Add(ended[own.Key][station] <= done / job.Copies); // 4
                _solver.Add(ended[own.Key][station] + job.Copies - 1 >= done); // 5
            }
            foreach (var here in own.GroupBy(lot => lot.Station, lot => lot.Copies))
            {
                var occurrence = occurs[(own.Key, here.Key)] = _solver.MakeBoolVar("");
                _solver.Add(occurrence >= Sum(here) / job.Copies); // 21
                _solver.Add(occurrence <= Sum(here)); // 22
                if (job.SingleOnly)
                    _solver.Add(1 - occurrence >= _doubled[here.Key]); // 23
                foreach (var other in job.ApartFrom.Union(job.Geometry ? job.Predecessors : []))
                    if (occurs.TryGetValue((other, here.Key), out var beside))
                        _solver.Add(occurrence + beside <= 1); // 24
            }
        }
        foreach (var station in Stations)
            AddCapacity(station, lots.FindAll(lot => lot.Station == station));
    }

    private void AddCapacity(int station, List<Lot> lots)
    {
        var (cycle, dead, most) = (
            Ticks.ToSeconds(_shop.Cycle),
            Ticks.ToSeconds(_shop.HandlingTime),
            _shop.RobotsPerStation
        );
        var times = new List<Variable>();
        foreach (var (tool, robots) in _robots[station])
        {
            var useful = _solver.MakeNumVar(0, double.PositiveInfinity, "");
            times.Add(useful);
            _solver.Add(useful == Sum(lots.Where(lot => lot.Tool == tool).Select(lot => lot.Copies * lot.Seconds))); // 6
            _solver.Add(useful <= _opened[station] * ((2 * cycle - dead) * most)); // 8
            _solver.Add(useful <= (cycle - dead) * robots + _doubled[station] * (most * cycle)); // 9
            _solver.Add(useful <= (2 * cycle - dead) * robots); // 11
        }
        if (_track[station] is { } track)
            _solver.Add(
                Sum(times)
                    <= (cycle - dead) * Sum(_robots[station].Values)
                        + _doubled[station] * (most * cycle)
                        - track * Ticks.ToSeconds(_shop.TrackTime)
            ); // 10
    }

    private sealed record Lot(int Job, int Station, int Tool, double Seconds, Variable Copies);
}
