namespace EventSourcedLines.Pages.Tests;

public sealed class ReportTests(Site site)
{
    [Fact]
    public async Task A_solve_a_revision_a_run_and_a_diff_each_write_one_styled_file_that_loads_nothing()
    {
        var (lines, file) = (site.Lines, site.Lines.Write("reported.json", SampleDesigns.Small()));
        var run = (await lines.JsonAsync<Run>("solve", file, "--report", "solve.html")).Single();
        _ = (await lines.RunAsync("design", "show", "reported", "--report", "show.html")).Ok;
        _ = (await lines.RunAsync("run", "show", run.Id, "--report", "run.html")).Ok;
        _ = (await lines.RunAsync("design", "diff", "reported@1", "reported", "--report", "diff.html")).Ok;

        await using var tab = await site.OpenAsync("about:blank");
        var requests = 0;
        tab.Page.Request += (_, _) => requests++;
        foreach (var report in new[] { "solve", "show", "run", "diff" })
        {
            await tab.Page.GotoAsync(new Uri(lines.Files.PathOf($"{report}.html")).AbsoluteUri);
            var tasks = tab.Chart("Station loads").Locator(".work");
            await Expect(tasks).ToHaveCountAsync(5);
            await Expect(tasks.First).ToHaveCSSAsync("fill", "rgb(169, 203, 234)");
            await tab.AssertFlawlessAsync();
        }
        Assert.Equal(4, requests);
    }

    [Fact]
    public async Task A_report_never_takes_the_place_of_a_design_file()
    {
        var file = site.Lines.Write("kept.json", SampleDesigns.Small());
        var refused = await site.Lines.RunAsync("solve", "--no-record", "--report", file, file);
        Assert.Equal(2, refused.ExitCode);
        Assert.Equal(SampleDesigns.Small(), Design.Parser.ParseJson(await File.ReadAllTextAsync(file)));
    }

    [Fact]
    public async Task A_line_of_1000_tasks_on_500_stations_is_drawn_whole_with_no_label_on_another()
    {
        var layout = SampleDesigns.Layout([
            .. Enumerable.Range(0, 500).Select(station => $"{2 * station} {2 * station + 1}"),
        ]);
        await site.RecordAsync("large", SampleDesigns.Random(1000, seed: 1), layout);
        await using var tab = await site.OpenAsync("/designs/large");
        await Expect(tab.Chart("Station loads").Locator(".work")).ToHaveCountAsync(1000);
        await Expect(tab.Chart("Precedence").Locator(".node")).ToHaveCountAsync(1000);
        await tab.AssertFlawlessAsync();
    }

    [Fact]
    public async Task The_downloads_hold_the_revision_that_is_shown()
    {
        await site.RecordAsync("files", SampleDesigns.Small());
        await site.Server.Designs.ChangeParametersAsync(
            new()
            {
                Name = "files",
                Parameters = new() { CycleTime = 15 },
            }
        );
        using var folder = new Scratch();
        await using var tab = await site.OpenAsync("/designs/files@1");
        await tab.SeesAsync("This is revision 1 of 2");
        Assert.Contains(
            "cycle_time: 10",
            await File.ReadAllTextAsync(await tab.DownloadAsync("Design (YAML)", folder))
        );
        var bundle = await tab.DownloadAsync("Audit bundle of the whole history", folder);
        Assert.Contains("Verified 2 events", (await site.Lines.RunAsync("audit", "verify", bundle)).Ok);
    }
}
