using Npgsql;

namespace EventSourcedLines.Cli.Tests;

public sealed class BackupTests(TestPostgres postgres)
{
    [Fact]
    public async Task A_copy_of_a_home_at_rest_is_a_whole_backup()
    {
        using var lines = new LinesProgram();
        var receipt = await RecordAsync(lines);

        _ = (await ChildProcess.RunAsync(["cp", "-a", lines.Home, lines.Files.PathOf("restored")])).Ok;
        lines.Variables["LINES_HOME"] = lines.Files.PathOf("restored");

        await AssertWholeAsync(lines, receipt);
    }

    [Fact]
    public async Task A_dump_restores_into_an_empty_database_with_its_guard()
    {
        Assert.SkipUnless(
            (await ChildProcess.RunAsync(["sh", "-c", "command -v pg_dump"])).ExitCode == 0,
            "PostgreSQL's client programs are not installed."
        );
        var (source, target) = (await postgres.NewDatabaseAsync(), await postgres.NewDatabaseAsync(bare: true));
        using var lines = new LinesProgram(source);
        var (receipt, dump) = (await RecordAsync(lines), lines.Files.PathOf("lines.dump"));

        _ = (
            await ChildProcess.RunAsync([
                "pg_dump",
                "--format=custom",
                "--schema=lines",
                $"--file={dump}",
                TestPostgres.ForClientPrograms(source),
            ])
        ).Ok;
        _ = (
            await ChildProcess.RunAsync([
                "pg_restore",
                "--single-transaction",
                "--no-owner",
                $"--dbname={TestPostgres.ForClientPrograms(target)}",
                dump,
            ])
        ).Ok;
        lines.Variables["LINES_DATABASE"] = target;

        await AssertWholeAsync(lines, receipt);
        await Assert.ThrowsAsync<PostgresException>(() =>
            TestPostgres.ExecuteAsync(target, "delete from lines.mt_events")
        );
    }

    private static async Task<string> RecordAsync(LinesProgram lines) =>
        (await lines.JsonAsync<Receipt>("design", "create", "door", lines.Write("door.json", SampleDesigns.Small())))
            .Single()
            .Hash;

    private static async Task AssertWholeAsync(LinesProgram lines, string receipt)
    {
        Assert.Equal(2, (await lines.JsonAsync<Receipt>("design", "set", "door", "cycle_time=15")).Single().Revision);
        Assert.StartsWith("Verified 2 events", (await lines.RunAsync("audit", "verify", "--receipt", receipt)).Ok);
    }
}
