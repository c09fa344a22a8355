namespace EventSourcedLines.Ledger;

/// <summary>Who gives a command, and the token with which they can give it up.</summary>
public readonly record struct Caller(string Actor, CancellationToken Token = default);
