using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Reports;

namespace EventSourcedLines.Cli.Output;

/// <summary>Events and audits as text.</summary>
internal static class HistoryText
{
    public static IEnumerable<string> Table(IReadOnlyList<Event> events) =>
        Terminal.Columns([
            ["Revision", "Time", "Actor", "Event"],
            .. events.Select(next =>
                new[]
                {
                    // A run's events count in their own stream, and make no revision of the design.
                    next.Stream.StartsWith("designs/", StringComparison.Ordinal)
                        ? $"{next.Revision}"
                        : "",
                    Terminal.Instant(next.Time),
                    next.Actor,
                    WithReason(next),
                }
            ),
        ]);

    public static IEnumerable<string> FeedLine(Event next) =>
        [
            $"{next.Cursor}  {Terminal.Instant(next.Time)}  {next.Stream}@{next.Revision}  {next.Actor}  {WithReason(next)}",
        ];

    public static IEnumerable<string> Of(Event change) =>
        Terminal.Columns([
            ["What", change.Summary],
            ["Where", $"{change.DesignName}@{change.Revision}"],
            ["Who", change.Actor],
            ["When", Terminal.Instant(change.Time)],
            ["Why", change.Reason.Length > 0 ? change.Reason : "no reason was given"],
        ]);

    public static IEnumerable<string> Of(LayoutOrigin origin) =>
        [
            .. Of(origin.Adopted),
            "",
            $"It was made for: {DesignText.Inputs(origin.Inputs)}.",
            .. origin.Run is { } run
                ? [.. RunText.Facts(run), $"Result: {RecordText.Standing(run.Options, run.Result)}."]
                : Array.Empty<string>(),
        ];

    public static IEnumerable<string> Of(Verification verification)
    {
        if (verification.Findings.Count > 0)
            return verification.Findings.Select(finding => $"{finding.Place}: {finding.Description}");
        var checkedAll =
            $"Verified {Wording.Count(verification.EventCount, "event")} in {Wording.Count(verification.StreamCount, "stream")}, "
            + $"and evaluated {Wording.Count(verification.LayoutCount, "layout")} again.";
        return verification.SignedBy.Length > 0
            ? [checkedAll, $"Signed by the key {verification.SignedBy}."]
            : [checkedAll];
    }

    private static string WithReason(Event next) =>
        next.Reason.Length > 0 ? $"{next.Summary} Reason: {next.Reason}" : next.Summary;
}
