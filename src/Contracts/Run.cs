namespace EventSourcedLines.Contracts;

public sealed partial class Run
{
    /// <summary>True once the run has finished, failed or been cancelled.</summary>
    public bool HasEnded => State is RunState.Finished or RunState.Failed or RunState.Cancelled;
}
