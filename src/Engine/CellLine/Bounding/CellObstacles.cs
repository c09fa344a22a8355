using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Bounding;

/// <summary>
/// Finds the single tasks and parts that rule out every line with a reserve, however many stations it has.
/// </summary>
internal static class CellObstacles
{
    /// <summary>One sentence for each.</summary>
    public static IEnumerable<string> Find(TaskNeeds needs)
    {
        var problem = needs.Problem;
        foreach (var part in problem.Parts.Where(part => part.LeastTime == Part.Never))
            yield return $"Nobody may lift part {part.Id} ({Kilograms(part.Weight)}): no worker or handling robot on offer "
                + "has both a loading time for it and a weight limit that allows it.";

        var lifts = problem.Offers.Handlers.Max(handler => handler.Lifts);
        if (problem.FullWeight > lifts)
            yield return $"Nobody may lift the finished product of {Kilograms(problem.FullWeight)}: "
                + $"the highest weight limit is {Kilograms(lifts)}.";

        foreach (var (number, task) in problem.Tasks.Index())
        {
            var parts = task.Parts.Where(part => problem.Parts[part].LeastTime < Part.Never).ToArray();
            var own = parts.Intersect(task.OwnParts).ToArray();
            if (needs.Shares[number] == TaskNeeds.Impossible || !CanStart(needs, number, []))
                yield return TooLong(needs, number);
            else if (!CanStart(needs, number, own))
                yield return $"Task {task.Id} fits no station together with the loading of "
                    + $"{Wording.List(own.Select(part => $"part {problem.Parts[part].Id}"))}, by one worker or one robot.";
        }

        var room = problem.Kits.SelectMany(kits => kits).Max(kit => problem.LoadingRoom(kit, needs.Reserve));
        foreach (var part in problem.Parts.Where(part => part.LeastTime > room && part.LeastTime < Part.Never))
            yield return $"Part {part.Id} takes {Seconds(part.LeastTime)} to load, more than any station has.";
    }

    private static bool CanStart(TaskNeeds needs, int number, int[] parts)
    {
        var (problem, task) = (needs.Problem, needs.Problem.Tasks[number]);
        var loaded = parts.Aggregate(default(StationLoad), (load, part) => load.With(problem.Parts[part])) with
        {
            Weight = 0,
        };
        return Fits(new Piece(number, 100, true)) || (task.IsDivisible && Fits(new(number, problem.MinShare, false)));

        bool Fits(Piece piece)
        {
            var load = problem.Add(loaded, piece);
            return Array.Exists(problem.Kits[task.Type], kit =>
                problem.Spare(kit, load) >= needs.Reserve * CellProblem.UnitsPerHundredth
            );
        }
    }

    private static string TooLong(TaskNeeds needs, int number)
    {
        var (problem, task) = (needs.Problem, needs.Problem.Tasks[number]);
        var load = problem.Add(default, new Piece(number, 100, true));
        var kit = problem.Kits[task.Type].MaxBy(kit => problem.Spare(kit, load))!;
        var available = kit.Cells * problem.Cycle;
        var splitting = task.IsDivisible
            ? $"fits no station even in shares of {problem.MinShare}%"
            : "cannot be split and fits no station";
        return $"Task {task.Id} {splitting}: at best it takes {Seconds(available - problem.Spare(kit, load))} "
            + $"with positioning and handling, and a station has "
            + $"{Seconds(available - needs.Reserve * CellProblem.UnitsPerHundredth)}.";
    }

    private static string Kilograms(long milligrams) => $"{Wording.Number(milligrams / 1e6)} kg";

    private static string Seconds(long units) => Wording.Seconds(CellProblem.Seconds(units));
}
