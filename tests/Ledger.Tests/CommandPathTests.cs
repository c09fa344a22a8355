using EventSourcedLines.Ledger.Designs;
using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Ledger.Tests;

public sealed class CommandPathTests(TestPostgres postgres) : LedgerTest
{
    [Fact]
    public async Task A_retry_gets_the_first_answer_even_after_later_changes_and_from_another_server()
    {
        await Store.CreateAsync("door");
        var request = Change("door", "cycle_time=12");
        (request.RequestId, request.ExpectedRevision) = ("once", 1);
        var first = await Store.DesignCommands.ChangeParametersAsync(request, Ada);
        await Store.SetAsync("door", "cycle_time=14");

        await using var other = await LinesLedger.OpenAsync(Database);
        Assert.Equal(first, await Store.DesignCommands.ChangeParametersAsync(request, Ada));
        Assert.Equal(first, await other.DesignCommands.ChangeParametersAsync(request, Ada));
        Assert.Equal(14, (await Store.GetAsync("door")).Design.CycleTime);
    }

    [Fact]
    public async Task A_retry_with_no_expected_revision_does_not_undo_a_later_change()
    {
        await Store.CreateAsync("door");
        var request = Change("door", "cycle_time=12");
        request.RequestId = "once";
        var first = await Store.DesignCommands.ChangeParametersAsync(request, Ada);
        Assert.Equal(first, await Store.DesignCommands.ChangeParametersAsync(request, Ada));
        await Store.SetAsync("door", "cycle_time=14");

        Assert.Equal(first, await Store.DesignCommands.ChangeParametersAsync(request, Ada));
        Assert.Equal(
            (3, 14),
            ((await Store.GetAsync("door")).Revision, (await Store.GetAsync("door")).Design.CycleTime)
        );
    }

    [Fact]
    public async Task Simultaneous_retries_start_one_run()
    {
        await Store.CreateAsync("door");
        var request = new StartRunRequest { Name = "door", RequestId = "once" };

        var receipts = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => Store.RunCommands.StartAsync(request, Ada))
        );

        Assert.Single(receipts.Distinct());
        Assert.Single((await Store.Runs.ListAsync(new(), default)).Runs);
    }

    [Fact]
    public async Task A_request_id_cannot_serve_two_commands()
    {
        await Store.CreateAsync("door");
        var (first, second) = (Change("door", "cycle_time=12"), Change("door", "cycle_time=13"));
        first.RequestId = second.RequestId = "same";
        await Store.DesignCommands.ChangeParametersAsync(first, Ada);

        await AssertRefusedAsync("REQUEST_ID_REUSED", () => Store.DesignCommands.ChangeParametersAsync(second, Ada));
        Assert.Equal(12, (await Store.GetAsync("door")).Design.CycleTime);
    }

    [Fact]
    public async Task Of_two_writers_that_expect_one_revision_exactly_one_wins()
    {
        await Store.CreateAsync("door");
        await using var other = await LinesLedger.OpenAsync(Database);
        for (var revision = 1; revision <= 10; revision++)
        {
            var outcomes = await Task.WhenAll(
                new[] { Store, other }.Select(
                    (writer, at) =>
                    {
                        var request = Change("door", $"cycle_time={20 + 2 * revision + at}");
                        request.ExpectedRevision = revision;
                        return Record
                            .ExceptionAsync(() => writer.DesignCommands.ChangeParametersAsync(request, Ada))
                            .AsTask();
                    }
                )
            );

            var lost = Assert.IsType<StaleRevisionException>(Assert.Single(outcomes, outcome => outcome is not null));
            Assert.Equal(revision + 1, lost.CurrentRevision);
        }
    }

    [Fact]
    public async Task Racing_writers_that_expect_nothing_lose_no_change()
    {
        await Store.CreateAsync("door");
        await using var other = await LinesLedger.OpenAsync(Database);

        await Task.WhenAll(
            Enumerable
                .Range(0, 40)
                .Select(id =>
                    (id % 2 == 0 ? Store : other).DesignCommands.AddTasksAsync(
                        new() { Name = "door", Tasks = { SampleDesigns.Task($"{id}", 1) } },
                        Ada
                    )
                )
        );

        var door = await Store.GetAsync("door");
        Assert.Equal((41, 45), (door.Revision, door.Design.Tasks.Count));
        Assert.Empty((await VerifyAsync()).Findings);
    }

    [Fact]
    public async Task Of_two_writers_that_create_one_name_the_second_replaces_it_if_it_may()
    {
        await using var other = await LinesLedger.OpenAsync(Database);
        for (var round = 0; round < 10; round++)
        {
            var request = new ReplaceContentRequest { Name = $"door{round}", AllowMissing = true };

            var receipts = await Task.WhenAll(
                new[] { Store, other }.Select(
                    (writer, at) =>
                        writer.DesignCommands.ReplaceContentAsync(
                            request,
                            new DesignContent(SampleDesigns.Random(3, at), []),
                            Ada
                        )
                )
            );

            Assert.Equal([1, 2], receipts.Select(receipt => receipt.Revision).Order());
        }
    }

    [Fact]
    public async Task A_decision_never_rests_on_a_state_that_another_server_has_changed()
    {
        await Store.CreateAsync("door");
        await using var other = await LinesLedger.OpenAsync(Database);
        await other.SetAsync("door", "cycle_time=12");

        var receipt = await Store.SetAsync("door", "cycle_time=10");

        Assert.Equal((3, false), (receipt.Revision, receipt.Unchanged));
    }

    [Fact]
    public async Task A_command_that_changes_nothing_stores_nothing()
    {
        var created = await Store.CreateAsync("door");

        var receipt = await Store.SetAsync("door", "cycle_time=10");

        Assert.Equal((true, 1, created.Hash), (receipt.Unchanged, receipt.Revision, receipt.Hash));
    }

    [Fact]
    public async Task Events_are_stored_in_marten_under_their_fixed_names_with_actor_and_reason()
    {
        await Store.CreateAsync("door");
        await Store.SetAsync("door", "cycle_time=12", reason: "It's \"late\"; drop table x --", actor: "bo");

        var stored = await SqlAsync(
            "select concat_ws('|', type, data #>> '{changes,parameters,0,newValue}', headers ->> 'actor', headers ->> 'reason') from lines.mt_events where version = 2"
        );

        Assert.Equal("parameters_changed|12|bo|It's \"late\"; drop table x --", stored);
    }

    [Fact]
    public async Task Programs_that_meet_an_empty_database_at_once_all_get_the_store()
    {
        var bare = await postgres.NewDatabaseAsync(bare: true);

        var ledgers = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => LinesLedger.OpenAsync(bare)));

        foreach (var (at, ledger) in ledgers.Index())
            await using (ledger)
                Assert.Equal(1, (await ledger.CreateAsync($"door{at}")).Revision);
    }

    [Fact]
    public async Task A_store_of_a_newer_format_is_refused()
    {
        await SqlAsync("update lines.store_format set version = version + 1");

        await AssertRefusedAsync("NEWER_STORE", () => LinesLedger.OpenAsync(Database));
    }

    [Fact]
    public async Task A_name_is_taken_once_and_replacing_can_create()
    {
        var content = new DesignContent(SampleDesigns.Small(), []);
        await AssertRefusedAsync("DESIGN_NOT_FOUND", () => Store.ReplaceAsync("door", SampleDesigns.Small()));

        await Store.DesignCommands.ReplaceContentAsync(new() { Name = "door", AllowMissing = true }, content, Ada);

        await AssertRefusedAsync("DESIGN_EXISTS", () => Store.CreateAsync("door"));
    }
}
