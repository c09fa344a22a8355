namespace EventSourcedLines.Cli.Tests;

public sealed class WorkflowTests(TestPostgres postgres)
{
    [Fact]
    public async Task A_team_changes_compares_releases_forks_and_reverts()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync();
        async Task<string> Design(params string[] words) => (await lines.RunAsync(["design", .. words])).Ok;
        await lines.JsonAsync<Run>("solve", lines.Write("door.json", SampleDesigns.Small()));
        await Design("release", "door", "SOP", "--reason", "Approved");
        await Design("set", "door", "cycle_time=15", "--reason", "@Bo: demand fell", "--expected-revision", "3");
        await Design("add-task", "door", "f", "time=1", "predecessors=d,e");
        await Design("change-task", "door", "f", "time=0", "attributes[owner]=Bo");

        Assert.Contains("stale", await Design("show", "door"));
        Assert.Matches(
            @"cycle_time +10 +-> 15[\s\S]*f +added[\s\S]*d before f +added",
            await Design("diff", "door@SOP")
        );
        Assert.Contains("@Bo: demand fell", await Design("blame", "door", "cycle_time"));
        Assert.Contains("robot-line/auto", await Design("origin", "door@SOP"));
        Assert.Equal(
            1,
            (await lines.RunAsync("design", "remove-task", "door", "f", "--expected-revision", "3")).ExitCode
        );

        Assert.EndsWith(
            """{ "reason": "DESIGN_NOT_FOUND" }""",
            (await lines.RunAsync("design", "show", "absent", "--json")).Errors.TrimEnd()
        );

        await Design("fork", "door@SOP", "fork");
        Assert.Matches(
            @"1 violation[\s\S]*b +station 1 +-> station 2",
            await Design("evaluate", "fork", "--move", "b=2")
        );
        await Design("adopt", "fork", "--move", "e=4", "--reason", "Space for a fixture");
        await Design("export", "fork@1", "--layout-only", "--output", "layout.yaml");
        await Design("adopt", "fork", "--layout", "layout.yaml", "--reason", "As built");
        await Design("revert", "door@2");
        await Design("export", "door", "--output", "door.yaml");

        Assert.StartsWith("Nothing changed", await Design("import", "fork", "door.yaml"));
        Assert.Equal("No differences.\n", await Design("diff", "door", "fork"));
        Assert.Contains(
            "Released revision 2",
            Assert.Single((await lines.RunAsync("feed", "--kind", "revision_released", "--stop-at-end")).Lines)
        );
    }

    [Fact]
    public async Task An_auditor_verifies_a_bundle_with_no_server_or_database()
    {
        using var plant = new LinesProgram(await postgres.NewDatabaseAsync());
        using var auditor = new LinesProgram();
        var bundle = auditor.Files.PathOf("door.jsonl");
        await using (await plant.ServeAsync())
        {
            await plant.JsonAsync<Run>("solve", plant.Write("door.json", SampleDesigns.Small()));
            _ = (await plant.RunAsync("audit", "export", "door", "--output", bundle)).Ok;
            auditor.Files.Write("key.pem", (await plant.RunAsync("audit", "public-key")).Ok);
            Assert.StartsWith("Rebuilt", (await plant.RunAsync("audit", "rebuild")).Ok);
            Assert.StartsWith("Verified", (await plant.RunAsync("audit", "verify")).Ok);
        }

        var sound = await auditor.RunAsync("audit", "verify", bundle, "--key", "key.pem");
        await File.WriteAllTextAsync(
            bundle,
            (await File.ReadAllTextAsync(bundle)).Replace("\"cycleTime\":10", "\"cycleTime\":11")
        );
        var changed = await auditor.RunAsync("audit", "verify", bundle);

        Assert.Contains("Signed by the key", sound.Ok);
        Assert.Equal(1, changed.ExitCode);
        Assert.StartsWith("line 2, designs/door@1: The record does not match its hash", changed.Output);
        Assert.False(Directory.Exists(auditor.Home));
    }
}
