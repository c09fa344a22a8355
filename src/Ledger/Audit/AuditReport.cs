using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>An event, and how a finding names its place.</summary>
internal sealed record PlacedEvent(StoredEvent Stored, string Place);

/// <summary>Collects what a verification finds. An ancestor that several forks share is counted once.</summary>
internal sealed class AuditReport(IEnumerable<string> receipts)
{
    private const int MostFindings = 100;

    private readonly Verification _verification = new();
    private readonly HashSet<string> _missingReceipts = [.. receipts.Select(hash => hash.Trim().ToLowerInvariant())];
    private readonly Dictionary<string, int> _reached = [];
    private readonly HashSet<string> _evaluated = [];

    public bool IsSound => _verification.Findings.Count == 0;

    /// <summary>A damaged record can make a reader or a replay fail in any way, and each way is a finding.</summary>
    public static bool IsDamage(Exception error) =>
        error is not (OperationCanceledException or OutOfMemoryException or Npgsql.NpgsqlException);

    public void Add(string place, string description)
    {
        var finding = new Finding { Place = place, Description = description };
        if (_verification.Findings.Count < MostFindings && !_verification.Findings.Contains(finding))
            _verification.Findings.Add(finding);
    }

    public void Saw(StoredEvent stored)
    {
        _missingReceipts.Remove(stored.Hash);
        if (stored.Revision <= _reached.GetValueOrDefault(stored.Stream))
            return;
        _reached[stored.Stream] = stored.Revision;
        _verification.EventCount++;
    }

    public void Evaluated(string place) => _evaluated.Add(place);

    public Verification Finish()
    {
        foreach (var hash in _missingReceipts)
            Add($"receipt {hash}", "No event has this hash, so the record was rewritten or cut short.");
        (_verification.StreamCount, _verification.LayoutCount) = (_reached.Count, _evaluated.Count);
        return _verification;
    }
}
