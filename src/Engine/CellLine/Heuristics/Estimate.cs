using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Heuristics;

/// <summary>
/// Guesses the price of the rest of a line, as one number. Unlike a bound it falls with every second of work done,
/// so it tells lines apart that need the same stations.
/// </summary>
internal sealed class Estimate
{
    private readonly Tuning _tuning;
    private readonly (Kit Kit, double Room, double Price)[] _usual;
    private readonly double[] _pricePerTime;
    private readonly double[] _wholeTime;
    private readonly double _barePrice;

    /// <param name="kits">For each process type; none may be empty.</param>
    public Estimate(TaskNeeds needs, Aim aim, Kit[][] kits, Tuning tuning)
    {
        (Needs, Kits, _tuning) = (needs, kits, tuning);
        var problem = needs.Problem;
        Guide = GuideFor(aim, kits[0][0].Price, tuning);
        _usual = [.. Enumerable.Range(0, kits.Length).Select(UsualStation)];
        _barePrice = kits.SelectMany(ofType => ofType).Min(kit => kit.Price.Weighted(Guide));
        _wholeTime = Array.ConvertAll(problem.Tasks, task => TimeOf(task, 100));

        var (mean, most) = (needs.StationsAfter.Average(), Math.Max(1, needs.StationsAfter.Max()));
        Urgency = Array.ConvertAll(needs.StationsAfter, after => (after - mean) / most);
        _pricePerTime = new double[problem.Tasks.Length];
        PartPrices = new double[problem.Parts.Length];
        foreach (var (number, task) in problem.Tasks.Index())
        {
            var perTime = _usual[task.Type].Price / _usual[task.Type].Room;
            _pricePerTime[number] = perTime * (1 + tuning.Urgency * Urgency[number]);
            foreach (var part in task.Parts)
                PartPrices[part] = perTime * tuning.Loading * problem.Parts[part].LeastTime;
        }
    }

    public TaskNeeds Needs { get; }

    public Kit[][] Kits { get; }

    /// <summary>The weights that turn totals into one price.</summary>
    public Totals Guide { get; }

    /// <summary>From -1 to 1: how many more stations must follow each task than follow the mean task.</summary>
    public double[] Urgency { get; }

    public double[] PartPrices { get; }

    public double PriceOf(int task, int percent) =>
        _pricePerTime[task] * (percent == 100 ? _wholeTime[task] : TimeOf(Needs.Problem.Tasks[task], percent));

    public (double Price, double Stations) Rest(PartialLine line)
    {
        var tasks = Needs.Problem.Tasks;
        Span<double> time = stackalloc double[_usual.Length];
        Span<int> chain = stackalloc int[_usual.Length];
        double price = 0;
        for (var number = 0; number < tasks.Length; number++)
        {
            if (line.IsDone(number))
                continue;
            var (task, percent) = (tasks[number], line.Rest(number).Least);
            var left = percent == 100 ? _wholeTime[number] : TimeOf(task, percent);
            time[task.Type] += left;
            chain[task.Type] = Math.Max(chain[task.Type], 1 + Needs.OfTypeAfter[task.Type][number]);
            price +=
                left * _pricePerTime[number] + (task.IsCritical ? Guide.Deviation * Needs.StationsAfter[number] : 0);
        }
        for (var part = 0; part < PartPrices.Length; part++)
            price += line.IsLoaded(part) ? 0 : PartPrices[part];

        double stations = 0;
        for (var type = 0; type < time.Length; type++)
        {
            var filled = time[type] / _usual[type].Room;
            var wasted = double.Lerp(Math.Max(0, chain[type] - filled), chain[type], _tuning.ChainWaste);
            (price, stations) = (price + wasted * _barePrice, stations + filled + wasted);
        }
        return (price + Guide.Deviation * line.CriticalTasks * stations, stations);
    }

    // Each total is scaled by a typical station's, so that the pressures mean the same on every line.
    private static Totals GuideFor(Aim aim, Totals typical, Tuning tuning)
    {
        const double tieBreak = 0.005;
        var objective = aim.ObjectiveWeights;
        var guide =
            typical.Weighted(objective) > 0
                ? 1 / typical.Weighted(objective) * objective
                : objective with
                {
                    Stations = 1,
                };
        foreach (var total in (Objective[])[Objective.Stations, Objective.Cost, Objective.Area, Objective.Deviation])
        {
            var pressure = aim.Caps[total] < double.MaxValue ? tuning.Pressure[total] : 0;
            var weight = pressure + (total is Objective.Stations or Objective.Cost ? tieBreak : 0);
            guide = guide.With(total, guide[total] + weight / (typical[total] > 0 ? typical[total] : 1));
        }
        return guide;
    }

    private double TimeOf(CellTask task, int percent)
    {
        var shares = Needs.SharesFor(task, percent);
        // Even a task of no time must count for something, or a station would gain nothing by doing it.
        return shares * task.Positioning
            + (shares - 1.0) * Needs.Problem.Overlap
            + task.WorkTime(percent, _usual[task.Type].Kit.TwoRobots)
            + 1e-4 * _usual[task.Type].Room;
    }

    /// <summary>The kit that does all work of a type at the least price, if its stations could be filled.</summary>
    private (Kit, double, double) UsualStation(int type)
    {
        var problem = Needs.Problem;
        var tasks = problem.Tasks.Where(task => task.Type == type).ToList();
        var loads = tasks.Exists(task => task.OwnParts.Length > 0);
        var (positioning, work) = (tasks.Sum(task => task.Positioning), tasks.Sum(task => task.WorkTime(100, true)));
        return Kits[type]
            .Select(kit =>
                (
                    Kit: kit,
                    Room: Math.Max(1.0, problem.ProcessingRoom(kit, Needs.Reserve)),
                    Price: kit.Price.Weighted(Guide)
                )
            )
            .MinBy(usual =>
                (
                    loads && usual.Kit.Loader == Handler.Unspecified,
                    -usual.Kit.Lifts,
                    usual.Price * (positioning + (usual.Kit.TwoRobots ? 1.0 : 2) * work) / usual.Room
                )
            );
    }
}
