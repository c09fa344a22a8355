namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>
/// Drops the kits that another matches in every ability at no higher price, as far as an aim can tell.
/// </summary>
internal static class UsefulKits
{
    /// <summary>For each process type.</summary>
    public static Kit[][] Find(CellProblem problem, Aim aim, long reserve) =>
        [.. problem.Kits.Select((kits, type) => OfType(problem, aim, reserve, kits, type))];

    private static Kit[] OfType(CellProblem problem, Aim aim, long reserve, Kit[] kits, int type)
    {
        var parts = problem
            .Tasks.Where(task => task.Type == type)
            .SelectMany(task => task.Parts)
            .Select(part => problem.Parts[part])
            .Where(part => part.Type == type || part.Type < 0)
            .ToList();
        var loadsAsWell = (
            from loader in Enum.GetValues<Handler>()
            from other in Enum.GetValues<Handler>()
            where parts.TrueForAll(part => part.TimeFor(loader) <= part.TimeFor(other))
            select (loader, other)
        ).ToHashSet();

        var useful = new List<Kit>();
        foreach (var kit in kits.Where(kit => problem.LoadingRoom(kit, reserve) >= 0))
        {
            if (useful.Exists(other => Matches(other, kit)))
                continue;
            useful.RemoveAll(other => Matches(kit, other));
            useful.Add(kit);
        }
        return [.. useful.OrderBy(kit => aim.Watched(kit.Price)[aim.Objective])];

        bool Matches(Kit kit, Kit other)
        {
            var loadsNothing = parts.Count == 0 || other.Loader == Handler.Unspecified;
            var hasRoom =
                problem.ProcessingRoom(kit, reserve) >= problem.ProcessingRoom(other, reserve)
                && (
                    loadsNothing
                    || (
                        (kit.Turntable || !other.Turntable)
                        && problem.LoadingRoom(kit, reserve) >= problem.LoadingRoom(other, reserve)
                    )
                );
            return hasRoom
                && (kit.TwoRobots || !other.TwoRobots)
                && kit.Lifts >= other.Lifts
                && loadsAsWell.Contains((kit.Loader, other.Loader))
                && aim.Watched(kit.Price).IsWithin(aim.Watched(other.Price));
        }
    }
}
