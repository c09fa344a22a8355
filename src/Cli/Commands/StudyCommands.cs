using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines study ...`. A study is a run, so `lines run` shows, follows and cancels it.</summary>
internal static class StudyCommands
{
    private static readonly Argument<string> Subject = Word(
        "design",
        "A recorded design, with @REVISION or @RELEASE if you like, or a file to record first."
    );
    private static readonly Option<bool> NoWait = Flag(
        "--no-wait",
        "Queue the study of a recorded design, and print its id."
    );
    private static readonly Option<string[]> Vary = Of<string[]>(
        "--vary",
        "PATH=VALUES",
        "A numeric field and its values, as 1,4,8 or FROM:TO:STEP. Give it twice for a grid."
    );
    private static readonly Option<string?> Objectives = Of<string?>(
        "--objectives",
        "OBJECTIVES",
        "Two or more of stations, cost, area, deviation and reserve. Default: cost,area,deviation."
    );
    private static readonly Option<int> Steps = Of<int>(
        "--steps",
        "N",
        "Steps from weight 0 to weight 1. Default: 10."
    );
    private static readonly Option<string?> Risks = Of<string?>(
        "--risks",
        "LIMITS",
        "The risk limits. Default: 0,0.05,0.1,0.5."
    );
    private static readonly Option<int?> Fewest = Of<int?>(
        "--min-replications",
        "N",
        "Replications of each limit before stability is judged. Default: 100."
    );
    private static readonly Option<int?> Most = Of<int?>(
        "--max-replications",
        "N",
        "Replications after which a limit is ended. Default: 1500."
    );
    private static readonly Option<double?> Percentile = Of<double?>(
        "--percentile",
        "P",
        "The percentile of z whose layout is selected. Default: 90."
    );
    private static readonly Option<string?> Actual = Of<string?>(
        "--actual",
        "FILE",
        "The tasks' true times, to score the study and the normal assumption against."
    );

    public static IEnumerable<Verb> All() =>
        [
            Define(
                "sweep",
                "Solve a design at each value of one or two parameters, and say where the best layout changes.",
                "door --vary cycle_time=50:70:5",
                [Vary],
                invocation => new() { Sweep = new() { Axes = { (invocation.Get(Vary) ?? []).Select(AxisOf) } } }
            ),
            Define(
                "weights",
                "Solve a cell line for every weighting of its objectives.",
                "twist-beam --steps 10",
                [Objectives, Steps],
                invocation =>
                    new()
                    {
                        WeightGrid = new() { Objectives = { ObjectivesOf(invocation) }, Steps = invocation.Get(Steps) },
                    }
            ),
            Define(
                "front",
                "Find every trade-off between a cell line's objectives.",
                "twist-beam --objectives cost,deviation",
                [Objectives],
                invocation => new() { Front = new() { Objectives = { ObjectivesOf(invocation) } } }
            ),
            Define(
                "simulate",
                "Balance a robot line many times, with joints drawn from a time set.",
                "forty-welds.yaml --samples synthetic-joints.csv --risks 0.05,0.5",
                [Risks, Fewest, Most, Percentile, Actual],
                invocation => new() { Simulation = SimulationOf(invocation) }
            ),
        ];

    private static Verb Define(
        string name,
        string description,
        string example,
        Symbol[] own,
        Func<Invocation, Study> study
    ) =>
        new(
            name,
            description,
            $"study {name} {example}",
            [Subject, .. own, NoWait, .. SolveCommand.FileOptions, .. SearchOptions.All, ReportOption.File, .. Writing],
            invocation => StartAsync(invocation, study(invocation))
        );

    private static Task<ExitCode> StartAsync(Invocation invocation, Study study)
    {
        var (subject, options) = (invocation.Get(Subject), SearchOptions.Read(invocation));
        options.Study = study;
        ReportOption.Check(invocation);

        if (File.Exists(subject))
            return
                new Option[] { NoWait, RequestId, ExpectedRevision }.FirstOrDefault(invocation.Has) is { } forRecorded
                ? throw new BadInputException(forRecorded.Name, "Record the file first, with `lines design create`.")
                : SolveCommand.SolveAsync(invocation, subject, options);
        return SolveCommand.FileOptions.OfType<Option>().FirstOrDefault(invocation.Has) is { } option
            ? throw new BadInputException(
                option.Name,
                $"This option is for a file, and there is no file {subject}. Change a recorded design with `lines design set`."
            )
            : RunCommands.StartAsync(invocation, subject, options, wait: !invocation.Get(NoWait));
    }

    private static SweepAxis AxisOf(string text)
    {
        var setting = FieldPath.ParseSetting(text);
        return new SweepAxis { Path = setting.Path, Values = { Numbers.List(setting.Value, Vary.Name) } };
    }

    private static IEnumerable<Objective> ObjectivesOf(Invocation invocation) =>
        (invocation.Get(Objectives) ?? "")
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(objective => SearchOptions.ObjectiveOf(objective, Objectives.Name));

    private static Simulation SimulationOf(Invocation invocation)
    {
        var simulation = new Simulation
        {
            RiskLimits = { invocation.Get(Risks) is { } risks ? Numbers.List(risks, Risks.Name) : [] },
            ActualTimes = invocation.Get(Actual) is { } path
                ? Measurements.Parse(new() { File = LocalFiles.Read(path) })
                : null,
        };
        if (invocation.Get(Fewest) is { } fewest)
            simulation.MinReplications = fewest;
        if (invocation.Get(Most) is { } most)
            simulation.MaxReplications = most;
        if (invocation.Get(Percentile) is { } percentile)
            simulation.SelectedPercentile = percentile;
        return simulation;
    }
}
