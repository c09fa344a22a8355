using System.Text.RegularExpressions;

namespace EventSourcedLines.Cli.Tests;

public sealed partial class TutorialTests(TestPostgres postgres)
{
    [Fact]
    public async Task The_tutorials_commands_run_as_written_and_end_with_a_verified_bundle()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync();
        Directory.CreateSymbolicLink(lines.Files.PathOf("examples"), Repository.PathOf("examples"));
        var tutorial = await File.ReadAllTextAsync(Repository.PathOf("docs/tutorial.md"));
        // The first block installs the program and the last one serves the pages.
        var script = string.Concat(
            ShellBlock().Matches(tutorial).Skip(1).SkipLast(1).Select(block => block.Groups[1].Value)
        );

        lines.Launcher = ["bash", "-euc", $"PATH=\"{AppContext.BaseDirectory}:$PATH\"\n{script}"];
        var output = (await lines.RunAsync()).Lines;

        Assert.Contains(output, line => line.StartsWith("7 stations, proved optimal", StringComparison.Ordinal));
        Assert.StartsWith("Signed by the key", output[^1]);
    }

    [GeneratedRegex("^```sh\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ShellBlock();
}
