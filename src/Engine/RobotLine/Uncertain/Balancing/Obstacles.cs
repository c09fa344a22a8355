using EventSourcedLines.Engine.RobotLine.Rules;
using EventSourcedLines.Engine.RobotLine.Rules.Conflicts;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Balancing;

/// <summary>Says why no layout meets a risk limit.</summary>
internal static class Obstacles
{
    private const double SecondsForMeans = 2;

    /// <summary>The tasks that break the limit even alone on their best robot, in a sentence, or null when none does.</summary>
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
            : $"Even alone on a robot, {(risky.Count == 1 ? "task" : "tasks")} {Wording.List(risky)} would overrun the cycle time of "
                + $"{Wording.Seconds(Ticks.ToSeconds(cycle))} more often than the limit of {RiskSettings.Percent(line.Limit)}.";
    }

    /// <summary>For a line that is proved to have no layout: a conflict that holds on mean times too, or else the limit.</summary>
    public static string Explain(RiskLine line, Budget budget)
    {
        var onMeans = RuleGoal.AnyPlan(line.Rules);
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
