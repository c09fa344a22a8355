using System.Text.Json.Nodes;
using EventSourcedLines.Engine;

namespace EventSourcedLines.Formats.Tests;

/// <summary>One constructed line saved in ten ways, and six faulty copies of it.</summary>
public class SampleTests
{
    private static readonly JsonNode Expected = JsonNode.Parse(Files.Sample("expected.json").Content.Span)!;

    public static TheoryData<string> Readable => [.. Expected["readable"]!.AsArray().GetValues<string>()];

    public static TheoryData<string> Faulty =>
        [.. Expected["refused_with_a_message_naming"]!.AsObject().Select(file => file.Key)];

    [Theory]
    [MemberData(nameof(Readable))]
    public void Every_way_of_saving_the_line_gives_the_same_line(string name)
    {
        var design = Files.Parse(Files.Sample(name)).Design;

        var figures = Expected["every_readable_file"]!;
        Assert.Equal((int)figures["tasks"]!, design.Tasks.Count);
        Assert.Equal((double)figures["total_seconds"]!, design.Tasks.Sum(task => task.Time), 9);
        Assert.Equal((int)figures["relations"]!, design.Tasks.Sum(task => task.Predecessors.Count));
        Assert.Equal(RelationsByTime(Files.Parse(Files.Sample("plain.csv")).Design), RelationsByTime(design));
    }

    [Theory]
    [MemberData(nameof(Faulty))]
    public void A_faulty_file_is_refused_with_its_one_cause(string name)
    {
        var fault = Assert.Single(Files.Refusal(Files.Sample(name)).Faults);

        Assert.StartsWith("row ", fault.Field);
        Assert.All(Expected["refused_with_a_message_naming"]![name]!.AsArray().GetValues<string>(), word =>
            Assert.Contains(word, fault.Description)
        );
    }

    [Fact]
    public void The_notes_say_what_was_understood() =>
        Assert.Equal(
            [
                "Read 12 tasks and 14 relations from text separated by \";\".",
                "Columns: id from \"Vorgang\", name from \"Bezeichnung\", time from \"Zeit [s]\" and predecessors from \"Vorgänger\".",
                "The text is not Unicode and was read as windows-1252. If letters look wrong, use --encoding.",
                "Skipped rows 1 (above the header) and 17 (a total or summary).",
                "The times in \"Zeit [s]\" were read as seconds.",
            ],
            Files.Parse(Files.Sample("german-excel.csv")).Notes
        );

    [Fact]
    public void A_station_column_gives_the_as_built_layout_and_leaves_the_design_alone()
    {
        var parsed = Files.Parse(Files.Sample("as-built.csv"));

        Assert.Equal(Files.Parse(Files.Sample("plain.csv")).Design, parsed.Design);
        Assert.Equal(
            [48, 63.6, 70.8, 65.4],
            LineModels.Evaluate(parsed.Design, parsed.AsBuilt).Stations.Select(station => station.Load)
        );
    }

    // The ids differ between the files, but no two tasks take the same time.
    private static List<(double, double)> RelationsByTime(Design design)
    {
        var timeOf = design.Tasks.ToDictionary(task => task.Id, task => task.Time);
        return [.. design.Tasks.SelectMany(task => task.Predecessors.Select(id => (timeOf[id], task.Time))).Order()];
    }
}
