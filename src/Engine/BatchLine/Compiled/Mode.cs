namespace EventSourcedLines.Engine.BatchLine.Compiled;

/// <summary>One way to do a task.</summary>
/// <param name="Run">The time for all pieces.</param>
/// <param name="Overlap">
/// How long the task may run beside a predecessor or successor: all pieces but one if they are handed over singly, else
/// zero. Two related tasks overlap by at most the lesser of theirs.
/// </param>
internal readonly record struct Mode(int Robot, long Setup, long Run, long Overlap)
{
    public const int NoRobot = -1;

    public long Busy => Setup + Run;
}
