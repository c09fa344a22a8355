using EventSourcedLines.Engine.Evaluating;
using EventSourcedLines.Engine.Precedence;

namespace EventSourcedLines.Engine.BodyShop.Evaluating;

/// <summary>The ticks that one assignment takes for one vehicle. All places count from 0.</summary>
internal readonly record struct TimedWork(int Station, int Robot, int Turn, int Vehicle, Int128 Ticks);

/// <summary>Checks where the copies of each task stand, vehicle by vehicle.</summary>
internal sealed class CopyChecks(Design design, Evaluation evaluation)
{
    private readonly PrecedenceGraph _graph = new(design);
    private readonly string[] _vehicles = [.. design.BodyShop.Vehicles.DefaultIfEmpty("")];
    private readonly Dictionary<(int Vehicle, int Task), SortedSet<int>> _stations = [];
    private readonly Dictionary<(int Vehicle, int Task), long> _copies = [];

    /// <summary>Reports work that its robot or station cannot do, and returns the time of the rest.</summary>
    public List<TimedWork> Read(Layout layout)
    {
        var work = new List<TimedWork>();
        foreach (var (index, station) in layout.Stations.Index())
        foreach (var (place, robot) in station.Robots.Index())
        foreach (var (turn, assignment) in robot.Tasks.Index())
        {
            if (Unreadable(assignment) is var (rule, fault))
            {
                evaluation.AddViolation(rule, $"Station {index + 1} has {fault}.", index + 1, assignment.Task);
                continue;
            }
            var task = _graph.IndexOf[assignment.Task];
            foreach (var (vehicle, id) in _vehicles.Index())
            {
                var copies = assignment.Copies > 0 ? assignment.Copies : TaskWork.Copies(design.Tasks[task], id);
                if (copies == 0 || (assignment.Vehicle.Length > 0 && assignment.Vehicle != id))
                    continue;
                _copies[(vehicle, task)] = _copies.GetValueOrDefault((vehicle, task)) + copies;
                _stations.TryAdd((vehicle, task), []);
                if (_stations[(vehicle, task)].Add(index + 1))
                    CheckStation(design.Tasks[task], id, index + 1, station.Doubled);
                var ticks = CopyTicks(design.Tasks[task], id, robot, index + 1);
                work.Add(new TimedWork(index, place, turn, vehicle, (Int128)ticks * copies));
            }
        }
        return work;
    }

    /// <summary>Reports wrong numbers of copies, broken precedence and tasks that are not apart, after <see cref="Read"/>.</summary>
    public void CheckOrder()
    {
        var pairs = design
            .Tasks.SelectMany(
                (task, index) =>
                    task
                        .ApartFrom.Select(id => _graph.IndexOf[id])
                        .Select(other => (Math.Min(index, other), Math.Max(index, other)))
            )
            .Distinct()
            .ToList();
        for (var vehicle = 0; vehicle < _vehicles.Length; vehicle++)
        {
            CheckCounts(vehicle);
            CheckPrecedence(vehicle);
            foreach (var (one, other) in pairs)
                CheckApart(vehicle, one, other);
        }
    }

    private (string Rule, string Fault)? Unreadable(Assignment assignment) =>
        !_graph.IndexOf.ContainsKey(assignment.Task)
            ? ("unknown_task", $"task {assignment.Task}, which is not in the design")
        : assignment.Vehicle.Length > 0 && !_vehicles.Contains(assignment.Vehicle)
            ? ("unknown_vehicle", $"work for vehicle {assignment.Vehicle}, which is not in the design")
        : assignment.Copies < 0 ? ("copies", $"{assignment.Copies} copies of task {assignment.Task}")
        : null;

    private void CheckStation(LineTask task, string vehicle, int number, bool isDoubled)
    {
        var name = $"Task {task.Id}{TaskWork.OnVehicle(vehicle)}";
        if (task.Kind == TaskKind.Geometry && (isDoubled || number % 2 == 1))
            evaluation.AddViolation(
                "geometry",
                $"{name} is geometry work, and station {number} is not a single platform.",
                number,
                task.Id
            );
        else if (task.NeverDoubled && isDoubled)
            evaluation.AddViolation(
                "never_doubled",
                $"{name} needs a single station, and station {number} is doubled.",
                number,
                task.Id
            );
    }

    private long CopyTicks(LineTask task, string vehicle, Robot robot, int number)
    {
        var shop = design.BodyShop;
        var tool = shop.Tools.FirstOrDefault(tool => tool.Id == robot.Type);
        if (tool is not null && TaskWork.PlatformSeconds(task, vehicle, tool) is { } seconds)
        {
            var slowdown = shop.HasTransporterSlowdown ? shop.TransporterSlowdown : BodyShopModel.UsualSlowdown;
            return Ticks.FromSeconds(number % 2 == 1 ? seconds * slowdown : seconds);
        }
        var holding = robot.Type.Length == 0 ? "no tool" : $"tool {robot.Type}";
        evaluation.AddViolation(
            "incapable_robot",
            $"On station {number}, a robot with {holding} cannot do task {task.Id}{TaskWork.OnVehicle(vehicle)}.",
            number,
            task.Id
        );
        return 0;
    }

    private void CheckCounts(int vehicle)
    {
        foreach (var (index, task) in design.Tasks.Index())
        {
            var (needed, placed) = (
                TaskWork.Copies(task, _vehicles[vehicle]),
                _copies.GetValueOrDefault((vehicle, index))
            );
            var name = $"Task {task.Id}{TaskWork.OnVehicle(_vehicles[vehicle])}";
            if (placed == 0 && needed > 0)
                evaluation.AddViolation("missing_task", $"{name} is on no station.", 0, task.Id);
            else if (placed != needed)
                evaluation.AddViolation(
                    "copies",
                    $"{name} is done {Wording.Count(placed, "time")} in the layout; the design asks for {needed}.",
                    0,
                    task.Id
                );
        }
    }

    private void CheckPrecedence(int vehicle)
    {
        // A task that stands nowhere ends where the last of its predecessors does, and so passes precedence on.
        var ends = new (int Station, int Task)[design.Tasks.Count];
        foreach (var index in _graph.Order)
        {
            var before = _graph.Predecessors[index].Select(predecessor => ends[predecessor]).Distinct().ToList();
            if (!_stations.TryGetValue((vehicle, index), out var stations))
            {
                ends[index] = before.DefaultIfEmpty().Max();
                continue;
            }
            ends[index] = (stations.Max, index);
            var task = design.Tasks[index];
            var isGeometry = task.Kind == TaskKind.Geometry;
            foreach (var (end, predecessor) in before.Where(end => end.Station >= stations.Min + (isGeometry ? 0 : 1)))
                evaluation.AddViolation(
                    end == stations.Min ? "geometry" : "precedence",
                    $"Task {task.Id}{TaskWork.OnVehicle(_vehicles[vehicle])} starts on station {stations.Min}, but its "
                        + $"predecessor {design.Tasks[predecessor].Id} ends on station {end}."
                        + (isGeometry ? " Geometry work must start on a later station." : ""),
                    stations.Min,
                    design.Tasks[predecessor].Id,
                    task.Id
                );
        }
    }

    private void CheckApart(int vehicle, int one, int other)
    {
        if (
            !_stations.TryGetValue((vehicle, one), out var first)
            || !_stations.TryGetValue((vehicle, other), out var second)
        )
            return;
        var (oneId, otherId) = (design.Tasks[one].Id, design.Tasks[other].Id);
        foreach (var number in first.Where(second.Contains))
            evaluation.AddViolation(
                "apart",
                $"Tasks {oneId} and {otherId} must be apart, and share station {number}{TaskWork.OnVehicle(_vehicles[vehicle])}.",
                number,
                oneId,
                otherId
            );
    }
}
