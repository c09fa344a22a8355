using System.Runtime.CompilerServices;
using EventSourcedLines.Ledger.Store;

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
        var streams = (await Foundations.ReadAsync(_database, token)).Of(name);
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
                foreach (var streams in request.Name.Length > 0 ? [foundations.Of(request.Name)] : Groups(foundations))
                    await new RecordVerifier(report).VerifyAsync(streams, (stream, head) =>
                        events
                            .EventsAsync(stream, 0, head, token)
                            .Select(stored => new PlacedEvent(stored, stored.Place))
                    );

                // Damaged events have no true replay to hold the projections against.
                if (request.Name.Length == 0 && report.IsSound)
                    foreach (var finding in await ProjectionReplay.DifferencesAsync(snapshot, token))
                        report.Add(finding.Place, finding.Description);
                return report.Finish();
            },
            token
        );

    /// <returns>The number of events replayed.</returns>
    public Task<int> RebuildProjectionsAsync(CancellationToken token) =>
        new ProjectionReplay(_database).RebuildAsync(token);

    // One design at a time bounds the memory. Streams that no design accounts for come last.
    private static IEnumerable<OrderedDictionary<string, int>> Groups(Foundations foundations)
    {
        var covered = new HashSet<string>();
        foreach (var (stream, _) in foundations.Streams.Where(stream => Foundations.IsDesign(stream.Stream)))
        {
            var group = foundations.Of(StreamKind.IdOf(stream));
            covered.UnionWith(group.Keys);
            yield return group;
        }
        yield return new(
            foundations
                .Streams.Where(rest => !covered.Contains(rest.Stream))
                .Select(rest => KeyValuePair.Create(rest.Stream, rest.Head))
        );
    }
}
