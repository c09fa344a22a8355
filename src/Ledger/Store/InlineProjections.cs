using System.Runtime.CompilerServices;
using JasperFx.Events;
using Marten;
using Marten.Events.Projections;

namespace EventSourcedLines.Ledger.Store;

/// <summary>Writes every projection in the transaction that appends the event.</summary>
internal sealed class InlineProjections : IProjection
{
    private readonly ConditionalWeakTable<IEvent, Appended> _appended = [];

    /// <summary>Hands over the state that the command has worked out already, which saves loading it again.</summary>
    public void Expect(IEvent wrapper, StoredEvent stored, StreamState after) =>
        _appended.Add(wrapper, new Appended(stored, after));

    public Task ApplyAsync(IDocumentOperations operations, IReadOnlyList<IEvent> events, CancellationToken cancellation)
    {
        foreach (var wrapper in events)
        {
            if (!_appended.TryGetValue(wrapper, out var appended))
                throw new InvalidOperationException("Events are appended through the event store alone.");
            appended.Stored.Position = wrapper.Sequence;

            Queue(operations, Upsert(ProjectionRows.Current(appended.After), appended.Stored.PreviousHash));
            foreach (var row in ProjectionRows.Lasting(appended.Stored, appended.After))
                Queue(operations, row.Insert(StoreSchema.Name, _ => "?"));
        }
        return Task.CompletedTask;
    }

    // A row that is not at the previous hash gets a null one, which aborts the append. Without this, a state
    // remembered from before the database was restored could fork the chain.
    private static Sql Upsert(Row row, string previousHash)
    {
        var insert = row.Insert(StoreSchema.Name, _ => "?");
        var assignments = row
            .Cells.Where(cell => cell.Column is not ("stream" or "hash"))
            .Select(cell => $"{cell.Column} = excluded.{cell.Column}");
        return new Sql(
            $"{insert.Text} on conflict (stream) do update set {string.Join(", ", assignments)}, "
                + "hash = case when stored.hash = ? then excluded.hash end",
            [.. insert.Values, previousHash]
        );
    }

    // Marten would send a DateTime with no time zone.
    private static void Queue(IDocumentOperations operations, Sql sql) =>
        operations.QueueSqlCommand(
            sql.Text,
            [.. sql.Values.Select(value => value is DateTime time ? new DateTimeOffset(time) : value ?? DBNull.Value)]
        );

    private sealed record Appended(StoredEvent Stored, StreamState After);
}
