namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>An end of the line, from which stations are filled.</summary>
internal enum LineEnd
{
    Front,
    Back,
}
