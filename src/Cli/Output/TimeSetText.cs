using EventSourcedLines.Engine;

namespace EventSourcedLines.Cli.Output;

/// <summary>Time sets and checks as text.</summary>
internal static class TimeSetText
{
    private const int MostDropped = 50;

    public static IEnumerable<string> Table(IReadOnlyList<RecordedTimeSet> sets) =>
        Terminal.Columns([
            ["Time set", "Series", "Measurements", "Recorded", "From"],
            .. sets.Select(set =>
                new[]
                {
                    set.Name,
                    $"{set.SeriesCount}",
                    $"{set.SampleCount}",
                    Terminal.Instant(set.CreateTime),
                    Origin(set),
                }
            ),
        ]);

    public static IEnumerable<string> Of(RecordedTimeSet set)
    {
        var report = set.Report;
        string[][] rows =
        [
            ["Time set", $"{set.Name}, {Terminal.Instant(set.CreateTime)}"],
            ["Content", $"{Wording.Count(set.SampleCount, "measurement")} in {set.SeriesCount} series"],
            ["From", Origin(set)],
            ["Preparation", report is null ? "" : $"{report.Used}"],
            ["Suggested Eps", report is { KDistances.Count: > 0 } ? Wording.Seconds(report.SuggestedEps) : ""],
            ["Content hash", set.ContentHash],
        ];
        var facts = Terminal.Columns(rows.Where(row => row[1].Length > 0));
        return report is null
            ? facts
            :
            [
                .. facts,
                .. report.Notes,
                "",
                $"Dropped {report.Dropped.Count} of {report.SeriesRead} series.",
                .. Terminal.Columns(
                    report
                        .Dropped.OrderBy(dropped => dropped.Reason)
                        .Take(MostDropped)
                        .Select(dropped => new[] { $"  {dropped.Id}", dropped.Description })
                ),
                .. report.Dropped.Count > MostDropped ? ["  The rest are in --json."] : Array.Empty<string>(),
            ];
    }

    public static IEnumerable<string> Of(CheckTimesResponse check) =>
        [
            $"Under these measurements, the layout of revision {check.Revision} {(check.MeetsLimit ? "meets" : "does not meet")} its limit.",
            "",
            .. LayoutText.Findings(check.Evaluation),
        ];

    private static string Origin(RecordedTimeSet set) =>
        set.PreparedFrom.Length > 0 ? $"the set {set.PreparedFrom}" : set.File?.Name ?? "";
}
