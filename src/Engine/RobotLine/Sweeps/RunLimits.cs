namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>The limits of one search. Its reports come from any thread, one at a time.</summary>
internal record RunLimits
{
    /// <summary>Counts steps of work, and says whether to go on. Threads call it at the same time.</summary>
    public required Func<long, bool> Spend { get; init; }

    public int Threads { get; init; } = 1;

    public long MemoryBytes { get; init; } = 1L << 30;

    public int Seed { get; init; }

    /// <summary>Gets each better bound, in stations or in the unit of the line's times.</summary>
    public Action<long>? OnBound { get; init; }
}
