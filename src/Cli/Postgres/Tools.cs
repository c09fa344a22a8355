using System.ComponentModel;
using System.Diagnostics;

namespace EventSourcedLines.Cli.Postgres;

internal sealed record ToolResult(bool Succeeded, string Output);

/// <summary>Runs other programs, with no shell in between.</summary>
internal static class Tools
{
    /// <summary>A program that is not installed counts as one that failed.</summary>
    public static async Task<ToolResult> RunAsync(IReadOnlyList<string> command, string folder = "/")
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // The user's own PostgreSQL settings and locale are meant for other clusters.
        foreach (
            var name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToList()
        )
            start.Environment.Remove(name);
        start.Environment["LC_ALL"] = "C";

        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var output = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            );
            await process.WaitForExitAsync();
            return new ToolResult(process.ExitCode == 0, string.Concat(output).Trim());
        }
        catch (Win32Exception)
        {
            return new ToolResult(false, $"{command[0]} is not installed.");
        }
    }
}
