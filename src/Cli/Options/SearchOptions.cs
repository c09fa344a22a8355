using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Options;

/// <summary>The options that say how to search.</summary>
internal static class SearchOptions
{
    private static readonly Option<string?> Method = Of<string?>(
        "--method",
        "M",
        "The algorithm. Default: auto, the best one for the design."
    );
    private static readonly Option<string?> Objective = Of<string?>(
        "--objective",
        "O",
        "What to optimise, such as stations, cycle-time or cost."
    );
    private static readonly Option<double?> TimeLimit = Of<double?>(
        "--time-limit",
        "S",
        "Seconds that the search may take. Default: 60, and 600 for a simulation."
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
        "A layout file or worksheet to start the search from."
    );

    private static readonly Option<bool> EvenLoads = Flag(
        "--even-loads",
        "Among the best layouts, look for the one with the most even loads."
    );
    private static readonly Option<string?> Baseline = Of<string?>(
        "--baseline",
        "FILE",
        "The layout file or worksheet that --objective moves counts from. Default: the adopted layout."
    );

    private static readonly Option<string[]> Further = Of<string[]>(
        "--option",
        "PATH=VALUE",
        "Set any other field of the run's options, such as limits.area=70 or weights.cost=1. Repeatable."
    );

    public static Symbol[] All =>
        [Method, Objective, TimeLimit, Threads, Seed, WorkLimit, MemoryLimit, StartFrom, EvenLoads, Baseline, Further];

    public static SolveOptions Read(Invocation invocation)
    {
        var options = new SolveOptions
        {
            Method = invocation.Get(Method) ?? "",
            WorkLimit = invocation.Get(WorkLimit),
            Threads = invocation.Get(Threads),
            Seed = invocation.Get(Seed),
            MemoryLimit = invocation.Get(MemoryLimit),
            EvenLoads = invocation.Get(EvenLoads),
        };
        if (invocation.Get(Objective) is { } objective)
            options.Objective = ObjectiveOf(objective, Objective.Name);
        if (invocation.Get(TimeLimit) is { } seconds)
            options.TimeLimit = seconds;
        if (invocation.Get(StartFrom) is { } path)
            options.StartingLayout = LayoutReader.Read(LocalFiles.Read(path));
        if (invocation.Get(Baseline) is { } baseline)
            options.BaselineLayout = LayoutReader.Read(LocalFiles.Read(baseline));
        foreach (var setting in invocation.Get(Further) ?? [])
            Settings.Apply(options, FieldPath.ParseSetting(setting));
        return options;
    }

    public static Objective ObjectiveOf(string objective, string option) =>
        (Objective)
            Settings
                .Choice(SolveOptions.Descriptor.Fields[SolveOptions.ObjectiveFieldNumber].EnumType, objective, option)
                .Number;
}
