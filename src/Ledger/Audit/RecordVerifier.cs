using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>
/// Checks a set of streams in two passes, each linear in their events. The first follows every hash chain and collects
/// what events claim about other revisions. The second replays each stream and holds those claims against its states.
/// </summary>
internal sealed class RecordVerifier(AuditReport report)
{
    private readonly AuditedTimeSets _times = new();

    public async Task VerifyAsync(
        IReadOnlyDictionary<string, int> heads,
        Func<string, int, IAsyncEnumerable<PlacedEvent>> eventsOf
    )
    {
        var (claims, sound) = (new List<Claim>(), new HashSet<string>());
        foreach (var (stream, head) in heads)
            if (await FollowChainAsync(stream, head, eventsOf(stream, head), claims))
                sound.Add(stream);

        claims = claims.ConvertAll(claim =>
            claim.Revision == Claim.Last ? claim with { Revision = heads.GetValueOrDefault(claim.Stream) } : claim
        );
        var claimsOn = claims.ToLookup(claim => (claim.Stream, claim.Revision));
        foreach (var stream in heads.Keys.Where(sound.Contains))
            await ReplayAsync(eventsOf(stream, heads[stream]), claimsOn);

        foreach (var claim in claims)
            if (claim.Revision < 1 || claim.Revision > heads.GetValueOrDefault(claim.Stream))
                report.Add(claim.Place, $"The event rests on {claim.Stream}@{claim.Revision}, which is missing.");
    }

    private async Task<bool> FollowChainAsync(
        string stream,
        int head,
        IAsyncEnumerable<PlacedEvent> events,
        List<Claim> claims
    )
    {
        var (previous, sound, reader) = ((StoredEvent?)null, true, new Claims(report, _times));
        await foreach (var record in events)
        {
            try
            {
                if (LinkFault(previous, record.Stored, head) is { } fault)
                {
                    report.Add(record.Place, fault);
                    sound = false;
                }
                else
                    report.Saw(record.Stored);
                if (sound)
                    claims.AddRange(reader.MadeBy(record));
            }
            catch (Exception error) when (AuditReport.IsDamage(error))
            {
                report.Add(record.Place, $"The record cannot be read. {error.Message}");
                sound = false;
            }
            previous = record.Stored;
        }

        var last = previous?.Revision ?? 0;
        if (last < head)
            report.Add(
                $"{stream}@{last + 1}",
                $"The stream stops before this record, and should reach revision {head}."
            );
        return sound;
    }

    private static string? LinkFault(StoredEvent? previous, StoredEvent stored, int head)
    {
        var expected = (previous?.Revision ?? 0) + 1;
        if (stored.ComputeHash() != stored.Hash)
            return "The record does not match its hash, so it was changed.";
        if (stored.Revision != expected)
            return $"Revision {expected} should stand here, so a record was dropped or moved.";
        if (stored.PreviousHash != (previous?.Hash ?? ""))
            return "The record does not follow the hash of the one before it, so one of them was replaced.";
        return stored.Revision > head ? $"The stream should end at revision {head}." : null;
    }

    private async Task ReplayAsync(IAsyncEnumerable<PlacedEvent> events, ILookup<(string, int), Claim> claimsOn)
    {
        StreamState? state = null;
        await foreach (var record in events)
        {
            try
            {
                state = StreamKind.Evolve(state, record.Stored);
            }
            catch (Exception error) when (AuditReport.IsDamage(error))
            {
                report.Add(record.Place, $"The event cannot be replayed. {error.Message}");
                return;
            }

            foreach (var claim in claimsOn[(state.Stream, state.Revision)])
                if (claim.FaultIn(state) is { } fault)
                    report.Add(claim.Place, fault);
        }
    }
}
