using System.Runtime.InteropServices;
using EventSourcedLines.Engine.Solving;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Worker;

/// <summary>The solver process: it solves one design, so that a native crash or a memory blow-up spares the worker.</summary>
public static class SolverProcessMain
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    public static int Run()
    {
        // A terminal or a service manager signals the whole group. The worker alone decides when this process stops.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };

        var design = SolverLines.Read(input.ReadLine(), SolverLines.Design, Design.Parser);
        var options = SolverLines.Read(input.ReadLine(), SolverLines.Options, SolveOptions.Parser);
        if (design is null || options is null)
            return 1;

        var stop = new CancellationTokenSource();
        new Thread(() => Listen(input, stop)) { IsBackground = true }.Start();

        SolveResult? unsent = null;
        var solving = Task.Factory.StartNew(
            () => LineSolver.Solve(design, options, progress => Volatile.Write(ref unsent, progress), stop.Token),
            TaskCreationOptions.LongRunning
        );
        while (Task.WaitAny([solving], ProgressInterval) < 0)
            if (Interlocked.Exchange(ref unsent, null) is { } progress)
                output.WriteLine($"\n{SolverLines.Of(SolverLines.Progress, progress)}");

        var last = solving.Exception?.GetBaseException() is { } error
            ? SolverLines.Of(SolverLines.Error, new StringValue { Value = error.Message })
            : SolverLines.Of(SolverLines.Result, solving.Result);
        output.WriteLine($"\n{last}");
        return 0;
    }

    // The input ends when the worker dies, however it dies.
    private static void Listen(StreamReader input, CancellationTokenSource stop)
    {
        while (input.ReadLine() is { } line)
            if (line == SolverLines.Stop)
                stop.Cancel();
        Environment.Exit(1);
    }
}
