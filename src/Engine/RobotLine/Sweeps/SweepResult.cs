namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>How a search by sweeps ended.</summary>
/// <param name="Stations">The best layout, or null when it found none within the limit on the value.</param>
/// <param name="Bound">
/// No layout has a lower value. Above the limit on the value, it means that none is within it.
/// </param>
/// <param name="IsProved">The layout is optimal, or there is none within the limit on the value.</param>
internal sealed record SweepResult<TStation>(TStation[]? Stations, long Bound, bool IsProved);
