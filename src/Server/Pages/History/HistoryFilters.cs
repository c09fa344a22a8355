using EventSourcedLines.Formats;
using EventSourcedLines.Formats.Charts;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Server.Pages.History;

/// <summary>The history page's filters, which its downloads share.</summary>
internal static class HistoryFilters
{
    private const string Revisions = "revisions";
    private static readonly string[] DesignKinds = KindsIn(DesignCreated.Descriptor.File);

    public static readonly (string Value, string Label)[] Kinds =
    [
        ("", "All"),
        (Revisions, "Revisions only"),
        .. DesignKinds.Concat(KindsIn(RunRequested.Descriptor.File)).Select(kind => (kind, Amounts.Label(kind))),
    ];

    public static ListEventsRequest Of(Visit visit) =>
        new()
        {
            Name = visit.DesignName,
            Actor = visit.Text("actor"),
            Kinds = { visit.Text("kind") == Revisions ? DesignKinds : visit.Lines("kind") },
            Path = visit.Text("field"),
            StartTime = Selectors.Instant(visit.Lines("since").FirstOrDefault(), "since"),
            EndTime = Selectors.Instant(visit.Lines("until").FirstOrDefault(), "until"),
            NewestFirst = true,
        };

    private static string[] KindsIn(FileDescriptor file) =>
        [.. Event.Descriptor.Oneofs[0].Fields.Where(data => data.MessageType.File == file).Select(data => data.Name)];
}
