namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>A sweep that keeps only the most promising states.</summary>
/// <param name="End">Where it fills stations; null picks an end station by station.</param>
/// <param name="Width">The states that a layer keeps.</param>
/// <param name="Seed">Of what it takes to be promising.</param>
/// <param name="Bytes">The memory that it may keep.</param>
internal sealed record BeamSettings(LineEnd? End, int Width, int Seed, long Bytes);
