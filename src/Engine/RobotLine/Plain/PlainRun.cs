using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>The limits of one plain search, and where it reports.</summary>
internal sealed record PlainRun : RunLimits
{
    /// <summary>Gets each better layout: the tasks of each station in working order, with no station empty.</summary>
    public Action<int[][]>? OnLayout { get; init; }

    /// <summary>A run within the limits of a search, which reports nowhere yet.</summary>
    public static PlainRun Within(Search search) =>
        new()
        {
            Spend = search.Spend,
            Threads = search.Threads,
            MemoryBytes = search.MemoryLimitBytes,
            Seed = search.Options.Seed,
        };
}

/// <summary>How a plain search ended.</summary>
/// <param name="Stations">The best layout, or null when it found none within the limit on the value.</param>
/// <param name="Bound">No layout has a lower value. Above the limit on the value, it means that none is within it.</param>
/// <param name="IsProved">The layout is optimal, or there is none within the limit on the value.</param>
internal sealed record PlainResult(int[][]? Stations, long Bound, bool IsProved);
