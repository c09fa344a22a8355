using EventSourcedLines.Engine.RobotLine.Rules.Conflicts;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;

/// <summary>What stands in the way of a risk limit, and why no layout meets it.</summary>
internal static class RiskObstacles
{
    private const double SecondsForMeans = 2;
    private const int MostLoners = 500;

    /// <summary>
    /// The tasks that break the limit even alone on their best robot, in a sentence, or null when none does.
    /// </summary>
    public static string? RiskyTasks(RiskLine line, long cycle)
    {
        var (time, design) = (cycle - line.Handling, line.Source.Design);
        var risky = new List<string>();
        foreach (var (number, task) in design.Tasks.Index())
        {
            var byType = line.LawNumbers(number)
                .ToArray()
                .Chunk(line.CaseCount)
                .Where(laws => laws[0] != RiskLine.Cannot)
                .ToList();
            var risk = byType.Min(laws => laws.Max(law => line.Laws[law].Exceeds(time)));
            var most = byType.Min(laws => laws.Max(law => line.Laws[law].Most));
            if (line.Limit == 0 ? most > time : risk > line.LimitOfParts + 2e-12)
                risky.Add($"{task.Id} ({RiskSettings.Percent(risk)})");
        }
        return risky.Count == 0
            ? null
            : $"Even alone on a robot, {Wording.Named("task", risky)} would overrun the cycle time of "
                + $"{Wording.Seconds(Ticks.ToSeconds(cycle))} more often than the limit of {RiskSettings.Percent(line.Limit)}.";
    }

    /// <summary>The stations that some long tasks need, of which no two can share a robot within the limit.</summary>
    public static int StationsForLongTasks(RiskGrid grid, Budget budget)
    {
        var (line, meter, times) = (grid.Line, grid.Meter, grid.Line.Rules.Times);
        var deadline = new Deadline(grid.LongestCycle, line.LimitOfParts, IsHopeful: true);
        var types = Enumerable.Range(0, line.Rules.TypeCount).ToArray();
        var loners = new List<int>();
        foreach (var task in Enumerable.Range(0, line.TaskCount).OrderByDescending(ShortestMean))
        {
            if (loners.Count == MostLoners || line.LimitOfParts >= 1 || !budget.Spend(loners.Count * types.Length / 8))
                break;
            // From the shortest, which is the likeliest to leave room.
            if (loners.FindLastIndex(other => types.Any(type => CanShare(task, other, type))) < 0)
                loners.Add(task);
        }
        return (loners.Count + line.Rules.RobotsPerStation - 1) / line.Rules.RobotsPerStation;

        long ShortestMean(int task) =>
            types.Where(type => times.CanDo(task, type)).Min(type => times.Load(type, [task]));

        bool CanShare(int one, int other, int type) =>
            times.CanDo(one, type)
            && times.CanDo(other, type)
            && meter.Strain(type, [one, other], deadline) <= deadline.Budget;
    }

    /// <summary>
    /// For a line that is proved to have no layout: a conflict that holds on mean times too, or else the limit.
    /// </summary>
    public static string Explain(RiskLine line, Budget budget)
    {
        var onMeans = RuleProblem.AnyPlan(line.Rules);
        new RuleSearch(onMeans, budget).Optimise(budget.Seconds(SecondsForMeans));
        if (onMeans.IsInfeasible)
            return $"No layout meets the risk limit, and none exists at mean times either. {RuleConflicts.Explain(line.Rules, budget)}";

        var design = line.Source.Design;
        var stations = design.HasMaxStations ? $" on {Wording.Count(design.MaxStations, "station")}" : "";
        var cycle = Ticks.CycleOf(design) is { } ticks
            ? $" at a cycle time of {Wording.Seconds(Ticks.ToSeconds(ticks))}"
            : "";
        var scope = line.Scope == RiskScope.Line ? "the line" : $"each {Wording.Name(line.Scope)}";
        return $"No layout{stations}{cycle} keeps the overrun risk of {scope} within {RiskSettings.Percent(line.Limit)}"
            + (onMeans.BestPlan is null ? ". " : ", though the mean times fit. ")
            + $"Allow {(design.HasMaxStations ? "more stations, " : "")}a longer cycle or more risk.";
    }
}
