namespace EventSourcedLines.Cli;

/// <summary>Something about this machine stops the command. The message says what to do.</summary>
internal sealed class SetupException(string message) : Exception(message);
