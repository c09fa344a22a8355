using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace EventSourcedLines.Harness;

public sealed record Finished(int ExitCode, string Output, string Errors)
{
    /// <summary>The output of a program that must have succeeded.</summary>
    public string Ok =>
        ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit code {ExitCode}: {Errors}{Output}");

    public string[] Lines => Ok.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A process that a test has started. Disposing of it stops it.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new();
    private readonly ConcurrentQueue<string> _errors = new();

    public ChildProcess(
        IReadOnlyList<string> command,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder ?? "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // The developer's own server or database must never be a test's.
        foreach (
            var name in start
                .Environment.Keys.Where(name => name.StartsWith("LINES_", StringComparison.Ordinal))
                .ToList()
        )
            start.Environment.Remove(name);
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;

        _process = Process.Start(start)!;
        _process.StandardInput.Close();
        _process.OutputDataReceived += (_, line) => Keep(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Keep(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public string Errors => string.Concat(_errors.Select(line => $"{line}\n"));

    public static async Task<Finished> RunAsync(
        IReadOnlyList<string> command,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null
    )
    {
        await using var child = new ChildProcess(command, environment, folder);
        return await child.FinishAsync();
    }

    public static async Task SignalAsync(int processId, string signal) =>
        await RunAsync(["sh", "-c", $"kill -s {signal} {processId}"]);

    /// <summary>False also for a dead process that nobody has reaped.</summary>
    public static bool IsRunning(int processId) => StatusOf($"/proc/{processId}") is [not "Z", ..];

    public Task SignalAsync(string signal) => SignalAsync(Id, signal);

    /// <summary>The running processes that this one has started.</summary>
    public List<int> Children() =>
        [
            .. from folder in Directory.GetDirectories("/proc")
            where
                StatusOf(folder) is [not "Z", var parent, ..]
                && parent == $"{Id}"
                && char.IsDigit(Path.GetFileName(folder)[0])
            select int.Parse(Path.GetFileName(folder), CultureInfo.InvariantCulture),
        ];

    /// <summary>Waits for a line of output that starts so, and gives the rest of it.</summary>
    public async Task<string> LineAsync(string start)
    {
        string? Find() => _output.FirstOrDefault(line => line.StartsWith(start, StringComparison.Ordinal));
        await Patience.UntilAsync(() => Find() is not null || _process.HasExited);
        return Find()?[start.Length..]
            ?? throw new InvalidOperationException($"The process ended: {await FinishAsync()}");
    }

    public async Task<Finished> FinishAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience.Limit);
        return new Finished(_process.ExitCode, string.Concat(_output.Select(line => $"{line}\n")), Errors);
    }

    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            await SignalAsync("CONT");
            await SignalAsync("TERM");
            await Task.WhenAny(_process.WaitForExitAsync(), Task.Delay(TimeSpan.FromSeconds(30)));
            _process.Kill();
        }
        _process.Dispose();
    }

    private static void Keep(ConcurrentQueue<string> lines, string? line)
    {
        if (line is not null)
            lines.Enqueue(line);
    }

    // The state and the parent's id follow the program's name, which is in brackets and may hold spaces.
    private static string[] StatusOf(string folder)
    {
        try
        {
            var status = File.ReadAllText(Path.Combine(folder, "stat"));
            return status[(status.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
