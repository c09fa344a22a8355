using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;
using Google.OrTools.Sat;
using Google.OrTools.Util;

namespace EventSourcedLines.Engine.RobotLine.Rules.Exact;

/// <summary>A robot of one type in one place of a station, and the bundles that it may get.</summary>
internal sealed record RobotChoice(int Station, int Robot, int Type, BoolVar IsChosen)
{
    public Dictionary<int, BoolVar> Gets { get; } = [];
}

/// <summary>
/// The rules of a line as a CP-SAT model with no objective yet. Its solutions are the plans within the windows.
/// </summary>
internal sealed class AssignmentModel(RuleProblem problem, StationWindows windows)
{
    private readonly RuleLine _line = problem.Line;
    private readonly List<IntVar> _stationOf = [];

    public CpModel Model { get; } = new();

    public StationWindows Windows => windows;

    /// <summary>Whether the line reaches each station.</summary>
    public List<BoolVar> IsOpen { get; } = [];

    /// <summary>The choices for each robot of each station, and whether one of them is taken.</summary>
    public List<(RobotChoice[] Choices, BoolVar IsUsed)> Slots { get; } = [];

    public IEnumerable<RobotChoice> Choices => Slots.SelectMany(slot => slot.Choices);

    /// <summary>About the number of terms that the model would have.</summary>
    public static double SizeOf(RuleLine line, StationWindows windows)
    {
        double size = windows.Stations * (1.0 + line.TypeCount) * line.RobotsPerStation;
        for (var bundle = 0; bundle < line.Bundles.Count; bundle++)
        {
            var group = line.Bundles.GroupOf[bundle];
            var terms =
                line.TypeCount * (0.8 + 0.2 * line.Times.VariantCount) + 0.2 * line.Bundles.Related[bundle].Length;
            size +=
                (windows.Latest[group] - windows.Earliest[group] + 1.0)
                * (terms * line.RobotsPerStation + 0.2 * line.ApartSetsOf[group].Length);
            size += line.Groups.Predecessors[group].Length;
        }
        return size;
    }

    /// <summary>False when the budget ran out first.</summary>
    public bool Build(Budget budget)
    {
        var groupsAt = Enumerable.Range(0, windows.Stations).Select(_ => new Dictionary<int, BoolVar>()).ToArray();
        for (var group = 0; group < _line.Groups.Count; group++)
        {
            AddGroup(group, groupsAt);
            if (!budget.Spend(windows.Latest[group] - windows.Earliest[group] + 1))
                return false;
        }
        for (var station = 0; station < windows.Stations; station++)
        {
            AddStation(station, groupsAt[station]);
            if (!budget.Spend(groupsAt[station].Count * _line.TypeCount * _line.RobotsPerStation))
                return false;
        }

        // No type is used more often than its supply allows.
        foreach (var robots in Choices.GroupBy(choice => choice.Type, choice => choice.IsChosen))
            Model.Add(LinearExpr.Sum(robots) <= _line.Supply[robots.Key]);
        return true;
    }

    public LinearExpr Load(IEnumerable<RobotChoice> choices, int variant)
    {
        var load = LinearExpr.NewBuilder();
        foreach (var choice in choices)
        foreach (var (bundle, gets) in choice.Gets)
            load.AddTerm(gets, _line.Bundles.Times(bundle, choice.Type)[variant]);
        return load;
    }

    public void Hint(Plan plan)
    {
        foreach (var (station, robots) in plan.Stations.Index())
        foreach (var task in robots.SelectMany(robot => robot.Tasks))
            if (_line.Groups.GroupOf[task] is var group && _line.Groups.Tasks[group][0] == task)
                Model.AddHint(_stationOf[group], Math.Clamp(station, windows.Earliest[group], windows.Latest[group]));
        foreach (var choice in Choices)
        {
            var work = plan.Stations.ElementAtOrDefault(choice.Station)?.ElementAtOrDefault(choice.Robot);
            Model.AddHint(choice.IsChosen, work?.Type == choice.Type);
        }
    }

    public Plan PlanOf(IList<long> solution)
    {
        var robots = Choices
            .Where(choice => solution[choice.IsChosen.Index] == 1)
            .ToLookup(
                choice => choice.Station,
                choice => new RobotLoad(
                    choice.Type,
                    _line.Bundles.TasksOf(
                        choice.Gets.Where(gets => solution[gets.Value.Index] == 1).Select(gets => gets.Key)
                    )
                )
            );
        return new Plan([.. Enumerable.Range(0, windows.Stations).Select(station => robots[station].ToArray())]);
    }

    private void AddGroup(int group, Dictionary<int, BoolVar>[] groupsAt)
    {
        // A group stands at one allowed station, and not before its predecessors.
        long[] stations =
        [
            .. Enumerable
                .Range(windows.Earliest[group], windows.Latest[group] - windows.Earliest[group] + 1)
                .Where(station => _line.Allows(group, station)),
        ];
        var stationOf = Model.NewIntVarFromDomain(Domain.FromValues(stations), "");
        _stationOf.Add(stationOf);
        foreach (var station in stations)
        {
            var isAt = groupsAt[station][group] = Model.NewBoolVar("");
            Model.Add(stationOf == station).OnlyEnforceIf(isAt);
            Model.Add(stationOf != station).OnlyEnforceIf(isAt.Not());
        }
        Model.AddExactlyOne(stations.Select(station => groupsAt[station][group]));
        foreach (var before in _line.Groups.Predecessors[group])
            Model.Add(_stationOf[before] <= stationOf);
    }

    private void AddStation(int station, Dictionary<int, BoolVar> groups)
    {
        var bundles = groups.Keys.SelectMany(group => _line.Bundles.OfGroup[group]).ToList();
        var isOpen = Model.NewBoolVar("");
        if (station > 0)
            Model.AddImplication(isOpen, IsOpen[^1]);
        IsOpen.Add(isOpen);

        // Robots take the places of an open station in turn, and only a fixed station may stay empty.
        var places = new List<Dictionary<int, BoolVar>>();
        for (var robot = 0; robot < _line.RobotsPerStation; robot++)
        {
            var choices = Enumerable
                .Range(0, _line.TypeCount)
                .Select(type => AddChoice(station, robot, type, bundles))
                .ToArray();
            var isUsed = AnyOf(choices.Select(choice => choice.IsChosen));
            Model.AddImplication(isUsed, robot == 0 ? isOpen : Slots[^1].IsUsed);
            if (robot == 0 && station >= problem.FixedStations)
                Model.AddImplication(isOpen, isUsed);
            Slots.Add((choices, isUsed));
            places.Add(
                bundles.ToDictionary(
                    bundle => bundle,
                    bundle => AnyOf(choices.Select(choice => choice.Gets.GetValueOrDefault(bundle)).OfType<BoolVar>())
                )
            );
        }

        foreach (var bundle in bundles)
        {
            // Each bundle of a group that stands here is on one robot.
            Model.AddExactlyOne([
                groups[_line.Bundles.GroupOf[bundle]].Not(),
                .. places.Select(place => place[bundle]),
            ]);

            // A related bundle that stands here too is on the same robot.
            foreach (var other in _line.Bundles.Related[bundle])
                if (groups.TryGetValue(_line.Bundles.GroupOf[other], out var isHere))
                    foreach (var place in places)
                        Model.AddBoolOr([place[bundle].Not(), isHere.Not(), place[other]]);
        }

        // At most one group of a set that must stay apart stands here.
        var apart = groups.SelectMany(group =>
            _line.ApartSetsOf[group.Key].Select(set => (Set: set, IsAt: group.Value))
        );
        foreach (var set in apart.GroupBy(member => member.Set, member => member.IsAt))
            Model.AddAtMostOne(set);
    }

    private RobotChoice AddChoice(int station, int robot, int type, List<int> bundles)
    {
        // A robot is chosen exactly when it gets a bundle, and its load fits in every variant.
        var choice = new RobotChoice(station, robot, type, Model.NewBoolVar(""));
        foreach (var bundle in bundles.Where(bundle => _line.Bundles.Longest(bundle, type) <= windows.Capacity))
            Model.AddImplication(choice.Gets[bundle] = Model.NewBoolVar(""), choice.IsChosen);
        Model.AddBoolOr([choice.IsChosen.Not(), .. choice.Gets.Values]);
        for (var variant = 0; variant < _line.Times.VariantCount; variant++)
            Model.Add(Load([choice], variant) <= windows.Capacity * choice.IsChosen);
        return choice;
    }

    // It also lets at most one of them hold.
    private BoolVar AnyOf(IEnumerable<BoolVar> options)
    {
        var all = options.ToList();
        if (all is [var only])
            return only;
        var any = Model.NewBoolVar("");
        Model.AddExactlyOne([any.Not(), .. all]);
        return any;
    }
}
