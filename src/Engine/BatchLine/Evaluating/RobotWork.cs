using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.BatchLine.Evaluating;

/// <summary>Reads which robot does what from a layout, and adds each robot's load.</summary>
internal sealed class RobotWork
{
    private readonly BatchLineParameters _line;
    private readonly Evaluation _evaluation;
    private readonly Dictionary<string, LineTask> _unplaced;
    private readonly Dictionary<string, int> _batchSizes;
    private readonly HashSet<string> _robots;
    private readonly Dictionary<string, int> _stationOfRobot = [];
    private readonly List<TimedTask> _placed = [];

    private RobotWork(Design design, Evaluation evaluation)
    {
        _line = design.BatchLine;
        _evaluation = evaluation;
        _unplaced = design.Tasks.ToDictionary(task => task.Id);
        _batchSizes = _line.ProductsOrDefault().ToDictionary(product => product.Id, _line.BatchSizeOf);
        _robots = [.. _line.Robots.Select(robot => robot.Id)];
    }

    /// <summary>Each known task at its first place, linked to those of its predecessors that have a place.</summary>
    public static List<TimedTask> Read(Design design, Layout layout, Evaluation evaluation)
    {
        WholeTaskChecks.PlaceTasks(design, layout, evaluation);
        var work = new RobotWork(design, evaluation);
        foreach (var (index, station) in layout.Stations.Index())
            work.AddStation(station, index + 1);

        var byId = work._placed.ToDictionary(task => task.Task.Id);
        foreach (var task in work._placed)
        foreach (var id in task.Task.Predecessors)
            if (byId.TryGetValue(id, out var predecessor))
                task.Predecessors.Add(predecessor);
        return work._placed;
    }

    private void AddStation(Station station, int number)
    {
        if (station.Robots.Count > 1)
            _evaluation.AddViolation(
                "robots_per_station",
                $"Station {number} has {station.Robots.Count} robots; on a batch line each robot has its own station.",
                number
            );
        var figures = new StationFigures { Robots = { station.Robots.Select(robot => AddRobot(robot, number)) } };
        figures.Load = figures.Robots.Select(robot => robot.Load).DefaultIfEmpty().Max();
        _evaluation.Stations.Add(figures);
    }

    private RobotFigures AddRobot(Robot robot, int station)
    {
        // A robot that is not named is the design's robot with the station's number.
        var id = robot.Type.Length == 0 && station <= _line.Robots.Count ? _line.Robots[station - 1].Id : robot.Type;
        Equip(id, station);

        var figures = new RobotFigures();
        TimedTask? previous = null;
        long load = 0;
        foreach (var assignment in robot.Tasks)
        {
            long busy = 0;
            if (_unplaced.Remove(assignment.Task, out var task))
            {
                previous = Place(task, id, station, previous);
                busy = previous.BusyTime;
            }
            figures.TaskTimes.Add(Ticks.ToSeconds(busy));
            load += busy;
        }
        figures.Load = Ticks.ToSeconds(load);
        return figures;
    }

    private void Equip(string robot, int station)
    {
        if (!_robots.Contains(robot))
            _evaluation.AddViolation(
                "unknown_robot",
                robot.Length == 0
                    ? $"Station {station} does not name its robot, and the design has only {Wording.Count(_robots.Count, "robot")}."
                    : $"Station {station} has robot {robot}, which is not in the design.",
                station
            );
        else if (!_stationOfRobot.TryAdd(robot, station))
            _evaluation.AddViolation(
                "repeated_robot",
                $"Robot {robot} is on station {_stationOfRobot[robot]} and again on station {station}.",
                station
            );
        else
            _evaluation.Equipment.Add(
                new Equipment
                {
                    Station = station,
                    Item = $"robot {robot}",
                    Kind = EquipmentKind.Robot,
                    Type = robot,
                    Count = 1,
                }
            );
    }

    private TimedTask Place(LineTask task, string robot, int station, TimedTask? previous)
    {
        var pieceTime = task.PieceTimeOn(robot);
        if (pieceTime is null && _robots.Contains(robot))
            _evaluation.AddViolation("incapable_robot", $"Robot {robot} cannot do task {task.Id}.", station, task.Id);
        var placed = new TimedTask
        {
            Task = task,
            Robot = robot,
            Station = station,
            Setup = Ticks.FromSeconds(task.SetupTimeOn(robot)),
            PieceTime = Ticks.FromSeconds(pieceTime ?? 0),
            Pieces = _batchSizes[task.Product],
            Previous = previous,
        };
        _placed.Add(placed);
        return placed;
    }
}
