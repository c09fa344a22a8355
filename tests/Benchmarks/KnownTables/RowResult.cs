namespace EventSourcedLines.Benchmarks.KnownTables;

/// <summary>What one solver made of one row.</summary>
/// <param name="Value">Of its best layout; null without one.</param>
/// <param name="Seconds">Our solver's time with all set-up, or the peer's search alone.</param>
/// <param name="ProcessSeconds">The whole process; null when the row had none of its own.</param>
internal sealed record Answer(double? Value, double? Bound, bool IsProved, double Seconds, double? ProcessSeconds);

internal sealed record RowResult(KnownRow Row, Answer Ours, Answer? Peer)
{
    /// <summary>The answer contradicts the table or the peer. A proof with no layout contradicts any known one.</summary>
    public bool IsWrong =>
        Ours.Value < Row.Lower
        || Ours.Bound > Row.Upper
        || Ours.Bound > Peer?.Value
        || (Peer is { IsProved: true } && Ours.Value < Peer.Value)
        || (Ours is { IsProved: true, Value: null } && Row.Upper is not null);

    public string Verdict =>
        IsWrong ? "WRONG"
        : Ours.IsProved ? "proved"
        : Ours.Value is null ? "no layout"
        : Ours.Value > Row.Upper ? "above best known"
        : "open";
}
