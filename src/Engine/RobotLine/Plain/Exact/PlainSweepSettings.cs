using EventSourcedLines.Engine.RobotLine.Plain.Heuristics;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Exact;

/// <summary>How one sweep searches.</summary>
/// <param name="End">Where it fills stations; null picks the end with fewer loads, station by station.</param>
/// <param name="Width">The states that a layer keeps; null keeps all, or gives up.</param>
/// <param name="StepsPerState">The most work spent on the loads of one state.</param>
/// <param name="Bytes">The memory that it may keep.</param>
internal sealed record PlainSweepSettings(LineEnd? End, int? Width, long StepsPerState, Merits Merits, long Bytes);
