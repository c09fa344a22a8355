using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>
/// A valid design with all its rules, in numbers. Tasks and types are numbered by their place in the design, and
/// stations from 0. Threads share it.
/// </summary>
internal sealed class RuleLine
{
    /// <summary>Prices are whole numbers of this part of the design's money.</summary>
    public const double PartsOfMoney = 1000;

    private readonly int[] _placeInOrder;

    public RuleLine(Design design)
    {
        var line = design.RobotSettings();
        Design = design;
        Graph = new PrecedenceGraph(design);
        RobotsPerStation = Math.Min(line.MostRobots(), TaskCount);
        KeepsRelatedOnOneRobot = RobotsPerStation > 1 && line.StationOrder == StationOrder.SameRobot;
        StationPrice = (long)Math.Round(line.StationPrice * PartsOfMoney);

        var types = line.RobotTypes.DefaultIfEmpty(new RobotType()).ToList();
        TypeIds = [.. types.Select(type => type.Id)];
        Prices = [.. types.Select(type => (long)Math.Round(type.Price * PartsOfMoney))];
        Supply = [.. types.Select(type => Math.Min(line.SupplyOf(type) ?? TaskCount, TaskCount))];
        Times = new TaskTimes(design, TypeIds);

        Groups = new TaskGroups(Graph, line.Together.Select(Numbers));
        ApartSets = [.. line.Apart.Select(set => Array.ConvertAll(Numbers(set), task => Groups.GroupOf[task]))];
        var setsOf = ApartSets
            .SelectMany((groups, set) => groups.Select(group => (Group: group, Set: set)))
            .ToLookup(member => member.Group, member => member.Set);
        ApartSetsOf = [.. Enumerable.Range(0, Groups.Count).Select(group => setsOf[group].ToArray())];
        AllowedStations = Array.ConvertAll(Groups.Tasks, AllowedFor);
        Bundles = new Bundles(this);
        Work = new GroupWork(this);

        _placeInOrder = Orders.PlacesIn(Graph.Order);

        int[] Numbers(TaskGroup group) => [.. group.Tasks.Select(id => Graph.IndexOf[id])];
    }

    public Design Design { get; }

    public int TaskCount => Design.Tasks.Count;

    public PrecedenceGraph Graph { get; }

    public TaskGroups Groups { get; }

    public TaskTimes Times { get; }

    public Bundles Bundles { get; }

    public GroupWork Work { get; }

    /// <summary>A design with no types has one here, whose id is empty.</summary>
    public string[] TypeIds { get; }

    public int TypeCount => TypeIds.Length;

    public long[] Prices { get; }

    public long StationPrice { get; }

    /// <summary>The most robots of each type. No limit is one for every task.</summary>
    public int[] Supply { get; }

    public int RobotsPerStation { get; }

    /// <summary>A task and a direct predecessor in one station must be on one robot.</summary>
    public bool KeepsRelatedOnOneRobot { get; }

    /// <summary>
    /// Sets of groups of which no two may share a station. A group that is twice in one set has no place.
    /// </summary>
    public int[][] ApartSets { get; }

    /// <summary>For each group, the numbers of the sets that it is in.</summary>
    public int[][] ApartSetsOf { get; }

    /// <summary>For each group, its stations in rising order, or null when all are allowed.</summary>
    public int[]?[] AllowedStations { get; }

    /// <summary>The first stations, whose numbers matter to a rule or to the baseline.</summary>
    public int FixedStations(Baseline? baseline) =>
        Math.Max(AllowedStations.Max(allowed => allowed is [.., var last] ? last : -1), baseline?.StationOf.Max() ?? -1)
        + 1;

    public bool Allows(int group, int station) =>
        AllowedStations[group] is not { } allowed || Array.BinarySearch(allowed, station) >= 0;

    /// <summary>The group's first allowed station from this one on, or <see cref="int.MaxValue"/>.</summary>
    public int NextAllowed(int group, int station)
    {
        if (AllowedStations[group] is not { } allowed || Array.BinarySearch(allowed, station) is not (< 0 and var at))
            return station;
        return ~at < allowed.Length ? allowed[~at] : int.MaxValue;
    }

    /// <summary>The group's last allowed station up to this one, or -1.</summary>
    public int PreviousAllowed(int group, int station)
    {
        if (AllowedStations[group] is not { } allowed || Array.BinarySearch(allowed, station) is not (< 0 and var at))
            return station;
        return ~at > 0 ? allowed[~at - 1] : -1;
    }

    public Layout LayoutOf(Plan plan)
    {
        var layout = new Layout();
        foreach (var robots in plan.Stations)
            layout.Stations.Add(new Station { Robots = { robots.Select(RobotOf) } });
        return layout;
    }

    /// <summary>
    /// The plan of any layout, without idle robots and unknown or repeated tasks. An unknown type is the first.
    /// </summary>
    public Plan PlanOf(Layout layout)
    {
        var seen = new HashSet<int>();
        return new Plan([
            .. layout.Stations.Select(station =>
                station.Robots.Select(WorkOf).Where(robot => robot.Tasks.Length > 0).ToArray()
            ),
        ]);

        RobotLoad WorkOf(Robot robot) =>
            new(
                Math.Max(0, Array.IndexOf(TypeIds, robot.Type)),
                [
                    .. robot
                        .Tasks.Select(assignment => Graph.IndexOf.GetValueOrDefault(assignment.Task, -1))
                        .Where(task => task >= 0 && seen.Add(task)),
                ]
            );
    }

    private Robot RobotOf(RobotLoad work)
    {
        var robot = new Robot { Type = TypeIds[work.Type] };
        var places = Array.ConvertAll(work.Tasks, task => _placeInOrder[task]);
        Array.Sort(places);
        foreach (var place in places)
            robot.Tasks.Add(new Assignment { Task = Design.Tasks[Graph.Order[place]].Id });
        return robot;
    }

    private int[]? AllowedFor(int[] tasks)
    {
        SortedSet<int>? numbers = null;
        foreach (var number in tasks)
        {
            var task = Design.Tasks[number];
            if (task.AllowedStations.Count > 0)
                Narrow(task.AllowedStations);
            if (task.HasPinnedStation)
                Narrow([task.PinnedStation]);
        }
        return numbers?.Select(number => number - 1).ToArray();

        void Narrow(IEnumerable<int> allowed) => (numbers ??= [.. allowed]).IntersectWith(allowed);
    }
}
