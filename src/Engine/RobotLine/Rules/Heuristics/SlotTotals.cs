using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>
/// The loads of an arrangement's slots, and the running totals that follow from its robots and their loads.
/// </summary>
internal sealed class SlotTotals(RuleProblem problem, long capacity, int slots)
{
    private readonly RuleLine _line = problem.Line;
    private readonly int _variants = problem.Line.Times.VariantCount;
    private readonly long[] _loads = new long[slots * problem.Line.Times.VariantCount];
    private readonly long[] _heaviest = new long[slots];
    private readonly double[] _overloads = new double[slots];
    private readonly int[] _placeInOverloaded = new int[slots];
    private readonly int[] _robotsOfType = new int[problem.Line.TypeCount];
    private readonly int[] _robotsAt = new int[slots / problem.Line.RobotsPerStation];
    private int _robots;
    private int _emptyFixedStations = Math.Min(problem.FixedStations, slots / problem.Line.RobotsPerStation);
    private int _stationsInUse;
    private long _robotPrices;
    private double _loadSquares;

    public List<int> Overloaded { get; } = [];

    /// <summary>The time over capacity, summed over robots and variants.</summary>
    public double Overload { get; private set; }

    public double LoadSum { get; private set; }

    public int RobotsOverSupply { get; private set; }

    /// <summary>Robots that the baseline does not have in their place.</summary>
    public int NewRobots { get; private set; }

    /// <summary>It counts empty fixed stations even at the end of the line, so it may be too high.</summary>
    public int Stations => _stationsInUse + _emptyFixedStations;

    public long Cost => _robotPrices + Stations * _line.StationPrice;

    public double SquaredGaps
    {
        get
        {
            double longest = _heaviest.Max();
            return (_robots + _emptyFixedStations) * longest * longest - 2 * longest * LoadSum + _loadSquares;
        }
    }

    public bool IsOverloaded(int slot) => _overloads[slot] > 0;

    /// <summary>Changes a slot's loads. The totals follow with <see cref="Weigh"/>.</summary>
    public void Add(int slot, ReadOnlySpan<long> times, int sign)
    {
        var loads = _loads.AsSpan(slot * _variants, _variants);
        for (var variant = 0; variant < loads.Length; variant++)
            loads[variant] += sign * times[variant];
    }

    public void Weigh(int slot)
    {
        var (heaviest, overload) = (0L, 0.0);
        foreach (var load in _loads.AsSpan(slot * _variants, _variants))
        {
            heaviest = Math.Max(heaviest, load);
            overload += Math.Max(0, load - capacity);
        }
        LoadSum += heaviest - _heaviest[slot];
        _loadSquares += (double)(heaviest - _heaviest[slot]) * (heaviest + _heaviest[slot]);
        Overload += overload - _overloads[slot];
        if (overload > 0 && _overloads[slot] == 0)
        {
            _placeInOverloaded[slot] = Overloaded.Count;
            Overloaded.Add(slot);
        }
        else if (overload == 0 && _overloads[slot] > 0)
        {
            var last = Overloaded[^1];
            Overloaded[_placeInOverloaded[last] = _placeInOverloaded[slot]] = last;
            Overloaded.RemoveAt(Overloaded.Count - 1);
        }
        (_heaviest[slot], _overloads[slot]) = (heaviest, overload);
    }

    /// <summary>Counts a robot in as its slot gets a first bundle, or out as it loses the last.</summary>
    public void Count(int slot, int type, int sign)
    {
        var (station, robot) = Math.DivRem(slot, _line.RobotsPerStation);
        _robots += sign;
        _robotPrices += sign * _line.Prices[type];
        if (Math.Max(_robotsOfType[type], _robotsOfType[type] += sign) > _line.Supply[type])
            RobotsOverSupply += sign;
        if (problem.Baseline?.HasRobot(station, robot, type) == false)
            NewRobots += sign;
        if (Math.Max(_robotsAt[station], _robotsAt[station] += sign) > 1)
            return;
        _stationsInUse += sign;
        if (station < problem.FixedStations)
            _emptyFixedStations -= sign;
    }
}
