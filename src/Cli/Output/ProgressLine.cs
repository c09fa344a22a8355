using System.Diagnostics;
using EventSourcedLines.Formats.Reports;

namespace EventSourcedLines.Cli.Output;

/// <summary>One line on a terminal that shows the best value, the bound and a running clock. A pipe gets nothing.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Erase = "\r\e[K";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _drawing = new();
    private readonly Timer? _timer;
    private volatile Func<string> _text = () => "searching";
    private bool _closed;

    public ProgressLine()
    {
        if (!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
            _timer = new Timer(_ => Draw(), null, Interval, Interval);
    }

    public void Show(SolveOptions options, SolveResult best) => _text = () => RecordText.Standing(options, best);

    public void Show(Run run) =>
        _text = () =>
            run.State == RunState.Queued ? $"run {run.Id} waits for a worker"
            : run.TrialCount > 0 ? RecordText.Trials(run)
            : run.Result is null ? "searching"
            : RecordText.Standing(run.Options, run.Result);

    public void Dispose()
    {
        if (_timer is null)
            return;
        _timer.Dispose();
        lock (_drawing)
        {
            _closed = true;
            Console.Error.Write(Erase);
        }
    }

    private void Draw()
    {
        lock (_drawing)
            if (!_closed)
                Console.Error.Write($"{Erase}{_clock.Elapsed.TotalSeconds, 6:0.0} s  {_text()}");
    }
}
