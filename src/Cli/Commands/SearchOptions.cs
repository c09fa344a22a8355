using System.CommandLine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats;
using static EventSourcedLines.Cli.Commands.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>The options that say how to search.</summary>
internal static class SearchOptions
{
    private static readonly Option<string?> Method = Of<string?>(
        "--method",
        "M",
        "The algorithm. Default: auto, the best one for the design."
    );
    private static readonly Option<string?> Goal = Of<string?>(
        "--objective",
        "O",
        "What to optimise, such as stations, cycle-time or cost."
    );
    private static readonly Option<double?> TimeLimit = Of<double?>(
        "--time-limit",
        "S",
        "Seconds that the search may take. Default: 60."
    );
    private static readonly Option<long> WorkLimit = Of<long>(
        "--work-limit",
        "N",
        "Steps that the search may take. With one thread, it repeats exactly."
    );
    private static readonly Option<int> Threads = Of<int>(
        "--threads",
        "N",
        "Threads that the search may use. Default: one for each core."
    );
    private static readonly Option<int> Seed = Of<int>("--seed", "N", "Seed of every random choice. Default: 0.");
    private static readonly Option<int> MemoryLimit = Of<int>(
        "--memory-limit",
        "MIB",
        "Mebibytes that the search may keep. Default: 1024."
    );
    private static readonly Option<string?> StartFrom = Of<string?>(
        "--start-from",
        "FILE",
        "A layout file to start the search from."
    );

    public static Symbol[] All => [Method, Goal, TimeLimit, Threads, Seed, WorkLimit, MemoryLimit, StartFrom];

    public static SolveOptions Read(Invocation invocation)
    {
        var options = new SolveOptions
        {
            Method = invocation.Get(Method) ?? "",
            WorkLimit = invocation.Get(WorkLimit),
            Threads = invocation.Get(Threads),
            Seed = invocation.Get(Seed),
            MemoryLimit = invocation.Get(MemoryLimit),
        };
        if (invocation.Get(Goal) is { } goal)
            options.Objective = (Objective)
                Settings
                    .Choice(SolveOptions.Descriptor.Fields[SolveOptions.ObjectiveFieldNumber].EnumType, goal, Goal.Name)
                    .Number;
        if (invocation.Get(TimeLimit) is { } seconds)
            options.TimeLimit = seconds;
        if (invocation.Get(StartFrom) is { } path)
            options.StartingLayout = MessageFile.Read<Layout>(LocalFiles.Read(path));
        return options;
    }
}
