using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using EventSourcedLines.Formats.Starters;
using Google.Protobuf;

namespace EventSourcedLines.Engine.Tests.Comparing;

/// <summary>What a client may rely on in every line model, so that it can compare any two lines.</summary>
public sealed class CommonConventionTests
{
    public static TheoryData<string> Models => ["robot-line", "body-shop", "cell-line", "batch-line"];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_model_has_the_common_figures_and_says_what_its_equipment_is(string model)
    {
        var result = Solve(Starter(model));
        var figures = result.Evaluation.Figures.ToDictionary(figure => figure.Name, figure => figure.Value);

        Assert.Equal(result.Layout.Stations.Count, figures["stations"]);
        Assert.InRange(figures["robots"], 1, result.Evaluation.Equipment.Sum(line => line.Count));
        Assert.InRange(figures["efficiency"], 1, 100);
        Assert.Equal(
            model != "batch-line",
            figures.GetValueOrDefault("longest_load", double.NaN) <= figures.GetValueOrDefault("cycle_time")
        );
        Assert.DoesNotContain(result.Evaluation.Equipment, line => line.Kind == EquipmentKind.Unspecified);
        Assert.Equal(
            result
                .Layout.Stations.SelectMany(station => station.Robots, (_, robot) => robot.Type)
                .Append("")
                .ToHashSet(),
            result.Evaluation.Equipment.Select(line => line.Type).Append("").ToHashSet()
        );
    }

    [Theory]
    [InlineData("robot-line", """{"doubled": true}""")]
    [InlineData("body-shop", """{"turntable": true}""")]
    [InlineData("cell-line", """{"robots": [{"type": "R1"}]}""")]
    [InlineData("cell-line", """{"robots": [{"tasks": [{"task": "10", "copies": 2}]}]}""")]
    [InlineData("batch-line", """{"robots": [{"tasks": [{"task": "10", "share": 50}]}]}""")]
    public void A_decision_of_another_model_is_a_violation(string model, string decision)
    {
        var design = Starter(model);
        var layout = Solve(design).Layout;
        layout.Stations[0].MergeFrom(Station.Parser.ParseJson(decision));

        Assert.Contains(LineModels.Evaluate(design, layout).Violations, broken =>
            broken is { Rule: "unused_field", Station: 1 }
        );
    }

    [Theory]
    [InlineData("body-shop", """{"evenLoads": true}""", "options.even_loads")]
    [InlineData("robot-line", """{"baselineLayout": {}}""", "options.baseline_layout")]
    public void An_option_that_would_have_no_effect_is_refused(string model, string options, string field) =>
        Assert.Equal(
            field,
            Assert
                .Throws<BadInputException>(() =>
                    LineSolver.Complete(Starter(model), SolveOptions.Parser.ParseJson(options))
                )
                .Faults.Single()
                .Field
        );

    private static SolveResult Solve(Design design) =>
        LineSolver.Solve(design, new() { Threads = 1, WorkLimit = 1_000_000 });

    private static Design Starter(string model) =>
        DesignReader
            .Read(
                new()
                {
                    File = new()
                    {
                        Name = "starter.yaml",
                        Content = ByteString.CopyFrom(StarterFiles.Write(model, FileFormat.Yaml)),
                    },
                }
            )
            .Design;
}
