namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>An end of the line, from which stations are filled.</summary>
internal enum LineEnd
{
    Front,
    Back,
}
