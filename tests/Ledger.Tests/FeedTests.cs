using EventSourcedLines.Engine.Validation;
using Npgsql;

namespace EventSourcedLines.Ledger.Tests;

public sealed class FeedTests : LedgerTest
{
    [Fact]
    public async Task The_feed_is_filtered_and_resumes_after_a_cursor()
    {
        await Store.CreateAsync("door");
        await Store.CreateAsync("hood");
        await Store.SolveAsync("door");
        await Store.SetAsync("hood", "cycle_time=12");

        var all = await Store.EventsAsync();

        Assert.Equal(all[3..], await ReadAsync(new() { Cursor = all[2].Cursor }));
        Assert.Equal([all[1], all[^1]], await ReadAsync(new() { DesignNames = { "hood" } }));
        Assert.Equal(
            3,
            Assert
                .Single(await ReadAsync(new() { DesignNames = { "door" }, Kinds = { "run_finished" } }))
                .RunFinished.Result.Objective
        );
        await Assert.ThrowsAsync<BadInputException>(() => ReadAsync(new() { Cursor = "999" }));
    }

    [Theory]
    // The slow writer has inserted its event and not committed; or it has taken its number and inserted nothing.
    [InlineData("designs")]
    [InlineData("mt_streams")]
    public async Task An_event_that_commits_long_after_a_later_one_is_not_skipped(string lockedTable)
    {
        await Store.CreateAsync("slow");
        await Store.CreateAsync("fast");
        await using var source = NpgsqlDataSource.Create(Database);
        await using var blocker = await source.OpenConnectionAsync();
        await using var holding = await blocker.BeginTransactionAsync();
        var key = lockedTable == "designs" ? "stream" : "id";
        await using (
            var hold = new NpgsqlCommand(
                $"select from lines.{lockedTable} where {key} = 'designs/slow' for update",
                blocker
            )
        )
            await hold.ExecuteNonQueryAsync();
        var slow = Store.SetAsync("slow", "cycle_time=12");
        await Patience.UntilAsync(
            () =>
                SqlAsync(
                    "select count(*) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"
                ),
            waiting => (long)waiting! > 0
        );
        await Store.SetAsync("fast", "cycle_time=12");

        var reading = Store.Feed.WatchAsync(new(), default).Take(4).ToListAsync().AsTask();
        await Task.Delay(TimeSpan.FromSeconds(2));
        await holding.CommitAsync();
        await slow;

        Assert.Equal(await Store.EventsAsync(), await reading.WaitAsync(Patience.Limit));
    }

    [Fact]
    public async Task A_number_that_a_dead_writer_took_does_not_stop_the_feed_or_upset_an_audit()
    {
        await Store.CreateAsync("door");
        await SqlAsync("select nextval('lines.mt_events_sequence') from generate_series(1, 40)");
        await Store.SetAsync("door", "cycle_time=12");

        Assert.Equal([1, 2], (await Store.EventsAsync()).Select(next => next.Revision));
        Assert.Empty((await VerifyAsync()).Findings);
    }

    [Fact]
    public async Task A_live_reader_sees_every_event_once_and_in_order_while_many_writers_race()
    {
        const int designs = 4;
        const int changes = 160;
        await using var other = await LinesLedger.OpenAsync(Database);
        var reading = Store.Feed.WatchAsync(new(), default).Take(designs + changes).ToListAsync().AsTask();
        for (var design = 0; design < designs; design++)
            await Store.CreateAsync($"d{design}");

        await Task.WhenAll(
            Enumerable
                .Range(0, changes)
                .Select(at => (at % 3 == 0 ? other : Store).SetAsync($"d{at % designs}", $"title=t{at}"))
        );

        var seen = await reading.WaitAsync(Patience.Limit);
        Assert.Equal(await Store.EventsAsync(), seen);
        Assert.All(seen.GroupBy(next => next.Stream), stream =>
            Assert.Equal(Enumerable.Range(1, 1 + changes / designs), stream.Select(next => next.Revision))
        );
    }

    [Fact]
    public async Task Paused_readers_hold_no_connection()
    {
        await Store.CreateAsync("door");
        await Store.SetAsync("door", "cycle_time=12");
        // More of them than the pool has connections.
        var readers = Enumerable
            .Range(0, 50)
            .Select(_ => Store.Feed.WatchAsync(new(), default).GetAsyncEnumerator())
            .ToList();
        foreach (var reader in readers)
            await reader.MoveNextAsync();

        Assert.Equal(3, (await Store.SetAsync("door", "cycle_time=13")).Revision);
    }

    private async Task<List<Event>> ReadAsync(WatchEventsRequest request)
    {
        request.StopAtEnd = true;
        return await Store.Feed.WatchAsync(request, default).ToListAsync();
    }
}
