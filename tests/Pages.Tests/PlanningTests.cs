namespace EventSourcedLines.Pages.Tests;

public sealed class PlanningTests(Site site)
{
    private static readonly Layout ThreeStations = SampleDesigns.Layout("a b", "c d", "e");

    [Fact]
    public async Task A_planner_uploads_solves_changes_solves_again_compares_releases_and_verifies()
    {
        await using var tab = await site.OpenAsync("/");
        await tab.FollowAsync("Upload a file");
        await tab.Page.WaitForURLAsync("**/upload");
        await tab.Field("File").SetInputFilesAsync(Repository.PathOf("examples/robot-line/door-module.csv"));
        await tab.SeesAsync("Understood 25 tasks");
        await tab.AssertFlawlessAsync();
        await Expect(tab.Field("Name")).ToHaveValueAsync("door-module");
        await tab.SubmitAsync("Record", ("Name", "Tür 1.0"), ("Cycle time (s)", "60"));
        await tab.SeesAsync("Recorded as revision 1.");

        await tab.FollowAsync("Solve this design");
        await SolveAndAdoptAsync(tab, "7 stations, proved optimal");

        await tab.FollowAsync("Change");
        await tab.SubmitAsync("Save", ("Cycle time (s)", "50"), ("Reason", "More demand"));
        await tab.SeesAsync("The layout is stale.");
        await tab.SeesAsync("over the cycle time of 50 s");
        await tab.FollowAsync("Solve it again");
        await SolveAndAdoptAsync(tab, "8 stations, proved optimal");

        await tab.FollowAsync("Compare");
        await tab.SubmitAsync("Compare", ("Before", "Tür 1.0@2"));
        await Expect(tab.Region("Changed inputs")).ToContainTextAsync("Cycle time (s)6050");
        await Expect(tab.Page.Locator("tr.changed").First).ToHaveTextAsync("Stations78+1");
        var moved = await tab.Region("Moved tasks").Locator("tbody tr").CountAsync();
        await Expect(tab.Chart("Station loads").Locator(".moved")).ToHaveCountAsync(2 * moved);
        await tab.AssertFlawlessAsync();

        await tab.FollowAsync("Tür 1.0, revision 4");
        await tab.FollowAsync("Releases");
        await tab.SubmitAsync("Release", ("Release name", "SOP"), ("Reason", "Approved"));
        await tab.SeesAsync("Revision 4 is released as SOP.");

        await tab.FollowAsync("History");
        await tab.SubmitAsync(
            "Verify",
            ("Receipt that the record must hold", (await site.StoredAsync("Tür 1.0")).Hash)
        );
        await tab.SeesAsync("The record is sound");
        await tab.SubmitAsync("Verify", ("Receipt that the record must hold", new string('0', 64)));
        await tab.SeesAsync("The record is not sound");
        await tab.SubmitAsync("Filter", ("Changed field", "cycle_time"));
        await Expect(tab.Page.Locator(".timeline li").First).ToContainTextAsync("More demand");
        await tab.AssertFlawlessAsync();
    }

    [Fact]
    public async Task An_edit_that_lost_a_race_says_so_keeps_what_was_typed_and_spares_the_other_change()
    {
        await site.RecordAsync("race", SampleDesigns.Small());
        await using var tab = await site.OpenAsync("/designs/race/change");
        await site.Server.Designs.ChangeParametersAsync(
            new()
            {
                Name = "race",
                Parameters = new() { MaxStations = 9 },
            }
        );

        await tab.SubmitAsync(
            "Save",
            ("Cycle time (s)", "15"),
            ("Tasks and other fields", "tasks[a].time=7"),
            ("Reason", "Mine")
        );
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Someone changed this design meanwhile");
        await Expect(tab.Field("Cycle time (s)")).ToHaveValueAsync("15");
        await Expect(tab.Field("Reason")).ToHaveValueAsync("Mine");
        Assert.Equal(10, (await site.StoredAsync("race")).Design.CycleTime);

        await tab.SubmitAsync("Save");
        await tab.SeesAsync("Recorded as revision 3.");
        var design = (await site.StoredAsync("race")).Design;
        Assert.Equal((15, 9, 7), (design.CycleTime, design.MaxStations, design.Tasks[0].Time));
    }

    [Fact]
    public async Task A_bad_value_is_marked_and_emptying_the_demand_removes_it()
    {
        await site.RecordAsync(
            "demand",
            new(SampleDesigns.Small())
            {
                Demand = new() { Units = 10, WorkingTime = 100 },
            }
        );
        await using var tab = await site.OpenAsync("/designs/demand/change");
        await tab.SubmitAsync(
            "Save",
            ("Demand units", ""),
            ("Demand working time (s)", ""),
            ("Max stations", "few"),
            ("Reason", "Floor")
        );
        await Expect(tab.Field("Max stations")).ToHaveAttributeAsync("aria-invalid", "true");

        await tab.SubmitAsync("Save", ("Max stations", "2"));
        await tab.SeesAsync("Recorded as revision 2.");
        var design = (await site.StoredAsync("demand")).Design;
        Assert.Equal((Design.PaceOneofCase.None, 2), (design.PaceCase, design.MaxStations));
    }

    [Fact]
    public async Task A_move_shows_its_effect_before_it_is_saved_and_needs_no_script()
    {
        await site.RecordAsync("move", SampleDesigns.Small(), ThreeStations);
        await using var tab = await site.OpenAsync("/designs/move/move", scripts: false);
        await tab.Field("Task").SelectOptionAsync("b");
        await tab.SubmitAsync("Show the effect", ("To station", "2"));
        await tab.SeesAsync("Station 2 takes 14 s, over the cycle time of 10 s.");
        await tab.FollowAsync("Undo the last move");

        await tab.Field("Task").SelectOptionAsync("e");
        await tab.SubmitAsync("Show the effect", ("To station", "4"));
        await tab.Field("Task").SelectOptionAsync("d");
        await tab.SubmitAsync("Show the effect", ("To station", "3"));
        await tab.SeesAsync("keeps every rule");
        Assert.Equal(ThreeStations, (await site.StoredAsync("move")).Adoption.Layout);

        await tab.SubmitAsync("Save the layout", ("Reason", "Room for a check"));
        await tab.SeesAsync("Recorded as revision 3.");
        Assert.Equal(SampleDesigns.Layout("a b", "c", "d", "e"), (await site.StoredAsync("move")).Adoption.Layout);
    }

    [Fact]
    public async Task A_run_is_watched_live_and_cancelled_from_the_keyboard()
    {
        await site.RecordAsync("endless", SampleDesigns.Unprovable());
        await using var tab = await site.OpenAsync("/designs/endless/runs");
        await tab.Field("Time limit (s)").FillAsync("600");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator("[data-live] svg .point").First).ToBeAttachedAsync();

        await tab.Button("Cancel").PressAsync("Enter");
        await tab.SeesAsync("Cancelled: cycle time");
        await Expect(tab.Button("Adopt this layout")).ToBeEnabledAsync();
        await tab.AssertFlawlessAsync();
    }

    [Fact]
    public async Task A_point_of_a_sweep_is_adopted_with_its_parameter()
    {
        await site.RecordAsync("sweep", SampleDesigns.Small());
        await using var tab = await site.OpenAsync("/designs/sweep/runs");
        await tab.Page.GetByText("Make it a study").ClickAsync();
        await tab.Field("Study").SelectOptionAsync("sweep");
        await tab.SubmitAsync("Start the run", ("Its values", "10, 15"));
        await Expect(tab.Chart("Sweep").Locator("circle")).ToHaveCountAsync(2);
        await tab.AssertFlawlessAsync();

        await tab.SubmitAsync("Adopt point 2");
        await tab.SeesAsync("valid layout");
        var stored = await site.StoredAsync("sweep");
        Assert.Equal((15, 2), (stored.Design.CycleTime, stored.Adoption.Layout.Stations.Count));
    }

    [Fact]
    public async Task A_misread_table_is_explained_and_read_again_without_choosing_it_again()
    {
        using var files = new Scratch();
        await using var tab = await site.OpenAsync("/upload");
        await tab.Field("File")
            .SetInputFilesAsync(files.Write("odd.csv", "Task,Zork,Quux,Station\nA,4,7,1\nB,5,8,2\n"));
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("time");

        await tab.SubmitAsync("Preview", ("Columns", "time=Quux"));
        await tab.SeesAsync("The file's 2 stations will be the layout");
        await tab.SubmitAsync("Record", ("Cycle time (s)", "10"));
        await tab.SeesAsync("Recorded as revision 1.");
        await tab.SeesAsync("valid layout");
        Assert.Equal([7, 8], (await site.StoredAsync("odd")).Design.Tasks.Select(task => task.Time));
    }

    [Fact]
    public async Task Outliers_are_removed_from_measured_times_with_the_eps_that_is_typed()
    {
        double[] means = [1, 2, 2.5, 3, 10];
        var series = means.Select(mean => new TimeSeries
        {
            Id = $"at-{mean}",
            Samples = { Enumerable.Range(0, 20).Select(sample => mean + sample / 1000.0) },
        });
        await new TimeSetService.TimeSetServiceClient(site.Server.Channel).CreateTimeSetAsync(
            new()
            {
                Name = "raw",
                TimeSet = new() { Series = { series } },
            }
        );
        await using var tab = await site.OpenAsync("/times");
        await tab.FollowAsync("Open raw");
        await tab.SubmitAsync(
            "Prepare",
            ("Name of the new set", "clean"),
            ("Eps (s)", "1.5"),
            ("Least neighbours", "2")
        );
        await Expect(tab.Region("Series left out").Locator("td:first-child")).ToHaveTextAsync("at-10");
        await Expect(tab.Chart("Sorted k-distances").Locator(".tail")).ToHaveCountAsync(1);
        await tab.AssertFlawlessAsync();
    }

    private static async Task SolveAndAdoptAsync(Tab tab, string verdict)
    {
        await tab.SubmitAsync("Start the run");
        await tab.SeesAsync($"Finished: {verdict}");
        await tab.SubmitAsync("Adopt this layout");
        await tab.SeesAsync("Recorded as revision");
        await tab.AssertFlawlessAsync();
    }
}
