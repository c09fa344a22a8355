namespace EventSourcedLines.Engine.RobotLine;

/// <summary>What a design asks for beyond the plain line.</summary>
[Flags]
internal enum RobotLineFeatures
{
    None = 0,
    Types = 1,
    SeveralRobots = 2,
    Handling = 4,
    Together = 8,
    Apart = 16,
    AllowedStations = 32,
    Variants = 64,
}
