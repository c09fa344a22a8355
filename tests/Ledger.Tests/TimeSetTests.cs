using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Ledger.Tests;

public sealed class TimeSetTests : LedgerTest
{
    [Fact]
    public async Task A_set_never_changes_and_sending_it_again_stores_nothing()
    {
        await Store.UploadAsync("week-12", SampleDesigns.Measured());

        Assert.True((await Store.UploadAsync("week-12", SampleDesigns.Measured())).Unchanged);
        await AssertRefusedAsync("TIME_SET_EXISTS", () => Store.UploadAsync("week-12", SampleDesigns.Measured(5)));
    }

    [Fact]
    public async Task A_run_solves_with_the_linked_measurements_and_binds_their_hash()
    {
        await Store.CreateAsync("door");
        await UseAsync("steady", slow: 4);
        var steady = await Store.Runs.GetAsync(await Store.SolveAsync("door"), default);
        await UseAsync("worn", slow: 5.5);
        var stale = await Store.GetAsync("door");
        var worn = await Store.Runs.GetAsync(await Store.SolveAsync("door"), default);

        Assert.Equal((3, 4), (steady.Result.Objective, worn.Result.Objective));
        Assert.NotEqual(steady.InputsHash, worn.InputsHash);
        Assert.True(stale.LayoutStale);
        Assert.NotEmpty(stale.Evaluation.Violations);
        Assert.Null(stale.Design.MeasuredTimes);
        var verification = await Store.Audit.VerifyAsync(new() { DesignName = "door" }, default);
        Assert.Empty(verification.Findings);
        Assert.Equal(5, verification.StreamCount);
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(4.5, false)]
    public async Task New_measurements_show_whether_the_line_still_meets_its_limit(double slow, bool meetsLimit)
    {
        await Store.CreateAsync("door");
        await UseAsync("steady", slow: 4);
        await Store.SolveAsync("door");

        var check = await Store.Comparisons.CheckTimesAsync(
            new() { Name = "door" },
            SampleDesigns.Measured(slow),
            default
        );

        Assert.Equal(meetsLimit, check.MeetsLimit);
    }

    [Theory]
    [InlineData("time_set.content_hash=0123", "time_set.content_hash")]
    [InlineData("tasks[b].distribution.measured.series=absent", "tasks[b].distribution.measured")]
    public async Task A_change_that_would_break_the_link_is_refused(string setting, string field)
    {
        await Store.CreateAsync("door");
        await UseAsync("steady", slow: 4);

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Store.SetAsync("door", setting));

        Assert.Equal(field, refusal.Faults[0].Field);
        Assert.Equal(2, (await Store.GetAsync("door")).Revision);
    }

    [Fact]
    public async Task A_changed_measurement_is_found_by_the_audit_of_the_design()
    {
        await Store.CreateAsync("door");
        await UseAsync("steady", slow: 4);
        await Store.SolveAsync("door");

        await TamperAsync(
            "update lines.mt_events set data = jsonb_set(data, '{timeSet,series,0,samples,0}', '3') where stream_id = 'times/steady'"
        );

        Assert.Equal(
            "times/steady@1",
            (await Store.Audit.VerifyAsync(new() { DesignName = "door" }, default)).Findings[0].Place
        );
    }

    private async Task UseAsync(string name, double slow)
    {
        await Store.UploadAsync(name, SampleDesigns.Measured(slow));
        var request = Change("door", "robot_line.risk.limit=0.1");
        request.UseTimeSet = new TimeSetUse { Name = name };
        await Store.DesignCommands.ChangeParametersAsync(request, Ada);
    }
}
