namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>
/// The strain of a robot of this type with these tasks, in any order. Threads call it at the same time.
/// </summary>
internal delegate double Strain(int type, ReadOnlySpan<int> tasks);

/// <summary>The robots whose strains are added up against one limit.</summary>
internal enum StrainScope
{
    Robot,
    Station,
    Line,
}

/// <summary>
/// A further test of whether loads fit, beyond their sums of times. A chance of overrun is one: take the strain as
/// minus the logarithm of a robot's chance to be on time, and strains add where chances multiply.
/// </summary>
/// <param name="Of">
/// Not negative, possibly infinite, and never lowered by adding a task. It holds for one cycle time.
/// </param>
/// <param name="Most">The highest sum that each robot, each station or the line may have.</param>
internal sealed record StrainLimit(Strain Of, StrainScope Scope, double Most)
{
    public bool Allows(Plan plan) =>
        Scope switch
        {
            StrainScope.Robot => plan.Robots.All(robot => Of(robot.Type, robot.Tasks) <= Most),
            StrainScope.Station => plan.Stations.All(station => Sum(station) <= Most),
            _ => Sum(plan.Robots) <= Most,
        };

    private double Sum(IEnumerable<RobotLoad> robots) => robots.Sum(robot => Of(robot.Type, robot.Tasks));
}
