using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>
/// Most of a small solve is spent loading and compiling code. A second core does that for the engine, by solving a line
/// of two tasks, while the first is still reading the command line and the file.
/// </summary>
internal static class WarmUp
{
    public static void StartEngine()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Solve) { IsBackground = true }.Start();
    }

    private static void Solve()
    {
        LineTask[] tasks =
        [
            new() { Id = "a", Time = 2 },
            new()
            {
                Id = "b",
                Time = 2,
                Predecessors = { "a" },
            },
        ];
        LineSolver.Solve(new Design { CycleTime = 3, Tasks = { tasks } }, new SolveOptions { Threads = 1 });
    }
}
