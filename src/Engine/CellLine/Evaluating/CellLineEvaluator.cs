using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.CellLine.Evaluating;

/// <summary>Judges a cell line's layout, following the product from station to station.</summary>
internal sealed class CellLineEvaluator
{
    private readonly Evaluation _evaluation = new();
    private readonly CellLineParameters _line;
    private readonly Dictionary<string, LineTask> _tasks;
    private readonly Dictionary<string, ProcessType> _types;
    private readonly Dictionary<string, CellPart> _partsToCome;
    private readonly Dictionary<string, List<PlacedShare>> _shares;
    private decimal _productWeight;

    private CellLineEvaluator(Design design, Layout layout)
    {
        _line = design.CellLine;
        _tasks = design.Tasks.ToDictionary(task => task.Id);
        _types = _line.ProcessTypes.ToDictionary(type => type.Id);
        _partsToCome = _line.Parts.ToDictionary(part => part.Id);
        _shares = ShareChecks.Check(design, layout, _evaluation);
    }

    public static Evaluation Evaluate(Design design, Layout layout) =>
        new CellLineEvaluator(design, layout).Judge(design, layout);

    private Evaluation Judge(Design design, Layout layout)
    {
        StationChecks.CheckStationLimit(design, layout, _evaluation);
        ForeignLayoutFields.Check(layout, LayoutFields.Doubled | LayoutFields.Cells, _evaluation);
        var bill = new CellBill(_line, _evaluation);
        var loads = new List<(decimal Busy, int Cells)>();
        foreach (var (index, station) in layout.Stations.Index())
        {
            var figures = new StationFigures { CellLine = new CellLineFigures() };
            var timeline = new CellTimeline();
            CheckProcess(station, index + 1, figures.CellLine);
            Handle(station, index + 1, figures.CellLine, timeline);
            figures.Robots.Add(station.Robots.Select(robot => Process(robot, station, index, timeline)));
            loads.Add((timeline.WriteTo(figures.CellLine, _line, station.Turntable), station.Doubled ? 2 : 1));
            bill.Add(station, index + 1, figures.CellLine);
            _evaluation.Stations.Add(figures);
        }

        var longest = loads.Select(load => load.Busy / load.Cells).DefaultIfEmpty().Max();
        var cycle = (decimal?)Ticks.CycleOf(design) / Ticks.PerSecond ?? longest;
        foreach (var (index, (busy, cells)) in loads.Index())
            CheckLoad(index + 1, busy, cells, cycle);
        var reserve = loads.Select(load => load.Cells * cycle - load.Busy).DefaultIfEmpty().Min();
        var stationsAfterCriticalTasks = design
            .Tasks.Where(task => task.Critical && _shares[task.Id].Count > 0)
            .Sum(task => loads.Count - 1.0 - _shares[task.Id][^1].Station);

        _evaluation.AddFigure("stations", loads.Count);
        _evaluation.AddFigure("cost", (double)bill.Cost, "money");
        _evaluation.AddFigure("area", (double)bill.Area, "m2");
        _evaluation.AddFigure("deviation", loads.Count + stationsAfterCriticalTasks);
        _evaluation.AddFigure("reserve", (double)(decimal.Floor(reserve * 100) / 100), "s");
        _evaluation.AddFigure("cycle_time", (double)cycle, "s");
        _evaluation.AddFigure("longest_load", (double)longest, "s");
        AddRobotFigures(layout, (double)cycle);
        return _evaluation;
    }

    private void AddRobotFigures(Layout layout, double cycle)
    {
        var (robots, work) = (0, 0.0);
        foreach (var (station, figures) in layout.Stations.Zip(_evaluation.Stations))
        {
            robots += figures.CellLine.Robots * (station.Doubled ? 2 : 1);
            work += figures.CellLine.Robots * figures.CellLine.ProcessingTime;
        }
        var handling = _evaluation
            .Equipment.Where(line => line.Kind == EquipmentKind.HandlingRobot)
            .Sum(line => line.Count);
        _evaluation.AddFigure("robots", robots + handling);
        _evaluation.AddEfficiency(work, robots * cycle);
    }

    private IEnumerable<LineTask> KnownTasks(Station station) =>
        ShareChecks.WorkOf(station).Select(work => _tasks.GetValueOrDefault(work.Task)).OfType<LineTask>();

    private void CheckProcess(Station station, int number, CellLineFigures figures)
    {
        void Report(string rule, string description) =>
            _evaluation.AddViolation(rule, $"Station {number} {description}", number);

        var types = KnownTasks(station).Select(task => task.ProcessType).Distinct().ToList();
        if (!ShareChecks.WorkOf(station).Any())
            Report("empty_station", "has no task.");
        if (types.Count > 1)
            Report("process_type", $"mixes the process types {Wording.List(types)}.");
        if (station.Robots.Count > 1)
            Report("robots_per_station", "lists more than one robot. List its tasks once, and set second_robot.");
        if (station.Doubled && !_line.AllowDoubling)
            Report("allow_doubling", "is doubled, which the design forbids.");

        figures.ProcessType = types.FirstOrDefault("");
        var hasRobots = types.Count == 0 || !_types[types[0]].WithoutRobots;
        if (station.SecondRobot && !hasRobots)
            Report("second_robot", $"has a second robot, and {types[0]} tasks use no robots.");
        figures.Robots = hasRobots ? (station.SecondRobot ? 2 : 1) : 0;
    }

    private void Handle(Station station, int number, CellLineFigures figures, CellTimeline timeline)
    {
        foreach (var task in KnownTasks(station))
        foreach (var id in task.Parts)
        {
            if (!_partsToCome.Remove(id, out var part))
                continue;
            figures.Loading = OrUsual(station.Loading);
            var (isAble, seconds) =
                figures.Loading == Handler.Worker
                    ? (part.HasWorkerLoadingTime, part.WorkerLoadingTime)
                    : (part.HasRobotLoadingTime, part.RobotLoadingTime);
            if (!isAble)
                _evaluation.AddViolation(
                    "loading_time",
                    $"At station {number} a {Wording.Name(figures.Loading)} loads part {id}, which has no time for that.",
                    number,
                    task.Id
                );
            CheckLift("part_weight", figures.Loading, $"part {id}", Kilograms(part.Weight), number, task.Id);
            timeline.Load(id, seconds);
            figures.Parts.Add(id);
            figures.HeaviestPart = Math.Max(figures.HeaviestPart, part.Weight);
            _productWeight += Kilograms(part.Weight);
        }

        // A loader with nothing to load is still paid for.
        if (station.Loading is Handler.Worker or Handler.Robot)
            figures.Loading = station.Loading;
        if (!Enum.IsDefined(station.Loading) || !Enum.IsDefined(station.Transfer))
            _evaluation.AddViolation("handler", $"Station {number} names a handler of no known kind.", number);
        figures.Transfer = OrUsual(station.Transfer);
        figures.ProductWeight = (double)_productWeight;
        CheckLift("product_weight", figures.Transfer, "the product", _productWeight, number);
    }

    private Handler OrUsual(Handler named) =>
        named is Handler.Worker or Handler.Robot ? named
        : _line.Worker is null ? Handler.Robot
        : Handler.Worker;

    // Weights count to the milligram.
    private static decimal Kilograms(double weight) => (decimal)Math.Round(weight * 1e6) / 1_000_000;

    private void CheckLift(string rule, Handler handler, string what, decimal weight, int number, params string[] tasks)
    {
        var offer = handler == Handler.Worker ? _line.Worker : _line.HandlingRobot;
        if (offer is { HasWeightLimit: true } && weight > Kilograms(offer.WeightLimit))
            _evaluation.AddViolation(
                rule,
                $"At station {number} a {Wording.Name(handler)} lifts {what} of {Wording.Number((double)weight)} kg, "
                    + $"over the limit of {Wording.Number(offer.WeightLimit)} kg.",
                number,
                tasks
            );
    }

    private RobotFigures Process(Robot robot, Station station, int index, CellTimeline timeline)
    {
        var figures = new RobotFigures();
        var start = timeline.ProcessingTime;
        foreach (var assignment in robot.Tasks)
        {
            var before = timeline.ProcessingTime;
            if (_tasks.TryGetValue(assignment.Task, out var task))
            {
                var hasRobots = !_types[task.ProcessType].WithoutRobots;
                var percent = Math.Clamp(ShareChecks.PercentOf(assignment), 0, 100);
                var work = CellTimeline.Exact(task.Time) * percent / (hasRobots && station.SecondRobot ? 200 : 100);
                if (hasRobots)
                    timeline.Process(CellActivity.Positioning, task.Id, CellTimeline.Exact(_line.PositioningTime));
                timeline.Process(CellActivity.Work, task.Id, work, percent);
                if (_shares[task.Id][^1].Station > index)
                    timeline.Process(CellActivity.Overlap, task.Id, CellTimeline.Exact(_line.OverlapTime));
            }
            figures.TaskTimes.Add((double)(timeline.ProcessingTime - before));
        }
        figures.Load = (double)(timeline.ProcessingTime - start);
        return figures;
    }

    private void CheckLoad(int number, decimal busy, int cells, decimal cycle)
    {
        var figures = _evaluation.Stations[number - 1];
        figures.Load = (double)busy;
        figures.IdleTime = (double)(cells * cycle - busy);
        if (busy > cells * cycle)
            _evaluation.AddViolation(
                "cycle_time",
                $"Station {number} takes {Wording.Seconds(figures.Load)}, over "
                    + $"{(cells == 1 ? "the cycle time" : "its two cycles")} of {Wording.Seconds((double)cycle)}.",
                number
            );
    }
}
