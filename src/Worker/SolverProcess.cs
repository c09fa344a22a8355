using System.ComponentModel;
using System.Diagnostics;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Worker;

/// <summary>A worker's handle on one solver process. Disposing of it ends the process.</summary>
internal sealed class SolverProcess : IDisposable
{
    private readonly Process _process;
    private volatile SolveResult? _best;
    private volatile string _lastWords = "";

    public SolverProcess(IReadOnlyList<string> command)
    {
        _process = Process.Start(
            new ProcessStartInfo(command[0], command.Skip(1))
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        _process.ErrorDataReceived += (_, line) => _lastWords = _lastWords.Length > 0 ? _lastWords : line.Data ?? "";
        _process.BeginErrorReadLine();
        Ended = ListenAsync();
        // The server's commands come first when every core is solving.
        WhileAlive(() => _process.PriorityClass = ProcessPriorityClass.BelowNormal);
    }

    /// <summary>Completes when the process has answered or died.</summary>
    public Task Ended { get; }

    public SolveResult? Best => _best;

    /// <summary>True when <see cref="Best"/> is the search's last word.</summary>
    public bool Answered { get; private set; }

    /// <summary>The solver's own report of an error.</summary>
    public string? Error { get; private set; }

    public long ResidentBytes
    {
        get
        {
            long bytes = 0;
            _process.Refresh();
            WhileAlive(() => bytes = _process.WorkingSet64);
            return bytes;
        }
    }

    public void Solve(Design design, SolveOptions options)
    {
        Send(SolverLines.Of(SolverLines.Design, design));
        Send(SolverLines.Of(SolverLines.Options, options));
    }

    public void AskToStop() => Send(SolverLines.Stop);

    public async Task<string> DescribeDeathAsync()
    {
        await _process.WaitForExitAsync();
        var lastWords = string.Concat(
            _lastWords.Take(500).Where(char.IsAscii).Where(letter => !char.IsControl(letter))
        );
        return $"The solver process died with exit code {_process.ExitCode}. {lastWords}".TrimEnd();
    }

    public void Dispose()
    {
        WhileAlive(_process.Kill);
        _process.Dispose();
    }

    private void Send(string line) => WhileAlive(() => _process.StandardInput.WriteLine(line));

    private async Task ListenAsync()
    {
        try
        {
            while (!Answered && Error is null && await _process.StandardOutput.ReadLineAsync() is { } line)
            {
                var result = SolverLines.Read(line, SolverLines.Result, SolveResult.Parser);
                _best = result ?? SolverLines.Read(line, SolverLines.Progress, SolveResult.Parser) ?? _best;
                Answered = result is not null;
                Error = SolverLines.Read(line, SolverLines.Error, StringValue.Parser)?.Value;
            }
        }
        catch (Exception error)
            when (error is FormatException or InvalidProtocolBufferException or IOException or ObjectDisposedException)
        {
            // The process died in the middle of a line.
            WhileAlive(_process.Kill);
        }
    }

    // The process can die at any moment, and Ended is where that is noticed.
    private static void WhileAlive(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or Win32Exception) { }
    }
}
