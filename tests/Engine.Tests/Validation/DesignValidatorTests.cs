using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.Validation;

public sealed class DesignValidatorTests
{
    [Theory]
    [InlineData("""{"cycleTime":0}""", "cycle_time", "at least a microsecond")]
    [InlineData("""{"cycleTime":"Infinity"}""", "cycle_time", "not a finite number")]
    [InlineData("""{"demand":{"workingTime":5}}""", "demand.units", "above zero")]
    [InlineData("""{"demand":{"units":5}}""", "demand.working_time", "at least a microsecond")]
    [InlineData("""{"maxStations":0}""", "max_stations", "from 1")]
    [InlineData("""{"tasks":[{"id":" ","time":1}]}""", "tasks[0].id", "no id")]
    [InlineData("""{"tasks":[{"id":"a","time":"NaN"}]}""", "tasks[0].time", "not a finite number")]
    [InlineData("""{"tasks":[{"id":"a","time":1e300}]}""", "tasks[0].time", "the limit is")]
    [InlineData("""{"tasks":[{"id":"a","time":1,"predecessors":["a"]}]}""", "tasks[0].predecessors", "a -> a")]
    [InlineData(
        """{"tasks":[{"id":"a","time":1},{"id":"b","time":1,"predecessors":["a","a"]}]}""",
        "tasks[1].predecessors",
        "twice"
    )]
    public void A_fault_names_its_field_and_cause(string json, string field, string cause)
    {
        var fault = DesignValidator.Validate(Design.Parser.ParseJson(json))[0];

        Assert.Equal(field, fault.Field);
        Assert.Contains(cause, fault.Description);
    }

    [Fact]
    public void Half_a_surrogate_pair_is_refused_and_a_whole_one_is_not()
    {
        Assert.Empty(DesignValidator.Validate(new Design { Title = "🔧" }));
        Assert.Equal("title", Assert.Single(DesignValidator.Validate(new Design { Title = "🔧"[..1] })).Field);
    }

    [Fact]
    public void A_loop_through_a_very_long_chain_is_found_and_spelled_briefly()
    {
        const int count = 50_000;
        var design = new Design
        {
            Tasks =
            {
                Enumerable
                    .Range(0, count)
                    .Select(id => new LineTask
                    {
                        Id = $"{id}",
                        Time = 1,
                        Predecessors = { $"{(id + count - 1) % count}" },
                    }),
            },
        };

        var fault = Assert.Single(DesignValidator.Validate(design));

        Assert.StartsWith("The precedence has a loop: 0 -> 1 -> 2", fault.Description);
        Assert.EndsWith("49999 -> 0.", fault.Description);
        Assert.InRange(fault.Description.Length, 0, 600);
    }

    [Fact]
    public void A_cycle_from_demand_is_rounded_down_so_that_the_demand_is_met() =>
        Assert.Equal(
            666_666,
            Ticks.CycleOf(
                new Design
                {
                    Demand = new() { Units = 3, WorkingTime = 2 },
                }
            )
        );
}
