using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.RobotLine.Rules.Exact;

/// <summary>
/// What plans over a strain limit have taught. The model cannot state the limit, so it learns it from them.
/// </summary>
internal sealed class StrainCuts(RuleLine line, StrainLimit limit)
{
    private const long PartsOfLimit = 1_000_000;

    private readonly List<(int Type, int[] Bundles, long Parts)> _loads = [];
    private readonly HashSet<string> _known = [];
    private readonly List<Plan> _plans = [];

    /// <summary>About the number of terms that the cuts add for each robot's place.</summary>
    public int Size => _loads.Sum(load => load.Bundles.Length);

    public void Learn(Plan plan)
    {
        var learned = false;
        foreach (var robot in plan.Robots)
        {
            var bundles = BundlesOf(robot);
            var strain = limit.Of(robot.Type, robot.Tasks);
            if (strain > limit.Most)
                learned |= Add(robot.Type, Shrink(robot.Type, bundles), PartsOfLimit + 1);
            else if (limit.Scope != StrainScope.Robot && strain > 0)
                learned |= Add(robot.Type, bundles, (long)(strain / limit.Most * PartsOfLimit * (1 - 1e-9)));
        }
        // Strains are rounded down, so a plan just over the limit can come back.
        if (!learned)
            _plans.Add(plan);
    }

    public void AddTo(AssignmentModel model)
    {
        var strains = model.Slots.ConvertAll(_ => model.Model.NewIntVar(0, PartsOfLimit, ""));
        var slotsInScope = limit.Scope == StrainScope.Line ? strains.Count : line.RobotsPerStation;
        if (limit.Scope != StrainScope.Robot)
            foreach (var scope in strains.Chunk(slotsInScope))
                model.Model.Add(LinearExpr.Sum(scope) <= PartsOfLimit);

        // A robot with all of a known load has at least its strain.
        foreach (var (type, bundles, parts) in _loads)
        foreach (var (slot, (choices, _)) in model.Slots.Index())
            if (bundles.All(choices[type].Gets.ContainsKey))
                model
                    .Model.Add(strains[slot] >= parts)
                    .OnlyEnforceIf([.. bundles.Select(bundle => choices[type].Gets[bundle])]);

        foreach (
            var plan in _plans.Where(plan => plan.Stations.Skip(model.IsOpen.Count).All(robots => robots.Length == 0))
        )
        {
            var decisions = (
                from station in plan.Stations.Index()
                from robot in station.Item.Index()
                from bundle in BundlesOf(robot.Item)
                let slot = model.Slots[station.Index * line.RobotsPerStation + robot.Index]
                select slot.Choices[robot.Item.Type].Gets.GetValueOrDefault(bundle)
            ).ToList();
            if (decisions.TrueForAll(decision => decision is not null))
                model.Model.AddBoolOr(decisions.Select(decision => decision.Not()));
        }
    }

    private int[] BundlesOf(RobotLoad robot) =>
        [.. robot.Tasks.Select(task => line.Bundles.BundleOf[task]).Distinct().Order()];

    private bool Add(int type, int[] bundles, long parts)
    {
        if (!_known.Add($"{type}:{string.Join(',', bundles)}"))
            return false;
        _loads.Add((type, bundles, parts));
        return true;
    }

    // A smaller load that is still over the limit rules out more.
    private int[] Shrink(int type, int[] bundles)
    {
        foreach (var bundle in bundles.OrderBy(bundle => line.Bundles.Longest(bundle, type)).ToList())
        {
            var rest = Array.FindAll(bundles, other => other != bundle);
            if (rest.Length > 0 && limit.Of(type, line.Bundles.TasksOf(rest)) > limit.Most)
                bundles = rest;
        }
        return bundles;
    }
}
