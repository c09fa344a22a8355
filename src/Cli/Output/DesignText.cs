using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Reports;

namespace EventSourcedLines.Cli.Output;

/// <summary>Designs and receipts as text.</summary>
internal static class DesignText
{
    public static IEnumerable<string> Of(Receipt receipt) =>
        [
            $"{(receipt.Unchanged ? "Nothing changed: " : "")}\"{receipt.Name}\" is at revision {receipt.Revision}. Receipt: {receipt.Hash}",
        ];

    public static IEnumerable<string> Of(DesignRevision revision)
    {
        var design = revision.Design;
        string[][] rows =
        [
            [
                "Design",
                $"{revision.Name}@{revision.Revision}{(revision.Retired ? ", retired" : "")}, {Terminal.Instant(revision.UpdateTime)}",
            ],
            ["Released as", string.Join(", ", revision.ReleasedAs)],
            ["Title", design.Title],
            ["Inputs", Inputs(design)],
            ["Forked from", RecordText.ForkedFrom(revision)],
            ["Releases", RecordText.Releases(revision)],
            ["References", RecordText.References(revision.References)],
            ["Layout", LayoutState(revision)],
            ["Hash", revision.Hash],
        ];
        var facts = Terminal.Columns(rows.Where(row => row[1].Length > 0));
        return revision.Adoption is null
            ? facts
            : [.. facts, "", .. LayoutText.Of(revision.Adoption.Layout, revision.Evaluation)];
    }

    public static IEnumerable<string> Table(IReadOnlyList<DesignSummary> designs) =>
        Terminal.Columns([
            ["Design", "Revision", "Model", "Tasks", "Stations", "Release", "Changed", "References"],
            .. designs.Select(design =>
                new[]
                {
                    design.Retired ? $"{design.Name} (retired)" : design.Name,
                    $"{design.Revision}",
                    design.LineModel,
                    $"{design.TaskCount}",
                    design.StationCount > 0 ? $"{design.StationCount}" : "",
                    design.LatestRelease,
                    Terminal.Instant(design.UpdateTime),
                    RecordText.References(design.References),
                }
            ),
        ]);

    public static string Inputs(Design design) =>
        $"{LineModels.Of(design).Name}, {Wording.Count(design.Tasks.Count, "task")}"
        + (Ticks.CycleOf(design) is { } cycle ? $", cycle time {Wording.Seconds(Ticks.ToSeconds(cycle))}" : "")
        + (design.HasMaxStations ? $", at most {Wording.Count(design.MaxStations, "station")}" : "");

    private static string LayoutState(DesignRevision revision) =>
        revision.Adoption is not { } adoption
            ? "none adopted"
            : RecordText.Origin(adoption)
                + (revision.LayoutStale ? "; stale, since it was made for other inputs" : "; current");
}
