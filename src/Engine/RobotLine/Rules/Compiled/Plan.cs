namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>One robot of a layout, in the numbers of a <see cref="RuleLine"/>. Its tasks may be in any order.</summary>
internal sealed record RobotLoad(int Type, int[] Tasks);

/// <summary>
/// A layout in the numbers of a <see cref="RuleLine"/>. Every robot has a task; a station may have no robot.
/// </summary>
internal sealed record Plan(RobotLoad[][] Stations)
{
    public IEnumerable<RobotLoad> Robots => Stations.SelectMany(station => station);
}
