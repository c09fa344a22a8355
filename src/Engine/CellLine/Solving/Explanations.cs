using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>Says why there is no line.</summary>
internal static class Explanations
{
    private const int MostObstacles = 10;

    public static string Of(List<string> obstacles) =>
        string.Join(' ', obstacles.Take(MostObstacles))
        + (obstacles.Count > MostObstacles ? $" There are {obstacles.Count - MostObstacles} more such reasons." : "");

    /// <summary>For an aim that is proved to have no line, although every task and part would fit by itself.</summary>
    public static string OfLimits(Search search, CellProblem problem, Aim aim)
    {
        var design = search.Design;
        var free = new Aim(Objective.Stations, Totals.Unlimited with { Stations = int.MaxValue }, 0);
        var needed = new RestBound(new TaskNeeds(problem, 0), free)
            .For(new PartialLine(problem), free.Caps)
            ?.Least.Stations;
        if (design.HasMaxStations && needed > design.MaxStations)
            return $"The tasks need at least {needed} stations, by their times, process types and precedence, "
                + $"and the design allows {design.MaxStations}.";

        var limits = (search.Options.Limits?.Entries() ?? [])
            .Select(limit =>
                $"{(limit.Objective.IsMaximised() ? "at least" : "at most")} {Verdicts.Value(limit.Objective, limit.Value)}"
            )
            .Concat(
                design.HasMaxStations ? [$"the design's {Wording.Count(design.MaxStations, "station")} or fewer"] : []
            )
            .ToList();
        if (limits.Count == 0)
            return "In every order of the tasks, some station cannot load the parts that arrive there and do its task "
                + $"within the cycle. The tasks that share parts are {Wording.List(PartSharers(problem))}.";

        var reason = $"No layout keeps the cycle with {Wording.List(limits)}.";
        return
            aim.LeastReserve <= problem.MostReserve
            && CellObstacles.Find(new TaskNeeds(problem, aim.LeastReserve)).FirstOrDefault() is { } obstacle
            ? $"{reason} {obstacle}"
            : reason;
    }

    private static IEnumerable<string> PartSharers(CellProblem problem)
    {
        var own = problem.Tasks.SelectMany(task => task.OwnParts).ToHashSet();
        return problem.Tasks.Where(task => !task.Parts.All(own.Contains)).Select(task => task.Id);
    }
}
