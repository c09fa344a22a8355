using EventSourcedLines.Engine.Validation;
using Google.Protobuf.WellKnownTypes;
using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Ledger.Tests;

public sealed class ContentTests : LedgerTest
{
    [Theory]
    [InlineData("cycle_time=12", "parameters_changed")]
    [InlineData("tasks[b].time=3", "tasks_changed")]
    [InlineData("tasks[e].predecessors=d,a", "precedence_changed")]
    [InlineData("tasks[e]=null", "tasks_removed")]
    [InlineData("""tasks[f]={"time":1}""", "tasks_added")]
    public async Task An_events_kind_follows_what_changed(string setting, string kind)
    {
        await Store.CreateAsync("door");

        await Store.SetAsync("door", setting);

        Assert.Equal(kind, (await Store.EventsAsync())[^1].Kind);
    }

    [Fact]
    public async Task Each_edit_is_one_event_that_says_what_was_meant()
    {
        var commands = Store.DesignCommands;
        await Store.CreateAsync("door");

        await commands.ChangeParametersAsync(
            new()
            {
                Name = "door",
                Parameters = new()
                {
                    Demand = new() { Units = 300, WorkingTime = 3600 },
                },
            },
            Ada
        );
        await commands.AddTasksAsync(new() { Name = "door", Tasks = { SampleDesigns.Task("f", 2, "e") } }, Ada);
        await commands.ChangeTasksAsync(
            new()
            {
                Name = "door",
                Tasks =
                {
                    new LineTask { Id = "f", Time = 3 },
                },
            },
            Ada
        );
        await commands.ChangePrecedenceAsync(
            new()
            {
                Name = "door",
                Add = { Before("b", "c") },
                Remove = { Before("a", "c") },
            },
            Ada
        );
        await commands.RemoveTasksAsync(new() { Name = "door", Tasks = { "e" } }, Ada);

        Assert.Equal(
            [
                "design_created: Created a robot line with 5 tasks.",
                "parameters_changed: Cleared cycle_time, which was 10; set demand to { \"units\": 300, \"working_time\": 3600 }.",
                "tasks_added: Added task f; added relation e -> f.",
                "tasks_changed: Changed tasks[f].time from 2 to 3.",
                "precedence_changed: Added relation b -> c; removed relation a -> c.",
                "tasks_removed: Removed task e; removed relations e -> f and d -> e.",
            ],
            (await Store.EventsAsync()).Select(next => $"{next.Kind}: {next.Summary}")
        );
        Assert.Equal(SampleDesigns.Task("f", 3), (await Store.GetAsync("door")).Design.Tasks[^1]);
    }

    [Fact]
    public async Task A_mask_takes_only_its_fields_and_clears_those_that_are_unset()
    {
        await Store.CreateAsync("door");
        var request = new ChangeParametersRequest
        {
            Name = "door",
            Parameters = new() { Title = "ignored", MaxStations = 4 },
            UpdateMask = FieldMask.FromString("max_stations,cycle_time"),
        };

        await Store.DesignCommands.ChangeParametersAsync(request, Ada);

        var design = (await Store.GetAsync("door")).Design;
        Assert.Equal(("", 4, false, 5), (design.Title, design.MaxStations, design.HasCycleTime, design.Tasks.Count));
    }

    [Fact]
    public async Task A_replacement_records_the_change_and_not_the_design()
    {
        var design = SampleDesigns.Random(500, seed: 1);
        await Store.CreateAsync("door", design);
        design.Tasks[250].Time = 1;
        design.Tasks.Insert(100, SampleDesigns.Task("new", 2, "7"));

        await Store.ReplaceAsync("door", design);

        Assert.Equal(design, (await Store.GetAsync("door")).Design);
        Assert.InRange((await Store.EventsAsync())[1].ContentReplaced.CalculateSize(), 1, 200);
    }

    [Theory]
    [InlineData("tasks[a].predecessors=e", "tasks[a].predecessors", "a -> b -> d -> e -> a")]
    [InlineData("tasks[a].predecessors=x", "tasks[a].predecessors", "task x, which does not exist")]
    [InlineData("tasks[b].id=a", "tasks[#2].id", "more than one task")]
    [InlineData("tasks[b].time=-1", "tasks[b].time", "-1 s")]
    [InlineData("tasks[b].name=a\0b", "tasks[b].name", "NUL")]
    [InlineData("cycle_tme=3", "cycle_tme", "Did you mean cycle_time?")]
    public async Task Bad_input_names_the_field_and_the_cause_and_stores_nothing(
        string setting,
        string field,
        string cause
    )
    {
        await Store.CreateAsync("door");

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Store.SetAsync("door", setting));

        Assert.Equal(field, refusal.Faults[0].Field);
        Assert.Contains(cause, refusal.Faults[0].Description);
        Assert.Equal(SampleDesigns.Small(), (await Store.GetAsync("door")).Design);
        Assert.Equal(2, (await Store.SetAsync("door", "title=still writable")).Revision);
    }

    [Fact]
    public async Task Edits_of_tasks_and_relations_that_do_not_exist_are_refused()
    {
        await Store.CreateAsync("door");
        var commands = Store.DesignCommands;

        await Assert.ThrowsAsync<BadInputException>(() =>
            commands.RemoveTasksAsync(new() { Name = "door", Tasks = { "x" } }, Ada)
        );
        await Assert.ThrowsAsync<BadInputException>(() =>
            commands.ChangeTasksAsync(new() { Name = "door", Tasks = { new LineTask { Id = "x" } } }, Ada)
        );
        await Assert.ThrowsAsync<BadInputException>(() =>
            commands.ChangePrecedenceAsync(new() { Name = "door", Remove = { Before("a", "e") } }, Ada)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("a/b")]
    [InlineData("a@1")]
    [InlineData("..")]
    [InlineData("a\n")]
    public async Task A_name_that_routes_could_not_carry_is_refused(string name) =>
        await Assert.ThrowsAsync<BadInputException>(() => Store.CreateAsync(name));

    [Fact]
    public async Task Designs_are_listed_by_name_in_pages_whose_tokens_fit_one_query()
    {
        foreach (var name in new[] { "c", "Tür 2", "a", "b", "Tür 1" })
            await Store.CreateAsync(name);

        var first = await Store.Designs.ListAsync(new() { PageSize = 3 }, default);
        var second = await Store.Designs.ListAsync(new() { PageToken = first.NextPageToken }, default);

        Assert.Equal(
            ["Tür 1", "Tür 2", "a", "b", "c"],
            first.Designs.Concat(second.Designs).Select(design => design.Name)
        );
        Assert.Equal("", second.NextPageToken);
        Assert.Equal(2, (await Store.Designs.ListAsync(new() { Search = "TÜR" }, default)).Designs.Count);
        await Assert.ThrowsAsync<BadInputException>(() =>
            Store.Designs.ListAsync(new() { Search = "a", PageToken = first.NextPageToken }, default)
        );
    }

    private static PrecedenceRelation Before(string predecessor, string successor) =>
        new() { Predecessor = predecessor, Successor = successor };
}
