using System.Runtime.CompilerServices;
using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>Exports, checks and rebuilds what the store holds.</summary>
public sealed class StoreAudit
{
    private readonly Database _database;
    private readonly TimeProvider _clock;

    internal StoreAudit(Database database, TimeProvider clock) => (_database, _clock) = (database, clock);

    /// <summary>The lines of a design's bundle. One query fixes its extent, and events never change after that.</summary>
    public async IAsyncEnumerable<byte[]> ExportAsync(
        string name,
        SigningKey key,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        var streams = await (await Foundations.ReadAsync(_database, token)).OfAsync(name, token);
        var now = _clock.GetUtcNow().UtcDateTime;
        await foreach (var line in BundleWriter.LinesAsync(name, streams, new EventReader(_database), key, now, token))
            yield return line;
    }

    public Task<Verification> VerifyAsync(VerifyStoreRequest request, CancellationToken token) =>
        _database.InSnapshotAsync(
            async snapshot =>
            {
                var (report, events) = (new AuditReport(request.Receipts), new EventReader(snapshot));
                var foundations = await Foundations.ReadAsync(snapshot, token);
                await foreach (var streams in GroupsAsync(foundations, request.DesignName, token))
                    await new RecordVerifier(report).VerifyAsync(streams, (stream, head) =>
                        events
                            .EventsAsync(stream, 0, head, token)
                            .Select(stored => new PlacedEvent(stored, stored.Place))
                    );

                // Damaged events have no true replay to hold the projections against.
                if (request.DesignName.Length == 0 && report.IsSound)
                    foreach (var finding in await ProjectionReplay.DifferencesAsync(snapshot, token))
                        report.Add(finding.Place, finding.Description);
                return report.Finish();
            },
            token
        );

    /// <returns>The number of events replayed.</returns>
    public Task<int> RebuildProjectionsAsync(CancellationToken token) =>
        new ProjectionReplay(_database).RebuildAsync(token);

    // One design at a time bounds the memory. Streams that no design accounts for come last,
    // with every time set, since one of them may have been prepared from any other.
    private static async IAsyncEnumerable<OrderedDictionary<string, int>> GroupsAsync(
        Foundations foundations,
        string only,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        if (only.Length > 0)
        {
            yield return await foundations.OfAsync(only, token);
            yield break;
        }

        var covered = new HashSet<string>();
        foreach (var (stream, _) in foundations.Streams.Where(stream => Foundations.IsDesign(stream.Stream)))
        {
            var group = await foundations.OfAsync(StreamKind.IdOf(stream), token);
            covered.UnionWith(group.Keys);
            yield return group;
        }
        yield return new(
            foundations
                .Streams.Where(rest => !covered.Contains(rest.Stream) || StreamKind.Of(rest.Stream) is TimeSetStream)
                .Select(rest => KeyValuePair.Create(rest.Stream, rest.Head))
        );
    }
}
