namespace EventSourcedLines.Engine.RobotLine.Rules;

/// <summary>One robot of a layout, in the numbers of a <see cref="RuleLine"/>. Its tasks may be in any order.</summary>
internal sealed record RobotWork(int Type, int[] Tasks);

/// <summary>A layout in the numbers of a <see cref="RuleLine"/>. Every robot has a task; a station may have no robot.</summary>
internal sealed record Plan(RobotWork[][] Stations)
{
    public IEnumerable<RobotWork> Robots => Stations.SelectMany(station => station);
}
