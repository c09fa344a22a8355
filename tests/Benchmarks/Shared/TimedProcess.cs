using System.Diagnostics;

namespace EventSourcedLines.Benchmarks.Shared;

/// <summary>What a program printed, and the seconds from its start to its end.</summary>
internal sealed record TimedProcess(string Output, double Seconds)
{
    public static TimedProcess Run(string program, IEnumerable<string> arguments)
    {
        var startedAt = Stopwatch.GetTimestamp();
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new TimedProcess(output, Stopwatch.GetElapsedTime(startedAt).TotalSeconds);
    }

    /// <summary>Runs this same command again, with more options.</summary>
    public static TimedProcess RunSelf(params string[] more)
    {
        var program = Environment.ProcessPath!;
        var command = Environment.GetCommandLineArgs();
        var isHosted = Path.GetFileNameWithoutExtension(program) == "dotnet";
        return Run(program, [.. command[(isHosted ? 0 : 1)..], .. more]);
    }
}
