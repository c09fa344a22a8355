using EventSourcedLines.Ledger.Store;
using Npgsql;

namespace EventSourcedLines.Ledger.Tests;

public sealed class StoreAuditTests : LedgerTest
{
    private const string Door = "lines.mt_events where stream_id = 'designs/door' and version";

    private const string Projections = """
        select string_agg(line, '|' order by line) from (
          select t::text from lines.designs t union all select t::text from lines.snapshots t
          union all select t::text from lines.runs t union all select t::text from lines.history t) everything (line)
        """;

    [Fact]
    public async Task A_store_with_every_kind_of_event_verifies_and_holds_each_receipt()
    {
        await EveryEvent.RecordAsync(Store);
        var events = await Store.EventsAsync();

        var verification = await VerifyAsync([.. events.Select(next => next.Hash)]);

        Assert.Equal(EventKinds.Names.Order(), events.Select(next => next.Kind).Distinct().Order());
        Assert.Empty(verification.Findings);
        Assert.Equal(events.Count, verification.EventCount);
        Assert.InRange(verification.LayoutCount, 5, events.Count);
    }

    [Theory]
    [InlineData("update lines.mt_events set type = type")]
    [InlineData("delete from lines.mt_events")]
    [InlineData("truncate lines.mt_events")]
    [InlineData("truncate lines.mt_streams cascade")]
    [InlineData("delete from lines.mt_streams")]
    public async Task The_database_refuses_to_change_or_remove_events(string sql)
    {
        await Store.CreateAsync("door");

        await Assert.ThrowsAsync<PostgresException>(() => SqlAsync(sql));

        Assert.Single(await Store.EventsAsync());
    }

    [Theory]
    [InlineData(
        "update lines.mt_events set data = jsonb_set(data, '{changes,parameters,0,newValue}', '11') where version = 2 and stream_id = 'designs/door'",
        "designs/door@2"
    )]
    [InlineData(
        "update lines.mt_events set headers = headers || '{\"actor\":\"eve\"}' where version = 3 and stream_id = 'designs/door'",
        "designs/door@3"
    )]
    [InlineData(
        "update lines.mt_events set headers = headers - 'reason' where version = 2 and stream_id = 'designs/door'",
        "designs/door@2"
    )]
    [InlineData(
        "update lines.mt_events set timestamp = timestamp + '1 microsecond' where version = 4 and stream_id = 'designs/door'",
        "designs/door@4"
    )]
    [InlineData($"delete from {Door} = 5", "designs/door@6")]
    [InlineData($"delete from {Door} > 3", "designs/door@4")]
    [InlineData(
        "update lines.designs set retired = true where stream = 'designs/facelift'",
        "projection designs, row designs/facelift"
    )]
    [InlineData(
        "delete from lines.history where stream = 'designs/door' and revision = 2",
        "projection history, row designs/door@2"
    )]
    public async Task Tampering_is_found_and_placed(string sql, string place)
    {
        await EveryEvent.RecordAsync(Store);

        await TamperAsync(sql);

        Assert.Equal(place, (await VerifyAsync()).Findings[0].Place);
    }

    [Fact]
    public async Task A_cut_that_leaves_no_trace_is_found_by_a_receipt_and_does_not_fork_the_chain()
    {
        await Store.CreateAsync("door");
        var receipt = await Store.SetAsync("door", "cycle_time=12");
        await TamperAsync($"delete from {Door} = 2; update lines.mt_streams set version = 1");
        await using var other = await LinesLedger.OpenAsync(Database);
        await other.Audit.RebuildProjectionsAsync(default);
        await other.SetAsync("door", "cycle_time=13");

        // This server still remembers the revision 2 that is gone.
        await Store.SetAsync("door", "title=Door");

        Assert.Empty((await VerifyAsync()).Findings);
        Assert.Equal($"receipt {receipt.Hash}", Assert.Single((await VerifyAsync(receipt.Hash)).Findings).Place);
    }

    [Fact]
    public async Task A_run_that_recorded_a_wrong_layout_is_found_by_evaluating_it_again()
    {
        await Store.CreateAsync("door");
        var (broken, flattering) = (await Store.RequestRunAsync("door"), await Store.RequestRunAsync("door"));
        await (await Store.TakeAsync(broken))!.FinishAsync(
            new() { Objective = 2, Layout = SampleDesigns.Layout("a b c", "d e") }
        );
        await (await Store.TakeAsync(flattering))!.FinishAsync(
            new() { Objective = 2, Layout = SampleDesigns.Layout("a b", "c d", "e") }
        );

        var findings = (await VerifyAsync()).Findings;

        Assert.Equal([$"runs/{broken}@3", $"runs/{flattering}@3"], findings.Select(finding => finding.Place));
    }

    [Fact]
    public async Task Rebuilt_projections_equal_the_live_ones_even_after_their_tables_were_dropped()
    {
        await EveryEvent.RecordAsync(Store);
        for (var change = 0; change < 100; change++)
            await Store.SetAsync("door", $"tasks[b].attributes[k{change * 7 % 11}]={change}");
        var live = await SqlAsync(Projections);

        await SqlAsync("drop table lines.designs, lines.snapshots, lines.history; delete from lines.runs");
        var replayed = await Store.Audit.RebuildProjectionsAsync(default);

        Assert.Equal(live, await SqlAsync(Projections));
        Assert.Equal((await Store.EventsAsync()).Count, replayed);
    }

    [Fact]
    public async Task A_rebuild_beside_running_writers_loses_none_of_their_changes()
    {
        await Store.CreateAsync("door");
        var writing = Task.WhenAll(
            Enumerable.Range(0, 60).Select(change => Store.SetAsync("door", $"title=t{change}"))
        );

        while (!writing.IsCompleted)
            await Store.Audit.RebuildProjectionsAsync(default);
        await writing;

        Assert.Equal(61, (await Store.GetAsync("door")).Revision);
        Assert.Empty((await VerifyAsync()).Findings);
    }
}
