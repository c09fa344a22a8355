using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Plain.Solving;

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
