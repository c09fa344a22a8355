namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>A search for one question: do the tasks fit in this many stations at this cycle?</summary>
internal interface ISweep
{
    /// <summary>The work done so far.</summary>
    long Steps { get; }

    /// <summary>The share of the stations that it has begun.</summary>
    double Progress { get; }

    /// <summary>The layout, once found.</summary>
    int[][] Stations { get; }

    /// <summary>Searches for about this many steps.</summary>
    SweepOutcome Advance(long steps);
}

internal enum SweepOutcome
{
    /// <summary>It has used its steps and can go on.</summary>
    Paused,

    /// <summary>It has a layout.</summary>
    Found,

    /// <summary>It has proved that there is no layout.</summary>
    Refuted,

    /// <summary>It has ended with neither, because it dropped states or loads.</summary>
    GaveUp,
}
