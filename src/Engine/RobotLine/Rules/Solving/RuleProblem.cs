using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Solving;

/// <summary>How to choose among plans of one value.</summary>
internal enum TieBreak
{
    None,

    /// <summary>The least sum of squared gaps between each robot's load and the longest.</summary>
    EvenLoads,

    /// <summary>
    /// Fewest stations, then fewest robots that the baseline lacks and tasks handed to another robot.
    /// </summary>
    LeastUpheaval,
}

/// <summary>
/// What a search of a <see cref="RuleLine"/> lowers, with the best plan and bound so far. Values are stations, the
/// longest load in the unit of the line's times, parts of money, or moves. Threads share it.
/// </summary>
internal sealed class RuleProblem
{
    /// <summary>The best value while no plan is known, and the bound once it is proved that there is none.</summary>
    public const long NoPlan = long.MaxValue;

    private readonly Lock _gate = new();
    private long _best = NoPlan;
    private long _bound = -1;

    /// <param name="objective">Unspecified asks for any plan.</param>
    /// <param name="cycle">The longest cycle allowed, in ticks.</param>
    /// <param name="baseline">Read only when the objective is moves.</param>
    public RuleProblem(RuleLine line, Objective objective, long? cycle, int? mostStations, Layout? baseline = null)
    {
        Line = line;
        Objective = objective;
        Capacity = cycle is { } ticks ? line.Times.CapacityAt(ticks) : line.Times.LongestLoad;
        Baseline = objective == Objective.Moves ? new Baseline(line, baseline!) : null;
        FixedStations = line.FixedStations(Baseline);
        var mostInUse = (int)Math.Min(line.Groups.Count, line.Supply.Sum(supply => (long)supply));
        MostStations = Math.Min(mostStations ?? int.MaxValue, FixedStations + mostInUse);
        PriceStep = Math.Max(1, line.Prices.Aggregate(line.StationPrice, Divisors.GreatestCommon));
    }

    /// <summary>What a search asks for. Plans and bounds are reported to it.</summary>
    public RuleProblem(Search search)
        : this(
            new RuleLine(search.Design),
            search.Options.Objective,
            Ticks.CycleOf(search.Design),
            search.Design.StationLimit(),
            search.Options.BaselineLayout
        )
    {
        TieBreak =
            search.Options.EvenLoads ? TieBreak.EvenLoads
            : Objective == Objective.Moves ? TieBreak.LeastUpheaval
            : TieBreak.None;
        OnPlan = plan => search.Offer(Line.LayoutOf(plan));
        OnBound = bound => search.ProveBound(InPlannersUnit(bound));
    }

    public RuleLine Line { get; }

    public Objective Objective { get; }

    /// <summary>The longest load that a robot may have.</summary>
    public long Capacity { get; }

    public int MostStations { get; }

    /// <summary>
    /// The first stations, whose numbers matter to a rule or to the baseline. Only these can be worth leaving empty.
    /// </summary>
    public int FixedStations { get; }

    public Baseline? Baseline { get; }

    /// <summary>Every cost is a multiple of this.</summary>
    public long PriceStep { get; }

    public TieBreak TieBreak { get; init; }

    /// <summary>In the upheaval of a plan, one station outweighs all changes of robots.</summary>
    public long UpheavalOfStation => 2L * Line.TaskCount + 1;

    public StrainLimit? Strain { get; init; }

    /// <summary>Gets each better plan, from any thread, one at a time.</summary>
    public Action<Plan>? OnPlan { get; init; }

    /// <summary>Gets each better bound below <see cref="NoPlan"/>.</summary>
    public Action<long>? OnBound { get; init; }

    public Plan? BestPlan { get; private set; }

    public long Best => Volatile.Read(ref _best);

    /// <summary>What the tie-break holds against the best plan.</summary>
    public double Blemish { get; private set; }

    /// <summary>No plan of the best value has a lower blemish.</summary>
    public double LeastBlemish { get; set; }

    public bool TiesAreSettled => Blemish <= LeastBlemish;

    public long Bound => Volatile.Read(ref _bound);

    public bool IsSettled => Bound >= Best;

    public bool IsInfeasible => Bound == NoPlan;

    /// <summary>Asks for any plan within the design's own cycle time and number of stations.</summary>
    public static RuleProblem AnyPlan(RuleLine line) =>
        new(line, Objective.Unspecified, Ticks.CycleOf(line.Design), line.Design.StationLimit());

    public double InPlannersUnit(long value) =>
        Objective switch
        {
            Objective.CycleTime => Ticks.ToSeconds(Line.Times.CycleFor(value)),
            Objective.Cost => value / RuleLine.PartsOfMoney,
            _ => value,
        };

    public long CapacityWithin(long value) => Objective == Objective.CycleTime ? Math.Min(Capacity, value) : Capacity;

    /// <summary>Plans up to this value need no more stations than this.</summary>
    public int StationsWithin(long value)
    {
        var cheapest = Line.StationPrice + Line.Prices.Min();
        var most = Objective switch
        {
            Objective.Stations => value,
            Objective.Cost when cheapest > 0 => FixedStations + Math.Min(value / cheapest, MostStations),
            Objective.Moves => FixedStations + Baseline!.NewTasks + Math.Min(value, MostStations),
            _ => MostStations,
        };
        return (int)Math.Min(most, MostStations);
    }

    /// <summary>Keeps the plan if it is valid and better than the best, and says whether it was.</summary>
    public bool Offer(Plan plan)
    {
        plan = WithoutNeedlessStations(plan);
        if (!PlanCheck.Holds(this, plan))
            return false;
        var (value, blemish) = (ValueOf(plan), BlemishOf(plan));
        if (value > Best || Strain?.Allows(plan) == false)
            return false;
        lock (_gate)
        {
            if (value > _best || (value == _best && blemish >= Blemish))
                return false;
            (BestPlan, Blemish) = (plan, blemish);
            Volatile.Write(ref _best, value);
            OnPlan?.Invoke(plan);
            return true;
        }
    }

    /// <summary>States that no plan has a value below both this and the best.</summary>
    public void Prove(long bound)
    {
        if (
            (Objective == Objective.Stations && bound > MostStations)
            || (Objective == Objective.CycleTime && bound > Capacity)
        )
            bound = NoPlan;
        lock (_gate)
        {
            bound = Math.Min(bound, _best);
            if (bound <= _bound)
                return;
            Volatile.Write(ref _bound, bound);
            if (bound != NoPlan)
                OnBound?.Invoke(bound);
        }
    }

    public Plan WithoutNeedlessStations(Plan plan)
    {
        var last = Array.FindLastIndex(plan.Stations, robots => robots.Length > 0);
        return new Plan([
            .. plan.Stations.Where((robots, at) => robots.Length > 0 || at < Math.Min(last, FixedStations)),
        ]);
    }

    private long ValueOf(Plan plan) =>
        Objective switch
        {
            Objective.Stations => plan.Stations.Length,
            Objective.CycleTime => plan.Robots.Max(LoadOf),
            Objective.Cost => plan.Stations.Length * Line.StationPrice
                + plan.Robots.Sum(robot => Line.Prices[robot.Type]),
            Objective.Moves => plan
                .Stations.Index()
                .Sum(at => at.Item.Sum(robot => Baseline!.Moves(robot.Tasks, at.Index))),
            _ => 0,
        };

    private double BlemishOf(Plan plan)
    {
        double blemish = 0;
        if (TieBreak == TieBreak.EvenLoads)
        {
            var loads = plan.Stations.SelectMany(robots => robots.Select(LoadOf).DefaultIfEmpty()).ToList();
            var longest = loads.Max();
            blemish = loads.Sum(load => (double)(longest - load) * (longest - load));
        }
        else if (TieBreak == TieBreak.LeastUpheaval)
        {
            blemish = plan.Stations.Length * UpheavalOfStation;
            foreach (var (station, robots) in plan.Stations.Index())
            foreach (var (robot, (type, tasks)) in robots.Index())
                blemish +=
                    Baseline!.Handovers(tasks, station, robot) + (Baseline.HasRobot(station, robot, type) ? 0 : 1);
        }
        return blemish;
    }

    private long LoadOf(RobotLoad robot) => Line.Times.Load(robot.Type, robot.Tasks);
}
