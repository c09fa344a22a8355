using EventSourcedLines.Ledger;

namespace EventSourcedLines.Harness.Faults;

/// <summary>What must hold after any faults.</summary>
internal static class DrillChecks
{
    public static async Task<List<string>> BreachesAsync(
        LinesLedger ledger,
        List<Event> stored,
        List<Event> heard,
        List<(string RequestId, Receipt Receipt)> receipts
    )
    {
        var byRequest = stored.ToLookup(next => next.RequestId, next => (next.Stream, next.Revision, next.Hash));
        var outcomes = stored
            .Where(next => next.Kind is "run_finished" or "run_failed" or "run_cancelled")
            .ToLookup(next => next.Stream);
        return
        [
            .. from answer in receipts
            where
                !byRequest[answer.RequestId]
                    .SequenceEqual([(answer.Receipt.Stream, answer.Receipt.Revision, answer.Receipt.Hash)])
            select $"The command {answer.RequestId} is not stored once, as its receipt says.",
            .. from request in stored
            where request.RunRequested is not null && outcomes[request.Stream].Count() != 1
            select $"{request.Stream} has {outcomes[request.Stream].Count()} outcomes.",
            .. heard.SequenceEqual(stored)
                ? []
                : new[] { $"The feed's {heard.Count} events are not the store's {stored.Count}, in order." },
            // Verifying the whole store also holds the live projections against rebuilt ones.
            .. (await ledger.Audit.VerifyAsync(new VerifyStoreRequest(), default)).Findings.Select(finding =>
                $"{finding.Place}: {finding.Description}"
            ),
        ];
    }
}
