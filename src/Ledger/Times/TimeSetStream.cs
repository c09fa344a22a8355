using EventSourcedLines.Ledger.Store;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Ledger.Times;

/// <summary>How a time set's one event makes its state.</summary>
internal sealed class TimeSetStream() : StreamKind("times", RecordedTimeSet.Parser)
{
    public static readonly TimeSetStream Instance = new();

    public override NotFoundException NotFound(string id) =>
        new("TIME_SET_NOT_FOUND", $"There is no time set \"{id}\".");

    public override IEnumerable<(string Column, object? Value)> Cells(IMessage body) =>
        [("summary", Row.Bytes(new RecordedTimeSet((RecordedTimeSet)body) { TimeSet = null }))];

    protected override IMessage Apply(IMessage? body, StoredEvent next) =>
        body is null && next.Data is TimeSetRecorded recorded
            ? new RecordedTimeSet
            {
                Name = IdOf(next.Stream),
                ContentHash = recorded.ContentHash,
                SeriesCount = recorded.TimeSet.Series.Count,
                SampleCount = recorded.TimeSet.Series.Sum(series => series.Samples.Count),
                CreateTime = Timestamp.FromDateTime(next.Time),
                File = recorded.File,
                PreparedFrom = recorded.PreparedFrom is null ? "" : IdOf(recorded.PreparedFrom.Stream),
                Report = recorded.Report,
                TimeSet = recorded.TimeSet,
            }
            : throw OutOfPlace(next);
}
