using EventSourcedLines.Engine.RobotLine.Rules.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>What the unplaced groups would lose with the last robot of each type, while a line is built.</summary>
internal sealed class Scarcity
{
    private readonly RuleLine _line;
    private readonly int[] _supplyLeft;
    private readonly long _capacity;
    private readonly bool[] _isPlaced;
    private readonly int[] _fastestType;
    private readonly double[] _lossOfGroup;
    private readonly double[] _lossOfType;

    public Scarcity(RuleLine line, int[] supplyLeft, long capacity)
    {
        (_line, _supplyLeft, _capacity) = (line, supplyLeft, capacity);
        var count = line.Groups.Count;
        (_isPlaced, _fastestType, _lossOfGroup) = (new bool[count], new int[count], new double[count]);
        _lossOfType = new double[line.TypeCount];
        Slowdown = new double[count];
        if (line.TypeCount > 1)
            Review();
    }

    /// <summary>For each group, how much longer it has come to take because faster types are used up.</summary>
    public double[] Slowdown { get; }

    /// <summary>
    /// The work that a fill adds to the groups that it leaves. The supply must count its robots as taken.
    /// </summary>
    public double LossAfter(ReadOnlySpan<int> types, List<int> taken)
    {
        double loss = 0;
        for (var robot = 0; robot < types.Length; robot++)
        {
            var type = types[robot];
            if (_supplyLeft[type] > 0 || types[..robot].Contains(type))
                continue;
            loss += _lossOfType[type];
            foreach (var group in taken)
                if (_fastestType[group] == type)
                    loss -= _lossOfGroup[group];
        }
        return loss;
    }

    /// <summary>Takes note of a finished station, and returns the steps that this took.</summary>
    public long Close(RobotLoad[] robots, int[] groups)
    {
        foreach (var group in groups)
        {
            _isPlaced[group] = true;
            _lossOfType[_fastestType[group]] -= _lossOfGroup[group];
        }
        return _line.TypeCount > 1 && robots.Any(robot => _supplyLeft[robot.Type] == 0) ? Review() : 0;
    }

    // A group is judged by its first bundle, which nearly always is all of it.
    private long Review()
    {
        Array.Clear(_lossOfType);
        var hopeless = 2.0 * _capacity + 1;
        for (var group = 0; group < _isPlaced.Length; group++)
        {
            if (_isPlaced[group])
                continue;
            var (ideal, fastest, second) = (hopeless, hopeless, hopeless);
            for (var type = 0; type < _line.TypeCount; type++)
            {
                var time = _line.Bundles.Longest(_line.Bundles.OfGroup[group][0], type);
                if (time > _capacity)
                    continue;
                ideal = Math.Min(ideal, time);
                if (_supplyLeft[type] > 0 && time < fastest)
                    (second, fastest, _fastestType[group]) = (fastest, time, type);
                else if (_supplyLeft[type] > 0)
                    second = Math.Min(second, time);
            }
            Slowdown[group] = fastest - ideal;
            _lossOfType[_fastestType[group]] += _lossOfGroup[group] = second - fastest;
        }
        return (long)_isPlaced.Length * _line.TypeCount / 8;
    }
}
