using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>One station while it is filled. It takes a group only if every rule inside a station still holds.</summary>
internal sealed class StationFill(RuleProblem problem, long capacity, int[] supplyLeft)
{
    /// <summary>A wish for the type that is fastest at the robot's first bundle.</summary>
    public const int FastestType = -1;

    private readonly RuleLine _line = problem.Line;
    private readonly int _variants = problem.Line.Times.VariantCount;
    private readonly long[] _loads = new long[problem.Line.RobotsPerStation * problem.Line.Times.VariantCount];
    private readonly int[] _types = new int[problem.Line.RobotsPerStation];
    private readonly double[] _strains = new double[problem.Line.RobotsPerStation];
    private readonly int[] _robotNumberOf = new int[problem.Line.Bundles.Count];
    private readonly bool[] _hasApartSet = new bool[problem.Line.ApartSets.Length];
    private readonly List<(int Bundle, int Robot, bool Opened, double StrainBefore)> _placed = [];
    private readonly List<int> _groups = [];
    private readonly List<int> _tasks = [];
    private int _robots;

    /// <summary>The type for each robot that may be opened.</summary>
    public List<int> Wishes { get; } = [];

    /// <summary>Gives a bundle to the least loaded robot, and not to the first that has room.</summary>
    public bool Spreads { get; set; }

    /// <summary>The strain that the station may have once it holds more than one bundle.</summary>
    public double StrainAllowed { get; set; } = double.PositiveInfinity;

    /// <summary>The types of the robots that have work.</summary>
    public ReadOnlySpan<int> Types => _types.AsSpan(0, _robots);

    public double Strain => _strains.Sum();

    public long Price
    {
        get
        {
            var price = _line.StationPrice;
            for (var robot = 0; robot < _robots; robot++)
                price += _line.Prices[_types[robot]];
            return price;
        }
    }

    public bool TryAdd(int group)
    {
        foreach (var set in _line.ApartSetsOf[group])
            if (_hasApartSet[set])
                return false;
        var mark = _placed.Count;
        foreach (var bundle in _line.Bundles.OfGroup[group])
            if (!TryPlace(bundle))
            {
                TakeBackTo(mark);
                return false;
            }
        foreach (var set in _line.ApartSetsOf[group])
            _hasApartSet[set] = true;
        _groups.Add(group);
        return true;
    }

    public void Clear()
    {
        TakeBackTo(0);
        foreach (var group in _groups)
        foreach (var set in _line.ApartSetsOf[group])
            _hasApartSet[set] = false;
        _groups.Clear();
    }

    public RobotLoad[] Robots()
    {
        var robots = new RobotLoad[_robots];
        for (var robot = 0; robot < robots.Length; robot++)
            robots[robot] = new RobotLoad(_types[robot], [.. TasksOf(robot)]);
        return robots;
    }

    private bool TryPlace(int bundle)
    {
        var bound = 0;
        foreach (var other in _line.Bundles.Related[bundle])
            if (_robotNumberOf[other] > 0 && bound != _robotNumberOf[other])
                bound = bound == 0 ? _robotNumberOf[other] : -1;
        if (bound != 0)
            return bound > 0 && TryPut(bundle, bound - 1);
        if (Spreads && TryOpen(bundle))
            return true;

        var first = 0;
        for (var robot = 1; Spreads && robot < _robots; robot++)
            if (_loads[robot * _variants] < _loads[first * _variants])
                first = robot;
        for (var turn = 0; turn < _robots; turn++)
            if (TryPut(bundle, (first + turn) % _robots))
                return true;
        return !Spreads && TryOpen(bundle);
    }

    private bool TryOpen(int bundle)
    {
        if (_robots == Wishes.Count)
            return false;
        var type = Wishes[_robots];
        if (type == FastestType || supplyLeft[type] <= 0)
        {
            type = FastestType;
            for (var other = 0; other < _line.TypeCount; other++)
                if (
                    supplyLeft[other] > 0
                    && (type < 0 || _line.Bundles.Longest(bundle, other) < _line.Bundles.Longest(bundle, type))
                )
                    type = other;
        }
        _types[_robots] = type;
        return type >= 0 && TryPut(bundle, _robots);
    }

    private bool TryPut(int bundle, int robot)
    {
        var times = _line.Bundles.Times(bundle, _types[robot]);
        var loads = _loads.AsSpan(robot * _variants, _variants);
        for (var variant = 0; variant < times.Length; variant++)
            if (times[variant] == TaskTimes.Cannot || loads[variant] + times[variant] > capacity)
                return false;

        var strainBefore = _strains[robot];
        if (problem.Strain is { } limit)
        {
            TasksOf(robot).AddRange(_line.Bundles.Tasks[bundle]);
            var strain = limit.Of(_types[robot], CollectionsMarshal.AsSpan(_tasks));
            var sum = limit.Scope == StrainScope.Robot ? strain : Strain - strainBefore + strain;
            if (sum > limit.Most || (_groups.Count > 0 && sum > StrainAllowed))
                return false;
            _strains[robot] = strain;
        }

        _placed.Add((bundle, robot, robot == _robots, strainBefore));
        if (robot == _robots)
            supplyLeft[_types[_robots++]]--;
        for (var variant = 0; variant < times.Length; variant++)
            loads[variant] += times[variant];
        _robotNumberOf[bundle] = robot + 1;
        return true;
    }

    private void TakeBackTo(int mark)
    {
        while (_placed.Count > mark)
        {
            var (bundle, robot, opened, strainBefore) = _placed[^1];
            _placed.RemoveAt(_placed.Count - 1);
            var times = _line.Bundles.Times(bundle, _types[robot]);
            for (var variant = 0; variant < times.Length; variant++)
                _loads[robot * _variants + variant] -= times[variant];
            (_robotNumberOf[bundle], _strains[robot]) = (0, strainBefore);
            if (opened)
                supplyLeft[_types[--_robots]]++;
        }
    }

    private List<int> TasksOf(int robot)
    {
        _tasks.Clear();
        foreach (var placed in _placed)
            if (placed.Robot == robot)
                _tasks.AddRange(_line.Bundles.Tasks[placed.Bundle]);
        return _tasks;
    }
}
