using EventSourcedLines.Engine.BodyShop.Compiled;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.BodyShop.Exact;

/// <summary>Where the copies of one vehicle are done, in a CP-SAT model.</summary>
internal sealed class WorkVariables(CpModel model, Shop shop, Vehicle vehicle, bool perRobot)
{
    private readonly Job[] _jobs = vehicle.Jobs;
    private readonly List<Lot> _lots = [];

    // For each job, as of the last station added: the copies done, and whether any and whether all are.
    private readonly LinearExpr[] _done = [.. vehicle.Jobs.Select(_ => LinearExpr.Constant(0))];
    private ILiteral[] _begun = [.. vehicle.Jobs.Select(_ => model.FalseLiteral())];
    private ILiteral[] _ended = [.. vehicle.Jobs.Select(_ => model.FalseLiteral())];

    public void AddStation(int station, StationVariables equipment)
    {
        var lots = Enumerable
            .Range(0, shop.ToolIds.Length)
            .SelectMany(tool => AddTool(station, equipment, tool))
            .ToList();
        _lots.AddRange(lots);
        var byJob = lots.ToLookup(lot => lot.Job, lot => lot.Copies);
        var (begun, ended) = (_begun.ToArray(), _ended.ToArray());
        var isHere = new BoolVar?[_jobs.Length];
        foreach (var (index, job) in _jobs.Index().Where(job => byJob.Contains(job.Index)))
        {
            var here = LinearExpr.Sum(byJob[index]);
            var (done, hasBegun, hasEnded) = (
                model.NewIntVar(0, job.Copies, ""),
                model.NewBoolVar(""),
                model.NewBoolVar("")
            );
            model.Add(done == _done[index] + here);
            model.Add(done <= job.Copies * hasBegun);
            model.Add(done >= hasBegun);
            model.Add(done >= job.Copies * hasEnded);
            model.Add(done <= job.Copies - 1 + hasEnded);
            model.AddImplication(_begun[index], hasBegun);
            model.AddImplication(_ended[index], hasEnded);
            model.AddImplication(hasEnded, hasBegun);
            (_done[index], begun[index], ended[index]) = (done, hasBegun, hasEnded);

            // A job starts where its predecessors have ended, and geometry work one station later.
            foreach (var before in job.Predecessors)
                model.AddImplication(hasBegun, job.Geometry ? _ended[before] : ended[before]);

            if (job.SingleOnly)
                model.Add(here <= job.Copies * equipment.Is(shape => !shape.Doubled));

            // Incompatible jobs do not share a station.
            if (job.ApartFrom.Length == 0)
                continue;
            var present = isHere[index] = model.NewBoolVar("");
            model.Add(here <= job.Copies * present);
            foreach (var other in job.ApartFrom.Select(other => isHere[other]).OfType<BoolVar>())
                model.AddImplication(present, other.Not());
        }
        (_begun, _ended) = (begun, ended);
    }

    /// <summary>Every job ends on the stations that have been added.</summary>
    public void Finish() => model.AddBoolAnd(_ended);

    public List<Share> Read(Outfit[] line, Func<IntVar, long> valueOf)
    {
        var bins = Bin.Of(shop, line, perRobot).ToLookup(bin => (bin.Station, bin.Tool));
        return
        [
            .. _lots
                .Where(lot => valueOf(lot.Copies) > 0)
                .Select(lot => new Share(
                    lot.Job,
                    bins[(lot.Station, lot.Tool)].ElementAt(lot.Robot),
                    (int)valueOf(lot.Copies)
                )),
        ];
    }

    private List<Lot> AddTool(int station, StationVariables equipment, int tool)
    {
        var lots = new List<Lot>();
        var most = equipment.MostRobots(tool);
        if (most == 0)
            return lots;
        var robots = equipment.Robots(tool, _ => 1);
        var longest = equipment.Shapes.Max(shop.WorkingTime);
        for (var robot = 0; robot < (perRobot ? most : 1); robot++)
        {
            var exists = model.NewBoolVar("");
            model.Add(robots >= (robot + 1) * exists);
            model.Add(robots <= robot + most * exists);
            foreach (var (index, job) in _jobs.Index())
            {
                var (time, fitting) = equipment.Shapes.Select(shape => Fitting(job, shape)).MaxBy(fit => fit.Copies);
                if (fitting == 0)
                    continue;
                lots.Add(new Lot(index, station, tool, robot, time, model.NewIntVar(0, fitting, "")));
                model.Add(lots[^1].Copies <= fitting * exists);
            }
            if (!perRobot)
                continue;

            // Each robot keeps its own time, and of two equal robots the first is the busier.
            var own = Load(lots.Where(lot => lot.Robot == robot));
            model.Add(own <= equipment.Weighted(shop.WorkingTime));
            model.Add(own <= (robot == 0 ? longest * exists : Load(lots.Where(lot => lot.Robot == robot - 1))));
        }

        // The robots with one tool have their working time together, and only single stations have any for some jobs.
        model.Add(Load(lots) <= equipment.Robots(tool, shop.WorkingTime));
        model.Add(
            Load(lots.Where(lot => _jobs[lot.Job].SingleOnly))
                <= equipment.Robots(tool, shape => shape.Doubled ? 0 : shop.WorkingTime(shape))
        );
        return lots;

        (long Time, long Copies) Fitting(Job job, Outfit shape)
        {
            var time = job.TimeOn(shape, tool);
            return (
                time,
                time == 0 ? job.Copies : Math.Min(job.Copies, (perRobot ? 1 : most) * shop.WorkingTime(shape) / time)
            );
        }
    }

    private static LinearExpr Load(IEnumerable<Lot> lots) => LinearExpr.Sum(lots.Select(lot => lot.Copies * lot.Time));

    /// <summary>The copies of a job that one robot, or one pool counted as robot 0, does.</summary>
    private sealed record Lot(int Job, int Station, int Tool, int Robot, long Time, IntVar Copies);
}
