using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>Small random changes within a stretch: shifts, swaps, chains of them, and changes of robot type.</summary>
internal sealed class RandomChanges(
    RuleProblem problem,
    StationWindows windows,
    Arrangement arrangement,
    Stretch stretch,
    Random random
)
{
    private const int MostCarried = 8;

    private readonly RuleLine _line = problem.Line;
    private readonly Bundles _bundles = problem.Line.Bundles;
    private readonly int _robots = problem.Line.RobotsPerStation;
    private int _carriesLeft;

    /// <summary>Makes one change. False means that it could not be completed and must be taken back.</summary>
    public bool TryOne()
    {
        _carriesLeft = MostCarried;
        var bundle = Chance(50) ? AnyBundle() : OverloadedBundle();
        var source = arrangement.SlotOf[bundle];
        if (_line.TypeCount > 1 && Chance(8))
            return Retype(source);

        var target = TargetFor(bundle);
        if (target == source || !Carry(bundle, target))
            return false;
        var draw = random.Next(100);
        for (
            var answers =
                draw < 30 ? 0
                : draw < 80 ? 1
                : 2;
            answers > 0;
            answers--
        )
        {
            if (arrangement.Members(target) is not { Count: > 1 } members)
                break;
            var other = Pick(members);
            if (other != bundle && !Carry(other, Chance(75) ? source : TargetFor(other)))
                return false;
        }
        if (_line.TypeCount > 1 && Chance(8))
            Retype(Chance(50) ? source : target);
        return true;
    }

    private int AnyBundle() => stretch.Bundles[random.Next(stretch.Bundles.Length)];

    private int OverloadedBundle()
    {
        var overloaded = arrangement.Totals.Overloaded;
        for (var tries = 0; tries < 8 && overloaded.Count > stretch.OverloadedElsewhere; tries++)
        {
            var slot = stretch.OverloadedElsewhere < 8 ? Pick(overloaded) : arrangement.SlotOf[AnyBundle()];
            if (stretch.Has(slot) && arrangement.Totals.IsOverloaded(slot))
                return Pick(arrangement.Members(slot));
        }
        return AnyBundle();
    }

    private bool Retype(int slot)
    {
        var (before, otherSlot) = (arrangement.TypeOf[slot], arrangement.SlotOf[AnyBundle()]);
        var swaps = Chance(50);
        var type = swaps ? arrangement.TypeOf[otherSlot] : random.Next(_line.TypeCount);
        if (type == before)
            return false;
        arrangement.Retype(slot, type);
        if (swaps && _line.Supply[type] < _line.TaskCount)
            arrangement.Retype(otherSlot, before);
        return true;
    }

    private int TargetFor(int bundle)
    {
        var station = StationFor(bundle);
        foreach (var other in _bundles.Related[bundle])
            if (
                arrangement.SlotOf[other] / _robots == station
                && arrangement.SlotOf[other] != arrangement.SlotOf[bundle]
            )
                return arrangement.SlotOf[other];
        return station * _robots + (_robots == 1 ? 0 : random.Next(_robots));
    }

    private int StationFor(int bundle)
    {
        var group = _bundles.GroupOf[bundle];
        var current = arrangement.StationOf[group];
        if (
            problem.Baseline?.StationOf[_bundles.Tasks[bundle][0]] is >= 0 and var home
            && home != current
            && Chance(40)
        )
            return Math.Min(home, windows.Stations - 1);

        var (first, last) = (
            Math.Max(stretch.First, windows.Earliest[group]),
            Math.Min(stretch.Last, windows.Latest[group])
        );
        foreach (var before in _line.Groups.Predecessors[group])
            first = Math.Max(first, arrangement.StationOf[before]);
        foreach (var after in _line.Groups.Successors[group])
            last = Math.Min(last, arrangement.StationOf[after]);
        // One station further takes the groups in the way along.
        if (Chance(first == last && _robots == 1 ? 100 : 10))
            return Math.Clamp(Chance(50) ? first - 1 : last + 1, 0, windows.Stations - 1);
        var station = _robots == 1 ? random.Next(first, last) : random.Next(first, last + 1);
        return
            _line.NextAllowed(group, _robots == 1 && station >= current ? station + 1 : station) is var next
            && next <= last
            ? next
            : current;
    }

    private bool Carry(int bundle, int slot)
    {
        var (group, station) = (_bundles.GroupOf[bundle], slot / _robots);
        if (
            _carriesLeft-- <= 0
            || !stretch.Has(slot)
            || station < windows.Earliest[group]
            || station > windows.Latest[group]
            || !_line.Allows(group, station)
        )
            return false;
        if (_line.TypeCount > 1 && arrangement.Members(slot).Count == 0 && Chance(50))
            arrangement.Retype(slot, random.Next(_line.TypeCount));

        var source = arrangement.SlotOf[bundle];
        if (station == arrangement.StationOf[group])
        {
            arrangement.Put(bundle, slot);
            foreach (var other in _bundles.Related[bundle])
                if (source != slot && arrangement.SlotOf[other] == source && !Carry(other, slot))
                    return false;
            return true;
        }

        // The group's other bundles turn with this one, so that those on different robots stay so.
        var turn = slot % _robots - source % _robots + _robots;
        foreach (var member in _bundles.OfGroup[group])
            arrangement.Put(member, station * _robots + (arrangement.SlotOf[member] + turn) % _robots);
        var goesLater = slot > source;
        foreach (var other in goesLater ? _line.Groups.Successors[group] : _line.Groups.Predecessors[group])
            if (
                (goesLater ? arrangement.StationOf[other] < station : arrangement.StationOf[other] > station)
                && !Carry(_bundles.OfGroup[other][0], slot)
            )
                return false;
        return true;
    }

    private bool Chance(int percent) => random.Next(100) < percent;

    private int Pick(List<int> items) => items[random.Next(items.Count)];
}
