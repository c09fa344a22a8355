using Google.Protobuf;

namespace EventSourcedLines.Contracts;

/// <summary>A request that may store an event.</summary>
public interface ICommand : IMessage
{
    /// <summary>Makes a retry safe: the same id returns the first answer and stores nothing new.</summary>
    string RequestId { get; set; }

    /// <summary>Why, for the history.</summary>
    string Reason { get; set; }
}

/// <summary>A command on something that exists already.</summary>
public interface IRevisedCommand : ICommand
{
    /// <summary>The command fails with ABORTED unless its subject is at this revision. 0 skips the check.</summary>
    int ExpectedRevision { get; set; }
}

public sealed partial class CreateDesignRequest : ICommand;

public sealed partial class ReplaceContentRequest : IRevisedCommand;

public sealed partial class ChangeParametersRequest : IRevisedCommand;

public sealed partial class AddTasksRequest : IRevisedCommand;

public sealed partial class ChangeTasksRequest : IRevisedCommand;

public sealed partial class RemoveTasksRequest : IRevisedCommand;

public sealed partial class ChangePrecedenceRequest : IRevisedCommand;

public sealed partial class AdoptLayoutRequest : IRevisedCommand;

public sealed partial class ForkDesignRequest : IRevisedCommand;

public sealed partial class RevertDesignRequest : IRevisedCommand;

public sealed partial class ReleaseRevisionRequest : IRevisedCommand;

public sealed partial class RetireDesignRequest : IRevisedCommand;

public sealed partial class RestoreDesignRequest : IRevisedCommand;

public sealed partial class AttachReferenceRequest : IRevisedCommand;

public sealed partial class DetachReferenceRequest : IRevisedCommand;

public sealed partial class StartRunRequest : IRevisedCommand;

public sealed partial class CancelRunRequest : IRevisedCommand;

public sealed partial class CreateTimeSetRequest : ICommand;

public sealed partial class PrepareTimeSetRequest : ICommand;

public sealed partial class CreateKeyRequest : ICommand;

public sealed partial class RevokeKeyRequest : ICommand;
