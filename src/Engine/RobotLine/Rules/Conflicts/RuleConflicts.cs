using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Conflicts;

/// <summary>
/// Says why a design has no layout, by a small set of its rules that cannot hold together. A rule is left out only
/// when the rest are proved to conflict, so the set is true however little time there is.
/// </summary>
internal sealed class RuleConflicts
{
    private const double MostSeconds = 10;
    private const double SecondsPerTrial = 1;
    private const int MostRulesNamed = 12;
    private const int MostRelationsNamed = 6;

    private readonly Design _free;
    private readonly Budget _budget;

    private RuleConflicts(Design design, Budget budget) => (_free, _budget) = (PlantRule.WithoutAny(design), budget);

    /// <param name="line">A line that is proved to have no layout.</param>
    public static string Explain(RuleLine line, Budget budget)
    {
        if (PlainCause(line) is { } cause)
            return cause;

        var design = line.Design;
        var finder = new RuleConflicts(design, budget.Seconds(MostSeconds));
        var order = PlantRule.Order(design);
        List<PlantRule> rules = [.. PlantRule.Others(design)];
        if (design.Tasks.Any(task => task.Predecessors.Count > 0))
            rules.Add(order);

        var conflict = finder.Narrow([], rules, int.MaxValue)!;
        if (conflict.Remove(order))
            conflict.AddRange(finder.Narrow(conflict, [.. PlantRule.Relations(design)], MostRelationsNamed) ?? [order]);

        var named = conflict.Take(MostRulesNamed).Select(rule => rule.Words);
        var rest = conflict.Count > MostRulesNamed ? $"; and {conflict.Count - MostRulesNamed} more" : "";
        var opening = conflict.Count == 1 ? "This rule cannot hold" : "These rules cannot hold together";
        return $"{opening}: {string.Join("; ", named)}{rest}.";
    }

    private static string? PlainCause(RuleLine line)
    {
        if (Ticks.CycleOf(line.Design) is not { } cycle)
            return null;
        var (capacity, handling) = (line.Times.CapacityAt(cycle), line.Design.RobotSettings().HandlingTime);
        var cycleWords = $"the cycle time of {Wording.Seconds(Ticks.ToSeconds(cycle))}";
        if (capacity < 0)
            return $"The handling time of {Wording.Seconds(handling)} is longer than {cycleWords}.";

        var tooLong = (
            from task in Enumerable.Range(0, line.TaskCount)
            let least = Enumerable
                .Range(0, line.TypeCount)
                .Where(type => line.Times.CanDo(task, type))
                .Min(type => line.Times.Load(type, [task]))
            where least > capacity
            select $"{line.Design.Tasks[task].Id} ({Wording.Seconds(Ticks.ToSeconds(line.Times.CycleFor(least)))})"
        ).ToList();
        if (tooLong.Count == 0)
            return null;
        var subject = tooLong.Count == 1 ? $"Task {tooLong[0]} is" : $"Tasks {Wording.List(tooLong)} are";
        var how =
            (handling > 0 ? ", handling included" : "")
            + (line.TypeCount > 1 ? ", even on the fastest robot type" : "");
        return $"{subject} longer than {cycleWords}{how}.";
    }

    // QuickXplain (Junker 2004). The kept rules and the candidates conflict, and so do the kept rules and the result.
    // Null means that the result would have more rules than are wanted.
    private List<PlantRule>? Narrow(List<PlantRule> kept, List<PlantRule> candidates, int most)
    {
        if (candidates.Count <= 1 || _budget.IsSpent || most < 1)
            return candidates.Count <= most ? candidates : null;

        var (first, second) = (candidates[..(candidates.Count / 2)], candidates[(candidates.Count / 2)..]);
        if (AreProvedToConflict([.. kept, .. first]))
            return Narrow(kept, first, most);
        if (Narrow([.. kept, .. first], second, most) is not { } ofSecond)
            return null;
        if (AreProvedToConflict([.. kept, .. ofSecond]))
            return ofSecond;
        return Narrow([.. kept, .. ofSecond], first, most - ofSecond.Count) is { } ofFirst
            ? [.. ofFirst, .. ofSecond]
            : null;
    }

    private bool AreProvedToConflict(List<PlantRule> rules)
    {
        if (!_budget.Spend(_free.Tasks.Count))
            return false;
        var design = _free.Clone();
        rules.ForEach(rule => rule.Impose(design));
        var problem = RuleProblem.AnyPlan(new RuleLine(design));
        new RuleSearch(problem, _budget).Optimise(_budget.Share(0.5).Seconds(SecondsPerTrial));
        return problem.IsInfeasible;
    }
}
