namespace EventSourcedLines.Ledger.Store;

/// <summary>The rows that an event and a state give.</summary>
internal static class ProjectionRows
{
    /// <summary>The one row that shows a stream's current state.</summary>
    public static Row Current(StreamState state)
    {
        var kind = StreamKind.Of(state.Stream);
        return new Row(kind.Table, [.. StateCells(state), .. kind.Cells(state)]);
    }

    /// <summary>The rows that an event adds for good.</summary>
    public static IEnumerable<Row> Lasting(StoredEvent stored, StreamState after)
    {
        var kind = StreamKind.Of(stored.Stream);
        yield return new Row(
            "history",
            [
                ("position", stored.Position),
                ("stream", stored.Stream),
                ("revision", stored.Revision),
                ("design", kind.DesignOf(after.Body)),
                ("kind", stored.Kind),
                ("actor", stored.Actor),
                ("time", stored.Time),
                ("request_id", stored.RequestId.Length == 0 ? null : stored.RequestId),
                ("fields", kind.FieldsChangedBy(stored.Data).ToArray()),
            ]
        );
        if (kind.SnapshotInterval > 0 && stored.Revision % kind.SnapshotInterval == 0)
            yield return new Row("snapshots", StateCells(after));
    }

    private static (string, object?)[] StateCells(StreamState state) =>
        [
            ("stream", state.Stream),
            ("revision", state.Revision),
            ("hash", state.Hash),
            ("time", state.Time),
            ("state", Row.Bytes(state.Body)),
        ];
}
