using EventSourcedLines.Ledger.Store;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Ledger.Times;

/// <summary>A time set has one event, which is its state.</summary>
internal sealed class TimeSetStream() : StreamKind("times", TimeSetRecorded.Parser)
{
    public static readonly TimeSetStream Instance = new();

    public override NotFoundException NotFound(string id) =>
        new("TIME_SET_NOT_FOUND", $"There is no time set \"{id}\".");

    public override IEnumerable<(string Column, object? Value)> Cells(StreamState state)
    {
        var recorded = (TimeSetRecorded)state.Body;
        var summary = new RecordedTimeSet
        {
            Name = IdOf(state.Stream),
            ContentHash = recorded.ContentHash,
            SeriesCount = recorded.TimeSet.Series.Count,
            SampleCount = recorded.TimeSet.Series.Sum(series => series.Samples.Count),
            CreateTime = Timestamp.FromDateTime(state.Time),
            File = recorded.File,
            PreparedFrom = recorded.PreparedFrom is null ? "" : IdOf(recorded.PreparedFrom.Stream),
            Report = recorded.Report,
        };
        return [("summary", Row.Bytes(summary))];
    }

    protected override IMessage Apply(IMessage? body, StoredEvent next) =>
        body is null && next.Data is TimeSetRecorded ? next.Data : throw OutOfPlace(next);
}
