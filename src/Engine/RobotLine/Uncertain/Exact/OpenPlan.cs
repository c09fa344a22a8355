using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Exact;

/// <summary>A plan that grows and shrinks a task at a time at its last station, and never breaks a rule.</summary>
internal sealed class OpenPlan
{
    private readonly RiskLine _line;
    private readonly RuleLine _rules;
    private readonly RiskMeter _meter;
    private readonly PlanPrices _prices;
    private readonly Deadline _deadline;
    private readonly double _budget;
    private readonly int _fixedStations;
    private readonly int[] _earlierTwin;
    private readonly int[] _robotsUsed;
    private readonly (int Station, int Robot, double StrainBefore)[] _places;
    private readonly List<(List<OpenRobot> Robots, double StrainBefore)> _stations = [];
    private int _placed;

    public OpenPlan(RiskGrid grid, PlanPrices prices, Deadline deadline)
    {
        (_line, _rules, _meter, _prices) = (grid.Line, grid.Line.Rules, grid.Meter, prices);
        (_deadline, _budget, _fixedStations) = (deadline, deadline.Budget, prices.FixedStations);
        _robotsUsed = new int[_rules.TypeCount];
        _places = new (int, int, double)[_rules.TaskCount];
        Array.Fill(_places, (-1, 0, 0));
        _earlierTwin = EarlierTwins();
    }

    public long Price { get; private set; }

    public int StationCount => _stations.Count;

    public int RobotCount => Robots.Count;

    public bool IsComplete => _placed == _rules.TaskCount;

    /// <summary>What the plan has used of a limit that is the whole line's; otherwise 0.</summary>
    public double LineStrain =>
        _line.Scope == RiskScope.Line && StationCount > 0 ? _stations[^1].StrainBefore + StationStrain() : 0;

    private List<OpenRobot> Robots => _stations[^1].Robots;

    private int Station => _stations.Count - 1;

    public void OpenStation()
    {
        _stations.Add(([], LineStrain));
        Price += _prices.OfStation;
    }

    public void CloseStation()
    {
        _stations.RemoveAt(Station);
        Price -= _prices.OfStation;
    }

    public bool Has(int group) => StationOf(group) >= 0;

    /// <summary>Whether the group is ready and may stand at the open station.</summary>
    public bool Admits(int group)
    {
        foreach (var predecessor in _rules.Groups.Predecessors[group])
            if (!Has(predecessor))
                return false;
        foreach (var set in _rules.ApartSetsOf[group])
            if (_rules.ApartSets[set].Count(other => other == group || StationOf(other) == Station) > 1)
                return false;
        var twin = _earlierTwin[_rules.Groups.Tasks[group][0]];
        return (twin < 0 || _places[twin].Station >= 0) && _rules.Allows(group, Station);
    }

    public bool CanWait(int group, int mostStations) =>
        StationCount < mostStations
        && (_rules.AllowedStations[group] is not { } allowed || (allowed is [.., var last] && last > Station));

    /// <summary>Tasks that could trade places are placed in one order only.</summary>
    public int FirstRobotFor(int task) =>
        _earlierTwin[task] is >= 0 and var twin && _places[twin].Station == Station ? _places[twin].Robot : 0;

    /// <param name="robot">One past the last adds a robot.</param>
    /// <param name="newType">The type of an added robot.</param>
    public bool TryAdd(int task, int robot, int newType)
    {
        var isNew = robot == RobotCount;
        var type = isNew ? newType : Robots[robot].Type;
        if (_line.LawNumber(task, type) == RiskLine.Cannot || (isNew && _robotsUsed[type] == _rules.Supply[type]))
            return false;
        if (_rules.KeepsRelatedOnOneRobot)
            foreach (var predecessor in _rules.Graph.Predecessors[task])
                if (_places[predecessor].Station == Station && _places[predecessor].Robot != robot)
                    return false;

        if (isNew)
        {
            Robots.Add(new OpenRobot(type));
            _robotsUsed[type]++;
            Price += _prices.OfRobot(type);
        }
        var open = Robots[robot];
        _places[task] = (Station, robot, open.Strain);
        open.Tasks.Add(task);
        open.Strain = _meter.Strain(type, CollectionsMarshal.AsSpan(open.Tasks), _deadline);
        Price += _prices.OfPlacing(task, Station);
        _placed++;

        var strain = _line.Scope == RiskScope.Robot ? open.Strain : _stations[^1].StrainBefore + StationStrain();
        if (strain > _budget)
            Remove(task);
        return strain <= _budget;
    }

    /// <summary>Takes out the task that was added last.</summary>
    public void Remove(int task)
    {
        var open = Robots[_places[task].Robot];
        open.Tasks.RemoveAt(open.Tasks.Count - 1);
        open.Strain = _places[task].StrainBefore;
        _places[task].Station = -1;
        Price -= _prices.OfPlacing(task, Station);
        _placed--;
        if (open.Tasks.Count > 0)
            return;
        Robots.RemoveAt(RobotCount - 1);
        _robotsUsed[open.Type]--;
        Price -= _prices.OfRobot(open.Type);
    }

    /// <summary>
    /// False when another filling of the open station is sure to be as good. Bringing a task forward to a robot with
    /// room harms nothing, unless that is a move, times can be negative, or it spends risk that later stations could
    /// use.
    /// </summary>
    public bool IsWorthClosing()
    {
        if (RobotCount == 0)
            return Station < _fixedStations;
        if (
            _prices.CountsMoves
            || _deadline.Limit > _line.Limit + 1e-12
            || (_line.Scope == RiskScope.Line && _line.Limit > 0)
        )
            return true;
        for (var group = 0; group < _rules.Groups.Count; group++)
        {
            if (_rules.Groups.Tasks[group] is not [var task] || Has(group) || !Admits(group))
                continue;
            for (var robot = 0; robot < RobotCount; robot++)
                if (TryAdd(task, robot, 0))
                {
                    Remove(task);
                    return false;
                }
        }
        return true;
    }

    /// <summary>Whether the open station finishes one product in a hundred within these ticks.</summary>
    public bool IsQuick(long ticks)
    {
        var deadline = new Deadline(ticks, 0.99);
        return ticks == long.MaxValue
            || Robots.Sum(robot => _meter.Strain(robot.Type, CollectionsMarshal.AsSpan(robot.Tasks), deadline))
                <= deadline.Budget;
    }

    /// <summary>All that the rest of the line depends on, besides its limits and the line's strain.</summary>
    public string State()
    {
        var words = (_rules.TaskCount + 15) / 16;
        Span<char> state = stackalloc char[words + _rules.TypeCount + 1];
        for (var task = 0; task < _places.Length; task++)
            if (_places[task].Station >= 0)
                state[task / 16] |= (char)(1 << (task % 16));
        for (var type = 0; type < _rules.TypeCount; type++)
            state[words + type] = (char)(_rules.Supply[type] < _rules.TaskCount ? _robotsUsed[type] : 0);
        state[^1] = (char)Math.Min(StationCount, _fixedStations);
        return new string(state);
    }

    public Plan ToPlan() =>
        new([
            .. _stations.Select(station =>
                station.Robots.Select(robot => new RobotLoad(robot.Type, [.. robot.Tasks])).ToArray()
            ),
        ]);

    private int StationOf(int group) => _places[_rules.Groups.Tasks[group][0]].Station;

    private double StationStrain()
    {
        double strain = 0;
        foreach (var robot in Robots)
            strain += robot.Strain;
        return strain;
    }

    // Twins have the same times and neighbours, and no rule names them. The earlier one is in the earlier group.
    private int[] EarlierTwins()
    {
        var twins = new int[_rules.TaskCount];
        Array.Fill(twins, -1);
        var latest = new Dictionary<string, int>();
        foreach (var (group, tasks) in _rules.Groups.Tasks.Index())
        {
            if (
                _prices.CountsMoves
                || tasks is not [var task]
                || _rules.ApartSetsOf[group].Length > 0
                || _rules.AllowedStations[group] is not null
            )
                continue;
            IEnumerable<int>[] traits =
            [
                _line.LawNumbers(task).ToArray(),
                _rules.Graph.Predecessors[task].Order(),
                _rules.Graph.Successors[task].Order(),
            ];
            var key = string.Join(' ', traits.Select(numbers => string.Join(',', numbers)));
            twins[task] = latest.GetValueOrDefault(key, -1);
            latest[key] = task;
        }
        return twins;
    }

    private sealed class OpenRobot(int type)
    {
        public int Type => type;

        public List<int> Tasks { get; } = [];

        public double Strain { get; set; }
    }
}
