namespace EventSourcedLines.Engine.RobotLine.Typed.Compiled;

/// <summary>Robot types with the same times, which a search need not tell apart.</summary>
/// <param name="Types">The type of each of its robots, up to one a station.</param>
internal sealed record RobotKind(long[] Times, List<int> Types)
{
    // Comparing every pair of a thousand types could take longer than the search.
    private const int MostCompared = 16;

    /// <summary>
    /// Merges equal types, and leaves out those that are never faster than one that is in full supply.
    /// </summary>
    public static List<RobotKind> Gather(long[][] times, int[] supply, int stations)
    {
        var kinds = new List<RobotKind>();
        var fastestFirst = Enumerable
            .Range(0, times.Length)
            .Where(type => supply[type] > 0)
            .OrderBy(type => (times[type].Count(TypedLine.Cannot), times[type].Where(IsAble).Sum()));
        foreach (var type in fastestFirst)
        {
            var inFullSupply = kinds.Where(kind => kind.Types.Count == stations).Take(MostCompared);
            if (inFullSupply.Any(kind => kind.IsNeverSlowerThan(times[type])))
                continue;
            var twin = kinds.TakeLast(MostCompared).FirstOrDefault(kind => kind.Times.SequenceEqual(times[type]));
            if (twin is null)
                kinds.Add(twin = new RobotKind(times[type], []));
            twin.Types.AddRange(Enumerable.Repeat(type, Math.Min(supply[type], stations - twin.Types.Count)));
        }
        return kinds;
    }

    private static bool IsAble(long time) => time != TypedLine.Cannot;

    private bool IsNeverSlowerThan(long[] other)
    {
        for (var task = 0; task < other.Length; task++)
            if (Times[task] > other[task])
                return false;
        return true;
    }
}
