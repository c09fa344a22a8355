using EventSourcedLines.Engine.Validation;
using Google.Protobuf.WellKnownTypes;
using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Ledger.Tests;

public sealed class RevisionTests : LedgerTest
{
    [Fact]
    public async Task Every_old_revision_reads_as_it_was_on_both_sides_of_a_snapshot()
    {
        await Store.CreateAsync("door");
        var seen = new List<DesignRevision> { await Store.GetAsync("door") };
        for (var revision = 2; revision <= 104; revision++)
        {
            await Store.SetAsync("door", $"tasks[{"abcde"[revision % 5]}].attributes[k{revision % 7}]={revision}");
            seen.Add(await Store.GetAsync("door"));
        }

        foreach (var then in seen)
            Assert.Equal(then, await Store.GetAsync("door", then.Revision));
        await AssertRefusedAsync("REVISION_NOT_FOUND", () => Store.GetAsync("door", 105));
        await AssertRefusedAsync("REVISION_NOT_FOUND", () => Store.GetAsync("door", 0));
    }

    [Fact]
    public async Task An_instant_picks_the_revision_that_was_current_even_if_a_clock_ran_backwards()
    {
        var start = DateTime.UtcNow;
        await Store.CreateAsync("door");
        Clock.Shift = TimeSpan.FromHours(2);
        await Store.SetAsync("door", "cycle_time=12");
        Clock.Shift = TimeSpan.Zero;
        await Store.SetAsync("door", "cycle_time=13");

        Task<DesignRevision> AsOf(int hours) =>
            Store.Designs.GetAsync("door", new() { Time = start.AddHours(hours).ToTimestamp() }, default);

        Assert.Equal((1, 3), ((await AsOf(1)).Revision, (await AsOf(3)).Revision));
        await AssertRefusedAsync("REVISION_NOT_FOUND", () => AsOf(-1));
    }

    [Fact]
    public async Task A_release_never_moves_and_reads_back_its_revision()
    {
        await Store.CreateAsync("door");
        await Store.SolveAsync("door");
        await Store.ReleaseAsync("door", "SOP");
        await Store.SetAsync("door", "cycle_time=15");
        await Store.SolveAsync("door");

        await AssertRefusedAsync("RELEASE_EXISTS", () => Store.ReleaseAsync("door", "SOP"));
        await Store.DesignCommands.RevertAsync(new() { Name = "door", At = At(1) }, Ada);

        var released = await Store.Designs.GetAsync("door", new() { Release = "SOP" }, default);
        Assert.Equal(["SOP"], released.ReleasedAs);
        Assert.Empty((await Store.GetAsync("door")).ReleasedAs);
        Assert.Equal((2, 3), (released.Revision, released.Adoption.Layout.Stations.Count));
    }

    [Fact]
    public async Task Only_a_current_layout_with_no_violation_is_released_and_only_with_a_reason()
    {
        await Store.CreateAsync("door");
        await AssertRefusedAsync("NO_LAYOUT", () => Store.ReleaseAsync("door", "A"));
        await Store.SolveAsync("door");
        await Store.SetAsync("door", "cycle_time=11");
        await AssertRefusedAsync("LAYOUT_STALE", () => Store.ReleaseAsync("door", "A"));
        await Store.DesignCommands.AdoptLayoutAsync(
            new()
            {
                Name = "door",
                Layout = SampleDesigns.Layout("a b c d e"),
                Reason = "As built",
            },
            Ada
        );
        await AssertRefusedAsync("LAYOUT_HAS_VIOLATIONS", () => Store.ReleaseAsync("door", "A"));

        await Assert.ThrowsAsync<BadInputException>(() =>
            Store.DesignCommands.ReleaseAsync(
                new()
                {
                    Name = "door",
                    Release = "A",
                    At = At(2),
                },
                Ada
            )
        );
        await Assert.ThrowsAsync<BadInputException>(() => Store.ReleaseAsync("door", "7", revision: 2));
        Assert.Equal(5, (await Store.ReleaseAsync("door", "A", revision: 2)).Revision);
    }

    [Fact]
    public async Task A_revert_appends_the_way_back_to_the_content_and_the_layout()
    {
        await Store.CreateAsync("door");
        await Store.SolveAsync("door");
        await Store.DesignCommands.RemoveTasksAsync(new() { Name = "door", Tasks = { "b" } }, Ada);
        await Store.SolveAsync("door");

        await Store.DesignCommands.RevertAsync(new() { Name = "door", At = At(2) }, Ada);

        var (then, now) = (await Store.GetAsync("door", 2), await Store.GetAsync("door"));
        Assert.Equal((5, then.Adoption, false), (now.Revision, now.Adoption, now.LayoutStale));
        Assert.Equal(then.Design.Tasks.Select(task => task.Id), now.Design.Tasks.Select(task => task.Id));
        Assert.Empty((await CompareAsync(Side("door", 2), Side("door", 5))).Sentences);
    }

    [Fact]
    public async Task A_fork_keeps_its_ancestry_and_goes_its_own_way()
    {
        await Store.CreateAsync("door");
        await Store.SolveAsync("door");
        var origin = await Store.GetAsync("door");
        await Store.SetAsync("door", "cycle_time=12");

        await Store.DesignCommands.ForkAsync(
            new()
            {
                Name = "door",
                At = At(2),
                NewName = "facelift",
            },
            Ada
        );
        await Store.SetAsync("facelift", "title=Facelift");

        var fork = await Store.GetAsync("facelift");
        Assert.Equal(
            new EventLink
            {
                Stream = "designs/door",
                Revision = 2,
                Hash = origin.Hash,
            },
            fork.ForkedFrom
        );
        Assert.Equal((10, origin.Adoption, false), (fork.Design.CycleTime, fork.Adoption, fork.LayoutStale));
        Assert.Equal("", (await Store.GetAsync("door")).Design.Title);
    }

    [Fact]
    public async Task A_retired_design_is_readable_unlisted_and_closed_until_it_is_restored()
    {
        await Store.CreateAsync("door");
        await Store.DesignCommands.RetireAsync(new() { Name = "door" }, Ada);

        await AssertRefusedAsync("DESIGN_RETIRED", () => Store.SetAsync("door", "cycle_time=12"));
        await AssertRefusedAsync("DESIGN_RETIRED", () => Store.RequestRunAsync("door"));
        Assert.Empty((await Store.Designs.ListAsync(new(), default)).Designs);
        Assert.True(
            Assert.Single((await Store.Designs.ListAsync(new() { ShowRetired = true }, default)).Designs).Retired
        );

        await Store.DesignCommands.RestoreAsync(new() { Name = "door" }, Ada);
        Assert.Equal(4, (await Store.SetAsync("door", "cycle_time=12")).Revision);
    }

    [Fact]
    public async Task Designs_are_found_by_any_part_of_an_outside_reference()
    {
        foreach (var (name, itemRevision) in new[] { ("door", "A"), ("hood", "B") })
        {
            await Store.CreateAsync(name);
            await Store.DesignCommands.AttachReferenceAsync(
                new()
                {
                    Name = name,
                    Reference = new()
                    {
                        System = "plm",
                        Item = "47\"11",
                        ItemRevision = itemRevision,
                    },
                },
                Ada
            );
        }

        async Task<string> Find(Reference reference) =>
            string.Join(
                ' ',
                (await Store.Designs.ListAsync(new() { Reference = reference }, default)).Designs.Select(design =>
                    design.Name
                )
            );

        Assert.Equal(
            ("door hood", "hood", ""),
            (
                await Find(new() { Item = "47\"11" }),
                await Find(new() { ItemRevision = "B" }),
                await Find(new() { Item = "47" })
            )
        );
        await Store.DesignCommands.DetachReferenceAsync(
            new() { Name = "door", Reference = (await Store.GetAsync("door")).References[0] },
            Ada
        );
        Assert.Equal("hood", await Find(new() { System = "plm" }));
    }

    [Fact]
    public async Task A_move_is_judged_without_being_stored_and_adopted_only_with_a_reason()
    {
        await Store.CreateAsync("door");
        await Store.SolveAsync("door");

        var judged = await Store.Comparisons.EvaluateAsync(
            new()
            {
                Name = "door",
                Moves =
                {
                    new Move { Task = "b", Station = 2 },
                },
            },
            default
        );

        Assert.Equal(SampleDesigns.Layout("a", "c b d", "e"), judged.Layout);
        Assert.Equal(
            ("cycle_time", 2),
            (Assert.Single(judged.Evaluation.Violations).Rule, judged.Evaluation.Violations[0].Station)
        );
        Assert.Contains("Moved task b from station 1 to station 2.", judged.Comparison.Sentences);
        await Assert.ThrowsAsync<BadInputException>(() =>
            Store.DesignCommands.AdoptLayoutAsync(new() { Name = "door", Layout = judged.Layout }, Ada)
        );
        Assert.Equal(2, (await Store.GetAsync("door")).Revision);
    }

    [Fact]
    public async Task Revisions_and_runs_are_compared_by_inputs_moves_equipment_and_figures()
    {
        await Store.CreateAsync("door");
        var first = await Store.SolveAsync("door");
        await Store.SetAsync("door", "cycle_time=15");
        var second = await Store.SolveAsync("door", new SolveOptions { Seed = 5 });

        var ofRevisions = await CompareAsync(Side("door", 2), Side("door", 4));
        var ofRuns = await CompareAsync(new() { Run = first }, new() { Run = second });

        Assert.Equal(
            new FieldChange
            {
                Path = "cycle_time",
                OldValue = Value.ForNumber(10),
                NewValue = Value.ForNumber(15),
            },
            Assert.Single(ofRevisions.Changes.Parameters)
        );
        Assert.Equal(["c", "e"], ofRevisions.MovedTasks.Select(moved => moved.Task));
        Assert.Equal(
            (3, 1, 0),
            ofRevisions.Equipment.Select(change => (change.Station, change.OldCount, change.NewCount)).Single()
        );
        Assert.Contains("The figure stations went from 3 to 2.", ofRevisions.Sentences);
        Assert.Equal(["Set options.seed to 5."], ofRuns.Sentences.Except(ofRevisions.Sentences));
    }

    private static ComparedSide Side(string name, int revision) => new() { DesignName = name, At = At(revision) };

    private Task<Comparison> CompareAsync(ComparedSide old, ComparedSide @new) =>
        Store.Comparisons.CompareAsync(new CompareRequest { OldSide = old, NewSide = @new }, default);
}
