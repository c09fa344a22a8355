using System.Diagnostics;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Runs;

namespace EventSourcedLines.Worker;

/// <summary>One attempt at a leased run: start it, pass on its progress, and publish how it ended.</summary>
internal sealed class RunJob(LinesLedger ledger, RunLeases leases, WorkerSettings settings)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    /// <param name="shutdown">Hands the run back to the queue, with its best layout recorded.</param>
    public async Task ExecuteAsync(string id, CancellationToken shutdown)
    {
        var (run, clock) = (await leases.RenewAsync(id, shutdown), Stopwatch.StartNew());
        using var span = WorkerTelemetry.StartSolving(run);
        try
        {
            await (
                StudyPlans.HasTrials(run.Options)
                    ? ledger.Studies.AdvanceAsync(id, Describe, shutdown)
                    : SolveAsync(id, shutdown)
            );
        }
        catch (Exception error) when (error is BadInputException or RefusalException or InvalidDataException)
        {
            await ledger.RunCommands.FailAsync(id, settings.Name, error.Message);
        }
        if (span is not null || WorkerTelemetry.HasListener)
            WorkerTelemetry.Solved(span, await ledger.Runs.SummaryAsync(id, CancellationToken.None), clock.Elapsed);
    }

    private async Task SolveAsync(string id, CancellationToken shutdown)
    {
        // The process starts first, so that it is ready by the time that the design has been read.
        using var solver = new SolverProcess(settings.SolverCommand);
        if (await ledger.StartAttemptAsync(id, Describe, shutdown) is not { } attempt)
            return;

        var options = attempt.Run.Options.Clone();
        options.Threads = attempt.Run.Attempt.Threads;
        options.StartingLayout = attempt.Run.Result?.Layout ?? options.StartingLayout;
        solver.Solve(attempt.Design, options);

        var overrun = await SuperviseAsync(attempt, solver, options, shutdown);
        if (solver.Answered || (overrun is not null && solver.Best is { Layout: not null } or { Study: not null }))
            await attempt.FinishAsync(solver.Best!);
        else if (solver.Error is { } error)
            await attempt.FailAsync(error);
        else
        {
            if (solver.Best is { } best)
                await attempt.ImproveAsync(best);
            await attempt.InterruptAsync(
                overrun ?? (solver.Ended.IsCompleted ? await solver.DescribeDeathAsync() : "")
            );
        }
    }

    private Attempt Describe(Run run, Design design) =>
        new()
        {
            Worker = settings.Name,
            Solver = $"{LineModels.Of(design).Name}/{run.Options.Method}",
            SolverVersion = LineSolver.Version,
            Threads =
                run.Options.Threads > 0 ? Math.Min(run.Options.Threads, settings.MostThreads) : settings.MostThreads,
        };

    // Returns when the solver has ended or the attempt must, with the limit that the solver overran if it did.
    private async Task<string?> SuperviseAsync(
        RunAttempt attempt,
        SolverProcess solver,
        SolveOptions options,
        CancellationToken shutdown
    )
    {
        var clock = Stopwatch.StartNew();
        var deadline = TimeSpan.FromSeconds(options.TimeLimit * 1.05) + Grace;
        // The search keeps within its own limit. This leaves room for the runtime and for native solvers beside it.
        var memoryCap = (2L * options.MemoryLimit + 2048) << 20;
        var (published, nextPublication, askedToStop) = ((SolveResult?)null, TimeSpan.Zero, false);

        while (await Task.WhenAny(solver.Ended, Task.Delay(Heartbeat, CancellationToken.None)) != solver.Ended)
        {
            var run = await leases.RenewAsync(attempt.Run.Id, CancellationToken.None);
            if (shutdown.IsCancellationRequested || !attempt.IsCurrentIn(run))
                return null;
            if (clock.Elapsed > deadline)
                return "The solver did not stop in time.";
            if (solver.ResidentBytes > memoryCap)
                return $"The solver used more than {memoryCap >> 20} MiB.";

            if (run.CancelRequested && !askedToStop)
            {
                solver.AskToStop();
                (askedToStop, deadline) = (true, clock.Elapsed + Grace);
            }
            if (solver.Best is { } best && !ReferenceEquals(best, published) && clock.Elapsed >= nextPublication)
            {
                await attempt.ImproveAsync(published = best);
                nextPublication = clock.Elapsed + PauseAfter(clock.Elapsed);
            }
        }
        return null;
    }

    // Improvements are kept for ever, so they thin out as a run grows old.
    private static TimeSpan PauseAfter(TimeSpan age) =>
        TimeSpan.FromSeconds(Math.Clamp(age.TotalSeconds / 10, 0.25, 60));
}
