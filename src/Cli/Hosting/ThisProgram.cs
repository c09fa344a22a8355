using EventSourcedLines.Worker;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>How this program starts itself as a solver process.</summary>
internal static class ThisProgram
{
    public const string SolverArgument = "solver-process";

    public static WorkerSettings WorkerSettings(int slots, int? mostThreads = null) =>
        new(SolverCommand(), slots, mostThreads ?? Environment.ProcessorCount);

    private static string[] SolverCommand()
    {
        var program = Environment.ProcessPath ?? "dotnet";
        return Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, typeof(ThisProgram).Assembly.Location, SolverArgument]
            : [program, SolverArgument];
    }
}
