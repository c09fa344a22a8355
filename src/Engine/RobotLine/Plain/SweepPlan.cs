namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>How one sweep searches.</summary>
/// <param name="End">Where it fills stations; null picks the end with fewer loads, station by station.</param>
/// <param name="Width">The states that a layer keeps; null keeps all, or gives up.</param>
/// <param name="StepsPerState">The most work spent on the loads of one state.</param>
/// <param name="Bytes">The memory that it may keep.</param>
internal sealed record SweepPlan(LineEnd? End, int? Width, long StepsPerState, Merits Merits, long Bytes);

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
