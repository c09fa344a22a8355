using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>The `lines design` commands that change what a design holds.</summary>
internal static class DesignEditCommands
{
    private static readonly Argument<string> SourceFile = Word(
        "file",
        "A design file, a task table or a benchmark instance."
    );
    private static readonly Option<bool> KeepLayout = Flag(
        "--keep-layout",
        "Do not let the table's station column replace a solved or hand-made layout."
    );
    private static readonly Argument<string[]> Assignments = Words(
        "path=value",
        "Fields to change, such as cycle_time=55 or tasks[80].time=12.",
        required: false
    );
    private static readonly Argument<string> TaskId = Word("id", "The task's id.");
    private static readonly Argument<string[]> TaskIds = Words("id", "The tasks' ids.");
    private static readonly Argument<string[]> TaskFields = Words(
        "field=value",
        "The task's fields, such as time=12 name=Rivet predecessors=30,40."
    );
    private static readonly Argument<string> Predecessor = Word("predecessor", "Id of the earlier task.");
    private static readonly Argument<string> Successor = Word("successor", "Id of the later task.");

    public static IEnumerable<Verb> All() =>
        [
            new(
                "create",
                "Record a new design from a file.",
                "design create door tasks.csv --cycle-time 60",
                [
                    Name,
                    SourceFile,
                    .. SettingOptions.All,
                    .. Measurements.Options,
                    .. SourceOptions.All,
                    Reason,
                    RequestId,
                    .. Reading,
                ],
                CreateAsync
            ),
            new(
                "import",
                "Replace a design's content from a file, recording the changes that this makes.",
                "design import door door.yaml --reason \"New time study\"",
                [
                    Name,
                    SourceFile,
                    .. SettingOptions.All,
                    .. Measurements.Options,
                    .. SourceOptions.All,
                    KeepLayout,
                    .. Writing,
                ],
                ImportAsync
            ),
            new(
                "set",
                "Change fields of a design.",
                "design set door cycle_time=55 --reason \"Demand rose\"",
                [Name, Assignments, .. SettingOptions.All, .. Measurements.Options, .. Writing],
                SetAsync
            ),
            new(
                "add-task",
                "Add a task.",
                "design add-task door 260 time=8.5 name=Rivet predecessors=30,40",
                [Name, TaskId, TaskFields, .. Writing],
                AddTaskAsync
            ),
            new(
                "change-task",
                "Change fields of a task.",
                "design change-task door 260 time=9",
                [Name, TaskId, TaskFields, .. Writing],
                ChangeTaskAsync
            ),
            new(
                "remove-task",
                "Remove tasks and their relations.",
                "design remove-task door 260",
                [Name, TaskIds, .. Writing],
                invocation =>
                    invocation.SendAsync(
                        new RemoveTasksRequest { Name = invocation.Get(Name), Tasks = { invocation.Get(TaskIds) } },
                        designs => designs.RemoveTasksAsync
                    )
            ),
            new(
                "add-precedence",
                "Put one task before another.",
                "design add-precedence door 60 70",
                [Name, Predecessor, Successor, .. Writing],
                invocation => ChangePrecedenceAsync(invocation, request => request.Add)
            ),
            new(
                "remove-precedence",
                "Remove a precedence relation.",
                "design remove-precedence door 60 70",
                [Name, Predecessor, Successor, .. Writing],
                invocation => ChangePrecedenceAsync(invocation, request => request.Remove)
            ),
        ];

    private static async Task<ExitCode> CreateAsync(Invocation invocation)
    {
        var (source, parsed) = SourceOptions.Read(invocation, invocation.Get(SourceFile));
        var request = new CreateDesignRequest
        {
            Name = invocation.Get(Name),
            Source = source,
            Settings = { SettingOptions.Read(invocation, parsed.Design) },
            UseTimeSet = await Measurements.RecordForAsync(invocation, () => Task.FromResult(parsed.Design)),
        };
        return await invocation.SendAsync(request, designs => designs.CreateDesignAsync);
    }

    private static async Task<ExitCode> ImportAsync(Invocation invocation)
    {
        var (source, parsed) = SourceOptions.Read(invocation, invocation.Get(SourceFile));
        var request = new ReplaceContentRequest
        {
            KeepLayout = invocation.Get(KeepLayout),
            Name = invocation.Get(Name),
            Source = source,
            Settings = { SettingOptions.Read(invocation, parsed.Design) },
            UseTimeSet = await Measurements.RecordForAsync(invocation, () => Task.FromResult(parsed.Design)),
        };
        return await invocation.SendAsync(request, designs => designs.ReplaceContentAsync);
    }

    private static async Task<ExitCode> SetAsync(Invocation invocation)
    {
        async Task<Design> CurrentAsync() =>
            (
                await (await invocation.ServiceAsync()).Designs.GetDesignAsync(
                    new() { Name = invocation.Get(Name) },
                    invocation.Call
                )
            ).Design;
        var design = SettingOptions.HasShorthands(invocation) ? await CurrentAsync() : null;
        var request = new ChangeParametersRequest
        {
            Name = invocation.Get(Name),
            Settings =
            {
                SettingOptions.Read(invocation, design),
                invocation.Get(Assignments).Select(FieldPath.ParseSetting),
            },
        };
        request.UseTimeSet = await Measurements.RecordForAsync(invocation, CurrentAsync);
        if (SettingOptions.ReplacesPace(invocation, design))
            Terminal.Say("--stations replaces the cycle time. To keep it beside a limit, set max_stations=N instead.");
        return request.Settings.Count > 0 || request.UseTimeSet is not null
            ? await invocation.SendAsync(request, designs => designs.ChangeParametersAsync)
            : throw new BadInputException("", "Say what to change, such as cycle_time=55.");
    }

    private static Task<ExitCode> AddTaskAsync(Invocation invocation) =>
        invocation.SendAsync(
            new AddTasksRequest { Name = invocation.Get(Name), Tasks = { TaskOf(invocation) } },
            designs => designs.AddTasksAsync
        );

    private static Task<ExitCode> ChangeTaskAsync(Invocation invocation) =>
        invocation.SendAsync(
            new ChangeTasksRequest
            {
                Name = invocation.Get(Name),
                Tasks = { TaskOf(invocation) },
                UpdateMask = new() { Paths = { FieldsOf(invocation).Select(setting => setting.Path) } },
            },
            designs => designs.ChangeTasksAsync
        );

    private static Task<ExitCode> ChangePrecedenceAsync(
        Invocation invocation,
        Func<ChangePrecedenceRequest, IList<PrecedenceRelation>> list
    )
    {
        var request = new ChangePrecedenceRequest { Name = invocation.Get(Name) };
        list(request)
            .Add(
                new PrecedenceRelation
                {
                    Predecessor = invocation.Get(Predecessor),
                    Successor = invocation.Get(Successor),
                }
            );
        return invocation.SendAsync(request, designs => designs.ChangePrecedenceAsync);
    }

    private static IEnumerable<Setting> FieldsOf(Invocation invocation) =>
        invocation.Get(TaskFields).Select(FieldPath.ParseSetting);

    private static LineTask TaskOf(Invocation invocation)
    {
        var task = new LineTask();
        foreach (var setting in FieldsOf(invocation))
            Settings.Apply(task, setting);
        task.Id = invocation.Get(TaskId);
        return task;
    }
}
