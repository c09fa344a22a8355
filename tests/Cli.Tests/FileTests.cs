namespace EventSourcedLines.Cli.Tests;

public sealed class FileTests(TestPostgres postgres)
{
    private const string Table = "Cycle time,10\nid,time,predecessors,station\na,4,,1\nb,4,a,2\nc,7,b,3\n";

    [Fact]
    public async Task A_solve_is_compared_with_the_station_column_and_counts_moves_from_it()
    {
        using var lines = new LinesProgram();
        var table = lines.Files.Write("door.csv", Table);

        var text = (await lines.RunAsync("solve", table, "--no-record")).Ok;
        var moves = await lines.JsonAsync<Run>("solve", table, "--no-record", "--objective", "moves");

        Assert.Matches(@"As built +New[\s\S]*Stations +3 +2[\s\S]*b \(2 to 1\)", text);
        Assert.Equal(3, Assert.Single(moves).Result.Layout.Stations.Count);
    }

    [Fact]
    public async Task A_station_column_is_adopted_with_its_design_and_everything_can_be_handed_on()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync();
        async Task<string> Design(params string[] words) => (await lines.RunAsync(["design", .. words])).Ok;
        var table = lines.Files.Write("door.csv", Table);

        Assert.Contains("revision 1", await Design("create", "door", table));
        Assert.Contains("as built; current", await Design("show", "door"));
        await lines.JsonAsync<Run>("solve", table);
        Assert.StartsWith("Nothing changed", await Design("import", "door", table, "--keep-layout"));
        Assert.Contains("figure,stations,3,2", await Design("diff", "door@1", "door", "--format", "csv"));
        Assert.Contains("\n1,1,2,b,", await Design("export", "door", "--layout-only", "--format", "csv"));

        await Design("export", "door", "--output", "door.xlsx");
        Assert.StartsWith("Nothing changed", await Design("import", "door", "door.xlsx"));
        Assert.Contains("revision 3", await Design("import", "door", table, "--reason", "=Back"));
        await Design("history", "door", "--field", "layout", "--output", "history.csv");
        Assert.Matches(
            @"created[^\n]*as-built[\s\S]*from run[\s\S]*as-built layout of 3 stations.*,'=Back,",
            await File.ReadAllTextAsync(lines.Files.PathOf("history.csv"))
        );
        Assert.StartsWith("Verified", (await lines.RunAsync("audit", "verify")).Ok);
        Assert.Equal(2, (await lines.RunAsync("design", "diff", "door@1", "--output", "diff.dot")).ExitCode);
        Assert.False(File.Exists(lines.Files.PathOf("diff.dot")));
    }

    [Fact]
    public async Task A_starter_workbook_solves_and_is_never_written_over()
    {
        using var lines = new LinesProgram();
        string[] starter = ["design", "starter", "batch-line", "--output", "line.xlsx"];

        Assert.Equal(0, (await lines.RunAsync(starter)).ExitCode);
        Assert.Equal(2, (await lines.RunAsync(starter)).ExitCode);
        Assert.NotNull(Assert.Single(await lines.JsonAsync<Run>("solve", "line.xlsx", "--no-record")).Result.Layout);
    }
}
