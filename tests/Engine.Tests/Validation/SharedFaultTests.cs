using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.Validation;

public sealed class SharedFaultTests
{
    [Theory]
    [InlineData("""{"robotLine":{"robotTypes":[{"id":"ID"}]}}""", "robot_line.robot_types[0].id")]
    [InlineData("""{"bodyShop":{"vehicles":["ID"]}}""", "body_shop.vehicles[0]")]
    [InlineData("""{"batchLine":{"robots":[{"id":"ID"}]}}""", "batch_line.robots[0].id")]
    [InlineData("""{"cellLine":{"worker":{},"parts":[{"id":"ID"}]}}""", "cell_line.parts[0].id")]
    [InlineData("""{"cellLine":{"worker":{},"processTypes":[{"id":"ID"}]}}""", "cell_line.process_types[0].id")]
    [InlineData("""{"shapes":[{"id":"ID","distribution":{"samples":{"values":[1,2]}}}]}""", "shapes[0].id")]
    public void Every_list_limits_the_length_of_its_ids(string json, string field) =>
        Assert.Equal(
            new Fault(field, "The id is longer than 200 characters."),
            OnlyFault(json.Replace("ID", new string('x', 201)))
        );

    [Theory]
    [InlineData("""{"robotLine":{"handlingTime":-2}}""")]
    [InlineData("""{"bodyShop":{"trackTime":-2}}""")]
    [InlineData("""{"cellLine":{"worker":{},"turnTime":-2}}""")]
    [InlineData("""{"batchLine":{"robots":[{"id":"r"}]},"tasks":[{"id":"a","time":1,"setupTime":-2}]}""")]
    public void A_negative_time_reads_the_same_in_every_model(string json) =>
        Assert.EndsWith("is -2 s, and a time cannot be negative.", OnlyFault(json).Description);

    [Theory]
    [InlineData(
        """{"robotLine":{"robotTypes":[{"id":"weld"}]},"tasks":[{"id":"a","times":{"wled":1}}]}""",
        "robot_line.robot_types"
    )]
    [InlineData(
        """{"bodyShop":{"tools":[{"id":"weld","transporterPrice":1}]},"tasks":[{"id":"a","times":{"wled":1}}]}""",
        "body_shop.tools"
    )]
    [InlineData(
        """{"cellLine":{"worker":{},"processTypes":[{"id":"weld"}]},"tasks":[{"id":"a","time":1,"processType":"wled"}]}""",
        "cell_line.process_types"
    )]
    [InlineData(
        """{"batchLine":{"robots":[{"id":"weld"}]},"tasks":[{"id":"a","times":{"wled":1}}]}""",
        "batch_line.robots"
    )]
    public void A_mistyped_id_gets_its_list_and_the_nearest_entry(string json, string list) =>
        Assert.EndsWith($"wled, which is not in {list}. Did you mean weld?", OnlyFault(json).Description);

    private static Fault OnlyFault(string json) =>
        Assert.Single(DesignValidator.Validate(Design.Parser.ParseJson(json)));
}
